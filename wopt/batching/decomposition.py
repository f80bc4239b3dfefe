"""The exact method: choose the orders, then place their pallets. The full model is the last resort."""

import numpy as np

from wopt.batching.data import WeekData, WeekPlan, whole_bound
from wopt.batching.placement import place_backwards, place_by_rounding
from wopt.batching.ppl import BatchingModel
from wopt.batching.selection import choose_orders
from wopt.milp import Outcome
from wopt.milp.solving import solve_within
from wopt.result import TracePoint
from wopt.run import Run


class _Best:
    """The best plan and the best bound so far. The week is solved when they meet."""

    def __init__(self, data: WeekData, run: Run) -> None:
        self.data, self.run, self.bound = data, run, 0
        self.small_first = np.argsort(data.pallets, kind="stable")
        self.days = np.zeros(len(data.order_of), dtype=int)
        self.trace: list[TracePoint] = []
        self.stages: list[str] = []

    @property
    def done(self) -> bool:
        return self.data.late(self.days) <= self.bound or self.run.over

    def offer(self, days: np.ndarray | None) -> None:
        if days is not None:
            days = place_backwards(self.data, self.small_first, days)
            self.days = min(self.days, days, key=self.data.late)
        self.trace.append(TracePoint(self.run.elapsed, self.data.late(self.days), self.bound))

    def place(self, outcome: Outcome, chosen: np.ndarray | None) -> None:
        """Take a relaxation's bound, and try to meet it with the orders that the relaxation chose."""
        self.bound = max(self.bound, whole_bound(outcome.bound) or 0)
        if chosen is None:
            return
        self.offer(place_backwards(self.data, self.small_first[chosen[self.small_first]]))
        if not self.done and chosen.any():
            self.stages.append("round an LP")
            self.offer(place_by_rounding(self.data, chosen, self.run))


def solve_by_decomposition(data: WeekData, run: Run, solver: str | None) -> WeekPlan:
    best = _Best(data, run)
    best.offer(best.days)
    try:
        if not best.done:
            best.stages.append("choose orders")
            best.place(*choose_orders(data, run, solver))
        if not best.done and data.fits_ppl:
            # A stronger relaxation: pallets do need days, but may be split between them.
            best.stages.append("split pallets")
            model = BatchingModel(data.case, data.pallets_per_day, whole_pallets=False)
            outcome = solve_within(model.problem, run, solver=solver)
            best.place(outcome, None if model.y.value is None else model.y.value > 0.5)
        if not best.done and data.fits_ppl:
            best.stages.append("full model")
            model = BatchingModel(data.case, data.pallets_per_day)
            start = model.start_values(data.schedule(best.days))
            outcome = solve_within(model.problem, run, start, solver)
            best.bound = max(best.bound, whole_bound(outcome.bound) or 0)
            best.offer(data.plan(model.schedule()))
    except KeyboardInterrupt:
        run.interrupt()
    return WeekPlan(best.days, best.bound, tuple(best.trace), {"stages": tuple(best.stages)})
