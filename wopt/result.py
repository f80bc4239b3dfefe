"""The one result type, for every problem and method."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from html import escape
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from wopt.case import Case

if TYPE_CHECKING:
    import pandas as pd

Status = Literal["optimal", "feasible", "infeasible", "unknown"]
Problem = Literal["slotting", "routing", "batching"]


class Route(NamedTuple):
    order: str
    pallet: str | None
    stops: tuple[str, ...]  # without the depot


class PalletDay(NamedTuple):
    order: str
    pallet: str | None
    day: int


class TracePoint(NamedTuple):
    """The best plan's cost and the bound at one moment of a run. None means none yet."""

    seconds: float
    incumbent: float | None
    bound: float | None


def status_of(objective: float, bound: float | None) -> Status:
    """A plan is optimal only when a bound meets its cost."""
    proven = bound is not None and objective - bound <= 1e-6 + 1e-9 * abs(objective)
    return "optimal" if proven else "feasible"


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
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
    details: Mapping[str, Any] = field(default_factory=dict)  # what only this method or problem reports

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
    def late_orders(self) -> tuple[str, ...]:
        """The orders that a batching plan leaves undelivered."""
        picked = self._last_days()
        return tuple(order for order in self.case.orders if order not in picked)

    @property
    def early_orders(self) -> tuple[str, ...]:
        """The orders that a batching plan completes before their due day."""
        return tuple(order for order, day in self._last_days().items() if day < self.case.due_days[order])

    @property
    def late_share(self) -> float:
        """Equation (4.24), as a fraction."""
        return len(self.late_orders) / len(self.case.orders)

    @property
    def early_share(self) -> float:
        return len(self.early_orders) / len(self.case.orders)

    def tables(self) -> dict[str, "pd.DataFrame"]:
        """The plan as tables, by name. The first is the main one; there are none without a plan."""
        from wopt.tables import result_tables

        return result_tables(self)

    def summary(self) -> str:
        """The outcome in a few sentences."""
        from wopt.summary import summarise

        return summarise(self)

    def to_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        keys = ("status", "objective", "bound", "seconds", "method", "message")
        answer = {key: getattr(self, key) for key in keys}
        if self.problem == "slotting":
            answer["assignment"] = dict(self.assignment)
        if self.problem == "batching":
            answer["schedule"] = [pallet._asdict() for pallet in self.schedule]
            if pickers := self.details.get("pickers"):
                answer["schedule"] = [{**p._asdict(), "picker": pickers[p[:2]]} for p in self.schedule]
            answer["late_orders"] = dict(self.details.get("causes", {}))
        else:
            answer["routes"] = [{**route._asdict(), "stops": list(route.stops)} for route in self.routes]
        return answer

    def __repr__(self) -> str:
        return self.summary()

    def _repr_html_(self) -> str:
        text = "<p>" + escape(self.summary()).replace("\n", "<br>") + "</p>"
        main = [table.to_html(index=False, max_rows=10, border=0) for table in self.tables().values()][:1]
        # The classes stop JupyterLab from typesetting a product name that holds dollar signs.
        return f'<div class="tex2jax_ignore mathjax_ignore">{text}{"".join(main)}</div>'

    def _last_days(self) -> dict[str, int]:
        if self.problem != "batching" or not self.has_plan:
            raise ValueError("Only a batching plan has late and early orders.")
        last: dict[str, int] = {}
        for order, _, day in self.schedule:
            last[order] = max(day, last.get(order, 0))
        return last
