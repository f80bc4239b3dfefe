"""Batching: the day on which each pallet is picked, so that few orders are late."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from wopt.batching.data import WeekData
from wopt.batching.solve import METHODS, solve_batching
from wopt.batching.verify import verify_batching

if TYPE_CHECKING:
    from wopt.batching.ppl import PPL, BatchingModel

__all__ = ["METHODS", "PPL", "BatchingModel", "WeekData", "solve_batching", "verify_batching"]


def __getattr__(name: str) -> Any:
    if name in __all__:  # PPL needs CVXPY, which takes a second to import
        return getattr(import_module("wopt.batching.ppl"), name)
    raise AttributeError(f"module 'wopt.batching' has no attribute {name!r}")
