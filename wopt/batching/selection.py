"""The order-level relaxation: choose the orders, and forget that pallets need days."""

from typing import Any

import cvxpy as cp
import numpy as np

from wopt.batching.covers import covers, solve_to_the_box
from wopt.batching.data import WeekData
from wopt.milp import Outcome
from wopt.runtime.run import Run


def choose_orders(data: WeekData, run: Run, solver: str | None = None) -> tuple[Outcome, np.ndarray | None]:
    """What is due by each day must fit the stock and the picking capacity summed up to that day.

    Every valid plan meets this, so the bound holds for the week. Returns a flag for each order.
    """
    y = cp.Variable(len(data.orders), boolean=True)
    constraints, coarse, days = [], data.coarse, np.unique(data.due)
    for day in days:
        need, have = coarse.needs * (data.due <= day), coarse.totals[:, day - 1]
        if (scarce := (data.needs * (data.due <= day)).sum(axis=1) > data.totals[:, day - 1]).any():
            constraints.append(need[scarce] @ y <= have[scarce])
    if data.too_long.size:
        constraints.append(y[data.too_long] == 0)
    if not constraints:
        return Outcome("optimal", 0, 0), np.ones(len(data.orders), dtype=bool)

    def cuts() -> list[Any]:
        return [cut for day in days for cut in covers(data.needs * (data.due <= day), data.totals[:, day - 1], y)]

    problem = cp.Problem(cp.Minimize(data.weights.sum() - data.weights @ y), constraints)
    outcome = solve_to_the_box(problem, cuts, run, None, solver)
    return outcome, None if y.value is None else y.value > 0.5
