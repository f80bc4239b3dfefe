"""Routing: the order in which each tour visits its products, which stay where they are today."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from wopt.routing.aisles import POLICIES, ParallelAisles
from wopt.routing.dynamic import shortest_order
from wopt.routing.solve import METHODS, solve_routing
from wopt.routing.verify import verify_routing

if TYPE_CHECKING:
    from wopt.routing.per import PER, PER_GAVISH_GRAVES, RoutingModel

__all__ = [
    "METHODS",
    "PER",
    "PER_GAVISH_GRAVES",
    "POLICIES",
    "ParallelAisles",
    "RoutingModel",
    "shortest_order",
    "solve_routing",
    "verify_routing",
]


def __getattr__(name: str) -> Any:
    if name in __all__:  # PER needs CVXPY, which the other methods should not wait for
        return getattr(import_module("wopt.routing.per"), name)
    raise AttributeError(f"module 'wopt.routing' has no attribute {name!r}")
