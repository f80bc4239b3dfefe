"""The exact method: choose the orders, then place their pallets. The full model is the last resort."""

from functools import partial

import cvxpy as cp
import numpy as np

from wopt.batching.covers import solve_to_the_box, stock_covers
from wopt.batching.data import WeekData, WeekPlan
from wopt.batching.placement import place_backwards, place_by_rounding
from wopt.batching.ppl import BatchingModel
from wopt.batching.selection import choose_orders
from wopt.data.outcome import TracePoint, status_of
from wopt.data.plan import Details
from wopt.milp import Outcome
from wopt.milp.solving import solve_within
from wopt.runtime.run import Run


class Decomposition:
    """Keeps the best plan and the best bound so far. The week is solved when they meet."""

    def __init__(self, data: WeekData, run: Run, solver: str | None) -> None:
        self.data, self.run, self.solver = data, run, solver
        self.best_first = np.argsort(data.needs[-1] / data.weights, kind="stable")
        self.rank = np.argsort(self.best_first)
        self.days = np.zeros(len(data.order_of), dtype=int)
        self.bound: float = 0
        self.trace: list[TracePoint] = []
        self.stages: list[str] = []

    def solve(self) -> WeekPlan:
        self.offer(self.days)
        try:
            if not self.done:
                self.stages.append("choose orders")
                self.place(*choose_orders(self.data, self.run, self.solver))
            if not self.done and self.data.fits_ppl:
                # A stronger relaxation: pallets do need days, but may be split between them.
                self.stages.append("split pallets")
                model = BatchingModel.of(self.data.coarse, whole_pallets=False)
                barred = [model.y[order] == 0 for order in self.data.too_long]
                problem = cp.Problem(model.problem.objective, [*model.problem.constraints, *barred])
                outcome = solve_within(problem, self.run, solver=self.solver)
                self.place(outcome, None if model.y.value is None else model.y.value > 0.5)
            if not self.done and self.data.fits_ppl:
                self.solve_in_full()
        except KeyboardInterrupt:
            self.run.interrupt()
        return WeekPlan(self.days, self.bound, tuple(self.trace), self.details())

    @property
    def done(self) -> bool:
        return status_of(self.data.cost(self.days), self.bound) == "optimal" or self.run.over

    def details(self) -> Details:
        return {"stages": tuple(self.stages)}

    def keep_if_better(self, days: np.ndarray) -> None:
        self.days = min(self.days, days, key=self.data.cost)

    def offer(self, days: np.ndarray | None) -> None:
        if days is not None and self.data.has_stock_for(days):
            self.keep_if_better(place_backwards(self.data, self.best_first, days))
        self.trace.append(TracePoint(self.run.elapsed, self.data.cost(self.days), self.bound))

    def raise_bound(self, outcome: Outcome) -> None:
        self.bound = max(self.bound, self.data.rounded(outcome.bound) or 0)

    def place(self, outcome: Outcome, chosen: np.ndarray | None) -> None:
        """Take a relaxation's bound, and try to meet it with the orders that the relaxation chose."""
        self.raise_bound(outcome)
        if chosen is None:
            return
        self.offer(place_backwards(self.data, self.best_first[chosen[self.best_first]]))
        if not self.done and chosen.any():
            self.stages.append("round an LP")
            self.offer(place_by_rounding(self.data.coarse, chosen, self.run))

    def solve_in_full(self) -> None:
        self.stages.append("full model")
        model = BatchingModel.of(self.data.coarse)
        start = model.start_values(self.data.schedule(self.days))
        cuts = partial(stock_covers, self.data, model.r)
        self.raise_bound(solve_to_the_box(model.problem, cuts, self.run, start, self.solver))
        self.offer(self.data.plan(model.schedule()))
