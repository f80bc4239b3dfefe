"""All that a late order lacks, in figures. `causes` puts the worst of it in words."""

from typing import NamedTuple

import numpy as np

from wopt.batching.data import WeekData
from wopt.batching.shifts import week_data
from wopt.errors import check_choice
from wopt.result import Result


class Shortage(NamedTuple):
    product: str | None  # None is room: pallets, or with shifts seconds
    day: int  # the first day, from the order's due day on, by which least is left
    need: int
    left: int

    @property
    def missing(self) -> int:
        return self.need - self.left


def spare_after(data: WeekData, served: np.ndarray) -> np.ndarray:
    """By resource and day: what the served orders that are due by then leave of the totals."""
    due_by = data.due[served, None] <= np.arange(1, data.days + 1)
    return data.totals - data.needs[:, served] @ due_by


def shortages_in(data: WeekData, spare: np.ndarray, order: int) -> list[Shortage]:
    """The resources of which too little is spare for this order, on its due day or later, worst first."""
    due, need = int(data.due[order]), data.needs[:, order]
    left, later = spare[:, due - 1 :].min(axis=1), spare[:, due - 1 :].argmin(axis=1)
    found = [
        Shortage(data.products[k] if k < len(data.products) else None, due + int(later[k]), int(need[k]), int(left[k]))
        for k in np.flatnonzero(need > left).tolist()
    ]
    return sorted(found, key=lambda shortage: -shortage.missing)


def shortages_of(plan: Result, order: str) -> list[Shortage]:
    """The resources of which the shipped orders leave too little for a late order, worst first."""
    late = plan.late_orders
    check_choice("late order", order, late)
    data = week_data(plan.case, plan.details["pallets_per_day"], plan.details.get("shifts"))
    return shortages_in(data, spare_after(data, ~np.isin(data.orders, late)), data.orders.index(order))
