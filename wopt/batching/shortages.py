"""All that a late order lacks, in figures. `causes` puts the worst of it in words."""

from typing import NamedTuple

import numpy as np

from wopt.batching.data import WeekData
from wopt.errors import check_choice
from wopt.result import Result


class Shortage(NamedTuple):
    product: str | None  # None is room for pallets
    day: int  # the first day, from the order's due day on, by which least is left
    need: int
    left: int

    @property
    def missing(self) -> int:
        return self.need - self.left


def shortages_of(plan: Result, order: str) -> list[Shortage]:
    """The resources of which the shipped orders leave too little for a late order, worst first."""
    late = plan.late_orders
    check_choice("late order", order, late)
    data = WeekData(plan.case, plan.details["pallets_per_day"])
    o, served = data.orders.index(order), ~np.isin(data.orders, late)
    due_by = data.due[served, None] <= np.arange(1, data.days + 1)
    spare = (data.totals - data.needs[:, served] @ due_by)[:, data.due[o] - 1 :]
    found = [
        Shortage(product, int(data.due[o] + left.argmin()), int(need), int(left.min()))
        for product, need, left in zip([*data.products, None], data.needs[:, o], spare, strict=True)
        if need > left.min()
    ]
    return sorted(found, key=lambda shortage: -shortage.missing)
