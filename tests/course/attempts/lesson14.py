from itertools import pairwise, product

import cvxpy as cp
import numpy as np


def day(r, pallet):
    return r[pallet] @ np.arange(1, r.shape[1] + 1)


def first_with(enough, boxes, stock):
    ready = enough(((stock[:, None] >= boxes[:, :, None]) | (boxes[:, :, None] == 0)), axis=0)
    return np.where(ready.any(axis=1), ready.argmax(axis=1) + 1, stock.shape[1] + 1)


def spans(y, order_of, first, due, limit, starts=range(1, 8), shortest=0):
    inside = {(a, b): (first >= a) & (due[order_of] <= b) for a, b in product(starts, range(1, 6))}
    return [
        pallets.astype(int) @ y[order_of] <= limit * max(0, b - a + 1)
        for (a, b), pallets in inside.items()
        if b - a + 1 >= shortest
    ]


WRONG = {
    "14.1": [
        (lambda boxes, supply: [], "Return a day"),
        (lambda boxes, supply: first_with(np.all, boxes, supply), "sooner"),
        (lambda boxes, supply: first_with(np.any, boxes, supply.cumsum(axis=1)), "not all there"),
    ],
    "14.2": [
        (lambda r, twins: [], "allow both"),
        (lambda r, twins: [day(r, p) + 1 <= day(r, q) for p, q in pairwise(twins)], "every other plan"),
        (lambda r, twins: [day(r, twins[0]) <= day(r, q) for q in twins[1:]], "allow both"),
    ],
    "14.3": [
        (lambda *given: [], "do not fit"),
        (lambda y, *given: [y == 0], "can all be given days"),
        (lambda *given: spans(*given, starts=[1]), "do not fit"),
        (lambda *given: spans(*given, shortest=1), "do not fit"),
        (lambda y, *given: [y <= cp.Variable(y.shape)], "no variable but y"),
    ],
}
ALSO_RIGHT = {
    "14.2": [lambda r, twins: [cp.cumsum(r[p]) <= cp.cumsum(r[q]) for p, q in pairwise(twins)]],
    "14.3": [spans],
}
