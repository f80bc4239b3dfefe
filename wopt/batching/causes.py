"""What blocks each late order of a plan."""

import numpy as np

from wopt.batching.data import WeekData
from wopt.summary import count


def late_causes(data: WeekData, days: np.ndarray) -> dict[str, str]:
    """A sentence for each order that the plan leaves out.

    An order is blocked outright when it could not ship even as the week's only order. Otherwise it
    lost to the orders that ship, and the sentence names the resource that they leave too little of.
    """
    served = np.bincount(data.order_of, days > 0) > 0
    due_by = data.due[:, None] <= np.arange(1, data.days + 1)
    spare = data.totals - data.needs[:, served] @ due_by[served]
    return {data.orders[order]: _cause(data, order, spare) for order in np.flatnonzero(~served).tolist()}


def _cause(data: WeekData, order: int, spare: np.ndarray) -> str:
    due, need, have = int(data.due[order]), data.needs[:, order], data.totals
    short = need - have[:, due - 1]
    if short.max() > 0:
        k = int(short.argmax())
        supply = "be picked" if k == len(data.products) else "be in stock"
        return f"It needs {_amount(data, k, need[k])} by day {due}, and only {have[k, due - 1]:,} can {supply}."
    short = need[:, None] - spare[:, due - 1 :]
    if short.max() > 0:
        k, later = map(int, np.unravel_index(short.argmax(), short.shape))
        others = int((short.max(axis=1) > 0).sum()) - 1
        left = f"{'room for ' * (k == len(data.products))}{spare[k, due - 1 + later]:,}"
        return (
            f"It needs {_amount(data, k, need[k])}, and the orders that ship by day {due + later} leave {left}."
            + f" That is the worst of {others + 1} shortages." * (others > 0)
        )
    return (
        "The week's totals of stock and picking leave room for it, but this plan found no days "
        "on which its pallets have both."
    )


def _amount(data: WeekData, resource: int, amount: int) -> str:
    if resource == len(data.products):
        return count(amount, "pallet")
    product = data.products[resource]
    name = data.case.product_names.get(product)
    return f"{amount:,} box{'es' * int(amount != 1)} of {product}" + f" ({name})" * bool(name)
