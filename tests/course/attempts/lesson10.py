import numpy as np


def capped(boxes, count, least, rng):
    split = []
    for _ in range(count - 1):
        split.append(min(boxes - sum(split), int(rng.integers(least, boxes + 1))))
    return [*split, boxes - sum(split)]


def dealt(boxes, count, least, rng):
    return least + rng.multinomial(boxes - count * least, np.full(count, 1 / count))


def shortfall(due, arrivals):
    return (due.cumsum(axis=1) - arrivals.cumsum(axis=1) + arrivals).max(axis=1)


def deal_lines(orders, rng):
    lines = iter(rng.permutation([product for order in orders for product in order]))
    return [[next(lines) for _ in order] for order in orders]


def deal_until_legal(orders, rng):
    while True:
        week = deal_lines(orders, rng)
        if all(len(set(order)) == len(order) for order in week):
            return week


def one_exchange(orders, rng):
    a, b = (orders[o] for o in rng.permutation(len(orders))[:2])
    i, j = rng.integers(len(a)), rng.integers(len(b))
    if a[i] not in b and b[j] not in a:
        a[i], b[j] = b[j], a[i]
    return orders


WRONG = {
    "10.1": [
        (capped, "too small"),
        (lambda boxes, count, least, rng: [boxes // count + 1] * count, "adds up to"),
        (lambda boxes, count, least, rng: [(boxes + n) // count for n in range(count)], "never gave"),
        (lambda boxes, count, least, rng: dealt(boxes, count, least, np.random.default_rng()), "same seed"),
    ],
    "10.3": [
        (lambda due, arrivals: due.sum(axis=1), "fewer would do"),
        (lambda due, arrivals: (due - arrivals).cumsum(axis=1).max(axis=1).clip(0), "run short"),
        (lambda due, arrivals: (due - arrivals).sum(axis=1).clip(0), "run short"),
    ],
    "10.4": [(lambda orders, rng: orders, "never gave"), (deal_lines, "twice"), (one_exchange, "never gave")],
}
ALSO_RIGHT = {"10.1": [dealt], "10.3": [shortfall], "10.4": [deal_until_legal]}
