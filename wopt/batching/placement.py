"""Give days to the pallets of chosen orders."""

from typing import Any

import cvxpy as cp
import numpy as np
from scipy.sparse import csr_array

from wopt.batching.data import WeekData
from wopt.milp.solving import solve_within
from wopt.runtime.run import Run

_FREED = (0, 60, 200)  # pallets set free beside the fractional ones, attempt by attempt
_ROUNDING_NODES = 200


def place_backwards(data: WeekData, orders: np.ndarray, days: np.ndarray | None = None) -> np.ndarray:
    """Add the orders in turn to a plan, each pallet on the last day that works. Skip any that does not fit."""
    days = np.zeros(len(data.order_of), dtype=int) if days is None else days.copy()
    orders, week = np.asarray(orders, dtype=int), np.arange(1, data.days + 1)
    room = data.room - np.bincount(days, data.effort, minlength=data.days + 1)[1:]
    spare = data.totals[:-1] - data.boxes @ ((days[:, None] > 0) & (days[:, None] <= week))
    for order in orders[~np.isin(orders, data.too_long)]:
        pallets = np.flatnonzero(data.order_of == order)
        if days[pallets].any():
            continue
        before = room.copy(), spare.copy()
        for pallet in pallets:
            # A later day never needs more stock, so the last day with room is the only one to try.
            day = np.flatnonzero(room[: data.due[order]] >= data.effort[pallet]).max(initial=-1) + 1
            if day == 0 or (spare[:, day - 1 :] < data.boxes[:, [pallet]]).any():
                days[pallets], (room, spare) = 0, before
                break
            days[pallet] = day
            room[day - 1] -= data.effort[pallet]
            spare[:, day - 1 :] -= data.boxes[:, [pallet]]
    return days


def place_by_rounding(data: WeekData, chosen: np.ndarray, run: Run) -> np.ndarray | None:
    """Days for all the chosen orders' pallets, or None, which proves nothing.

    An LP spreads the pallets so that stock has slack. Nearly all come out whole, and a small MILP
    spends the slack on the rest.
    """
    pallets = np.flatnonzero(chosen[data.order_of])
    plan = np.zeros(len(data.order_of), dtype=int)
    shares = cp.Variable((len(pallets), data.days), nonneg=True)
    slack = cp.Variable((len(data.products), data.days), nonneg=True)
    one_line = data.boxes.max(axis=1, keepdims=True)  # slack past a product's largest line is worth little
    rules = _rules(data, pallets, plan, shares, cp.multiply(one_line, slack))
    spread = cp.Problem(cp.Maximize(cp.sum(slack)), [*rules, slack <= 1])
    if solve_within(spread, run.part()).objective is None:
        return None
    plan[pallets] = shares.value.argmax(axis=1) + 1
    split = shares.value.max(axis=1) < 1 - 1e-6
    if not split.any():
        return plan
    luck = np.random.default_rng(run.seed).permutation(len(pallets))
    for extra in _FREED:
        free, fixed = pallets[split | (luck < extra)], plan.copy()
        fixed[free] = 0
        picks = cp.Variable((len(free), data.days), boolean=True)
        problem = cp.Problem(cp.Minimize(0), _rules(data, free, fixed, picks, 0))
        if solve_within(problem, run.part(_ROUNDING_NODES)).objective is not None:
            fixed[free] = picks.value.argmax(axis=1) + 1
            return fixed
    return None


def _rules(data: WeekData, pallets: np.ndarray, fixed: np.ndarray, picks: Any, slack: Any) -> list[Any]:
    """`picks` must place these pallets beside those that `fixed` already gives a day."""
    week = np.arange(1, data.days + 1)
    so_far, placed = np.triu(np.ones((data.days, data.days))), fixed[:, None] == week
    stock_left = data.totals[:-1] - data.boxes @ placed @ so_far
    return [
        cp.sum(picks, axis=1) == 1,
        picks <= (week <= data.due[data.order_of[pallets], None]),
        # Transposed, since CVXPY's memory grows with the square of the pallets when a full row stands on the left.
        picks.T @ data.effort[pallets] <= data.room - data.effort @ placed,
        csr_array(data.boxes[:, pallets].astype(float)) @ picks @ so_far + slack <= stock_left,
    ]
