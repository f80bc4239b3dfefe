"""What a MILP solver reports."""

from dataclasses import dataclass
from typing import NamedTuple

from wopt.result import Status, TracePoint
from wopt.summary import number


class Size(NamedTuple):
    """A model as it reaches the solver, before presolve. Bounds on single variables are not constraints."""

    variables: int
    integer_variables: int
    constraints: int
    nonzeros: int


@dataclass(frozen=True, repr=False)
class Outcome:
    """The solver's word on a model, which is only as right as the model is."""

    status: Status
    objective: float | None = None
    bound: float | None = None
    nodes: int | None = None
    seconds: float = 0.0
    trace: tuple[TracePoint, ...] = ()

    def __repr__(self) -> str:
        if self.objective is None:
            return f"{self.status}: no solution"
        open_gap = self.status == "feasible" and self.bound is not None
        return f"{self.status}: {number(self.objective)}" + (f", bound {number(self.bound or 0)}" * open_gap)
