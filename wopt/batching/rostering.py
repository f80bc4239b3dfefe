"""The decomposition with shifts. Pooling the pickers' time is a relaxation, so the bounds still hold."""

from functools import partial

import cvxpy as cp
import numpy as np

from wopt.batching.covers import solve_to_the_box, stock_covers
from wopt.batching.decomposition import Decomposition
from wopt.batching.packing import share_out
from wopt.batching.placement import place_backwards
from wopt.batching.ppl import BatchingModel
from wopt.batching.shifts import ShiftData
from wopt.data.plan import Details
from wopt.runtime.run import Run

_FULL_MODEL_VARIABLES = 20_000  # beyond this HiGHS adds nothing within minutes


class Rostering(Decomposition):
    data: ShiftData

    def __init__(self, data: ShiftData, run: Run, solver: str | None) -> None:
        super().__init__(data, run, solver)
        self.picker_of = np.zeros_like(self.days)

    def details(self) -> Details:
        keys = {p: (tour.order, tour.pallet) for p, tour in enumerate(self.data.case.tours) if self.days[p]}
        return {
            **super().details(),
            "pickers": {key: int(self.picker_of[p]) for p, key in keys.items()},
            "pallet_seconds": {key: int(self.data.effort[p]) for p, key in keys.items()},
        }

    def keep_if_better(self, days: np.ndarray) -> None:
        """Orders are dropped from a day that cannot be shared out, and others then tried in their place."""
        data, dropped = self.data, np.zeros(len(self.data.orders), dtype=bool)
        while data.cost(days) < data.cost(self.days):
            picker_of = self._share_out(days)
            overfull = days[(days > 0) & (picker_of == 0)]
            if not overfull.size:
                self.days, self.picker_of = days, picker_of
                return
            order = max(data.order_of[days == overfull[0]], key=self.rank.__getitem__)
            dropped[order] = True
            others = self.best_first[~dropped[self.best_first]]
            days = place_backwards(data, others, np.where(data.order_of == order, 0, days))

    def solve_in_full(self) -> None:
        data, pickers, shift = self.data, self.data.pickers, self.data.shifts.seconds
        if len(data.order_of) * data.days * pickers > _FULL_MODEL_VARIABLES:
            return
        self.stages.append("full model")
        model = BatchingModel.of(data.coarse)
        takes = [cp.Variable(model.r.shape, boolean=True) for _ in range(pickers)]  # by pallet and day, for each picker
        rules = [sum(takes) == model.r, *(picks.T @ data.effort <= shift for picks in takes)]
        start = dict(model.start_values(data.schedule(self.days)))
        start |= {picks: start[model.r] * (self.picker_of[:, None] == w) for w, picks in enumerate(takes, start=1)}
        problem = cp.Problem(model.problem.objective, [*model.problem.constraints, *rules])
        self.raise_bound(solve_to_the_box(problem, partial(stock_covers, data, model.r), self.run, start, self.solver))
        days = data.plan(model.schedule())
        if data.cost(days) < data.cost(self.days) and data.has_stock_for(days):
            picker_of = sum(w * (picks.value > 0.5).any(axis=1) for w, picks in enumerate(takes, start=1))
            self.days, self.picker_of = days, np.asarray(picker_of)
        self.offer(None)

    def _share_out(self, days: np.ndarray) -> np.ndarray:
        picker_of = np.zeros_like(days)
        for day in np.unique(days[days > 0]):
            today = days == day
            picker_of[today] = share_out(self.data.effort[today], self.data.pickers, self.data.shifts.seconds)
        return picker_of
