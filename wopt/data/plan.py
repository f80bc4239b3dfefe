"""What a method found, for every problem and method."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple, TypedDict

from wopt.data.case import Case
from wopt.data.outcome import Outcome, Status, TracePoint
from wopt.data.shifts import Shifts
from wopt.data.tour import Pick

if TYPE_CHECKING:
    import pandas as pd

Problem = Literal["slotting", "routing", "batching"]


class Route(NamedTuple):
    order: str
    pallet: str | None
    stops: tuple[str, ...]  # a location for each pick, so a bin may come twice; without the depot


class PalletDay(NamedTuple):
    order: str
    pallet: str | None
    day: int


TourKey = tuple[str, str | None]  # order and pallet


class Details(TypedDict, total=False):
    """What only one problem or method reports."""

    crushing_tours: int  # routing
    nodes: int | None  # of a branch and bound
    today: float  # slotting: the walk of today's
    moves: int  # of the search
    rounds: "pd.DataFrame"  # of GRASP
    probabilities: "pd.DataFrame"
    stages: tuple[str, ...]  # batching
    causes: Mapping[str, str]  # by late order
    priorities: Mapping[str, float]
    pallets_per_day: int | None
    shifts: Shifts
    pickers: Mapping[TourKey, int]
    pallet_seconds: Mapping[TourKey, int]
    in_sample: Outcome  # of a plan for late deliveries


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Plan:
    """What a method found. Without a plan (`infeasible`, `unknown`) the objective is None."""

    case: Case
    problem: Problem
    method: str
    status: Status
    objective: float | None = None  # seconds of walking, or late orders, each times its priority
    bound: float | None = None
    seconds: float = 0.0
    assignment: Mapping[str, str] = field(default_factory=dict)  # location by product
    routes: tuple[Route, ...] = ()
    schedule: tuple[PalletDay, ...] = ()
    message: str = ""
    trace: tuple[TracePoint, ...] = ()
    details: Details = field(default_factory=lambda: Details())

    def __post_init__(self) -> None:
        if self.has_plan != (self.objective is not None):
            raise ValueError(f"Status {self.status!r} does not go with objective {self.objective}.")
        if self.objective is not None and self.bound is not None:
            # Rounding can leave a solver's bound a hair to either side of the cost that it proves.
            proven = abs(self.objective - self.bound) <= 1e-6 + 1e-9 * abs(self.objective)
            object.__setattr__(self, "bound", self.objective if proven else self.bound)

    @property
    def has_plan(self) -> bool:
        return self.status in ("optimal", "feasible")

    @property
    def gap(self) -> float | None:
        """The share of the objective that a better plan could still save."""
        if self.objective is None or self.bound is None:
            return None
        return (self.objective - self.bound) / self.objective if self.objective else 0.0

    @property
    def saving(self) -> float | None:
        """The share of today's walking that a slotting saves, once `slotting.against_today` has measured it."""
        today = self.details.get("today")
        if today is None or self.objective is None:
            return None
        return 1 - self.objective / today if today else 0.0

    def walks(self) -> Iterator[tuple[Route, list[Pick]]]:
        """Each route, with the pick that is made at each of its stops."""
        case = self.case.with_slotting(self.assignment) if self.problem == "slotting" else self.case
        tours = {(tour.order, tour.pallet): tour for tour in case.tours}
        return ((route, case.picks_along(tours[route[:2]], route.stops)) for route in self.routes)

    @property
    def late_orders(self) -> tuple[str, ...]:
        """The orders that a batching plan leaves undelivered."""
        picked = self._last_days()
        return tuple(order for order in self.case.orders if order not in picked)

    @property
    def early_orders(self) -> tuple[str, ...]:
        """The orders that a batching plan completes before their due day."""
        return tuple(order for order, day in self._last_days().items() if day < self.case.due_days[order])

    @property
    def causes(self) -> Mapping[str, str]:
        """What blocks each late order."""
        return self.details.get("causes", {})

    @property
    def priorities(self) -> Mapping[str, float]:
        """What each late order costs. Empty when all cost 1."""
        return self.details.get("priorities", {})

    @property
    def pickers(self) -> Mapping[TourKey, int]:
        """Who picks each pallet. Empty without shifts."""
        return self.details.get("pickers", {})

    @property
    def late_share(self) -> float:
        """Equation (4.24), as a fraction."""
        return len(self.late_orders) / len(self.case.orders)

    @property
    def early_share(self) -> float:
        return len(self.early_orders) / len(self.case.orders)

    def _last_days(self) -> dict[str, int]:
        if self.problem != "batching" or not self.has_plan:
            raise ValueError("Only a batching plan has late and early orders.")
        last: dict[str, int] = {}
        for order, _, day in self.schedule:
            last[order] = max(day, last.get(order, 0))
        return last
