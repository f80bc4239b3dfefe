"""Batching: the day on which each pallet is picked, so that few orders are late."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from wopt.batching.data import WeekData
from wopt.batching.delays import Delays
from wopt.batching.shifts import ShiftData
from wopt.batching.simulation import Service, simulate
from wopt.batching.solve import METHODS, solve_batching
from wopt.batching.verify import verify_batching
from wopt.data.shifts import Shifts

if TYPE_CHECKING:
    from wopt.batching.ppl import PPL, BatchingModel
    from wopt.batching.scenarios import plan_for_delays

__all__ = [
    "METHODS",
    "PPL",
    "BatchingModel",
    "Delays",
    "Service",
    "ShiftData",
    "Shifts",
    "WeekData",
    "plan_for_delays",
    "simulate",
    "solve_batching",
    "verify_batching",
]
_NEED_CVXPY = {"PPL": "ppl", "BatchingModel": "ppl", "plan_for_delays": "scenarios"}  # which takes a second to import


def __getattr__(name: str) -> Any:
    if name in _NEED_CVXPY:
        return getattr(import_module(f"wopt.batching.{_NEED_CVXPY[name]}"), name)
    raise AttributeError(f"module 'wopt.batching' has no attribute {name!r}")
