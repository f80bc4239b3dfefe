"""The method `exact`: the decomposition, in its form for shifts where there are any."""

from wopt.batching.data import WeekData, WeekPlan
from wopt.batching.decomposition import Decomposition
from wopt.batching.rostering import Rostering
from wopt.batching.shifts import ShiftData
from wopt.runtime.run import Run


def solve_exact(data: WeekData, run: Run, solver: str | None) -> WeekPlan:
    return (Rostering(data, run, solver) if isinstance(data, ShiftData) else Decomposition(data, run, solver)).solve()
