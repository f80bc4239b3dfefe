import cvxpy as cp


def degrees(u, pickers, between, depot_limit=False, loops=False):
    return [
        cp.sum(u[1:, 1:]) >= between,
        cp.sum(u[0, 1:]) == pickers,
        cp.sum(u[0 if depot_limit else 1 :], axis=1) <= 1,
        cp.sum(u, axis=0) == cp.sum(u, axis=1),
        *([] if loops else [cp.trace(u) == 0]),
    ]


def counted_from_home(u, h, frozen, last):
    """Ignores h, and counts the picks that remain."""
    n = u.shape[0]
    left = cp.Variable(n, nonneg=True)
    return [left[1:, None] >= left[None, 1:] + 1 - n * (1 - u[1:, 1:]), left[frozen] <= last - 1]


WRONG = {
    "02.1": [
        (lambda u, w: [], "crushes a box"),
        (lambda u, w: [cp.multiply(w[1:, None] <= w[1:], u[1:, 1:]) == 0], "crushes nothing"),
        (lambda u, w: [w[1:, None] - w[1:] >= w.max() * (u[1:, 1:] - 1)], "big M"),
    ],
    "02.2": [
        (lambda u, pickers: [], "allow these legs"),
        (lambda u, pickers: degrees(u, pickers, u.shape[0] - 2, depot_limit=True), "forbid these legs"),
        (lambda u, pickers: degrees(u, pickers, u.shape[0] - 2), "forbid these legs"),
        (lambda u, pickers: degrees(u, pickers, 0), "0 in and 0 out"),
        (lambda u, pickers: degrees(u, pickers, u.shape[0] - 3), "pickers = 3"),
        (lambda u, pickers: degrees(u, pickers, u.shape[0] - 1 - pickers, loops=True), "to itself"),
    ],
    "02.3": [
        (lambda u, h, frozen, last: [], "too early"),
        (lambda u, h, frozen, last: [h[frozen] >= u.shape[0] - last], "too early"),
        (lambda u, h, frozen, last: [h[frozen] >= u.shape[0] - last, h <= u.shape[0]], "too early"),
        (lambda u, h, frozen, last: [cp.sum(u[frozen, 0]) == 1], "keeps the rule"),
    ],
}
ALSO_RIGHT = {
    "02.1": [lambda u, w: [cp.sum(cp.multiply(w[1:, None] < w[1:], u[1:, 1:])) <= 0]],
    "02.2": [
        lambda u, pickers: [
            *(cp.sum(u, axis=axis) == [pickers] + [1] * (u.shape[0] - 1) for axis in (0, 1)),
            cp.trace(u) == 0,
        ]
    ],
    "02.3": [counted_from_home, lambda u, h, frozen, last: [h[1:] <= h[j] + last - 1 for j in frozen]],
}
