"""The order-level relaxation: choose the orders, and forget that pallets need days."""

import cvxpy as cp
import numpy as np

from wopt.batching.data import WeekData
from wopt.milp import Outcome
from wopt.milp.solving import solve_within
from wopt.runtime.run import Run


def choose_orders(data: WeekData, run: Run, solver: str | None = None) -> tuple[Outcome, np.ndarray | None]:
    """What is due by each day must fit the stock and the picking capacity summed up to that day.

    Every valid plan meets this, so the bound holds for the week. Returns a flag for each order.
    """
    y = cp.Variable(len(data.orders), boolean=True)
    constraints = []
    for day in np.unique(data.due):
        need, have = data.needs * (data.due <= day), data.totals[:, day - 1]
        if (scarce := need.sum(axis=1) > have).any():
            constraints.append(need[scarce] @ y <= have[scarce])
    if data.too_long.size:
        constraints.append(y[data.too_long] == 0)
    if not constraints:
        return Outcome("optimal", 0, 0), np.ones(len(data.orders), dtype=bool)
    outcome = solve_within(
        cp.Problem(cp.Minimize(data.weights.sum() - data.weights @ y), constraints), run, solver=solver
    )
    return outcome, None if y.value is None else y.value > 0.5
