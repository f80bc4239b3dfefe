import cvxpy as cp
import numpy as np


def apart(e, a, b, close):
    return [e[i, a] + e[j, b] <= 1 for i, j in np.argwhere(close) if i != j]


def lenient(legs, e, w, slack, big_m):
    at = e @ w
    return [at[None, :] - at[:, None] <= slack + big_m * (1 - legs)]


def visits(u, e, d):
    return [cp.sum(legs[:, 1:], axis=0) >= e @ (asked > 0) for legs, asked in zip(u, d, strict=True)]


def fits(e, d, Q):
    return [cp.multiply(d.sum(axis=0)[None, :], e) <= Q]


WRONG = {
    "05.1": [
        (lambda e, t, a, b, gap: [], "allow"),
        (lambda e, t, a, b, gap: apart(e, a, b, t[1:, 1:] <= gap), "forbid"),
        (lambda e, t, a, b, gap: apart(e, a, b, t[:-1, :-1] < gap), "s apart"),
        (lambda e, t, a, b, gap: apart(e, a, b, np.triu(t[1:, 1:] < gap)), "allow"),
        (lambda e, t, a, b, gap: [e[:, a] @ t[1:, 1:] @ e[:, b] >= gap], "not linear"),
    ],
    "05.2": [
        (lambda u, e, w, slack: [], "allow this walk"),
        (lambda u, e, w, slack: lenient(u[:-1, :-1], e, w, slack, np.ptp(w) - slack), "forbid this walk"),
        (lambda u, e, w, slack: lenient(u[1:, 1:], e, w, slack, np.ptp(w) - slack), "never rises"),
        (lambda u, e, w, slack: lenient(u[:-1, :-1], e, w, slack, w.max()), "this walk"),
        (lambda u, e, w, slack: lenient(u[1:, 1:], e, w, 0, w.max()), "forbid this walk, on which the weight rises"),
    ],
    "05.4": [
        (lambda u, e, d, Q: [], "Your constraints"),
        (lambda u, e, d, Q: visits(u, e, d), "which holds"),
        (lambda u, e, d, Q: visits(u, e, d) + [cp.multiply(row[None, :], e) <= Q for row in d], "which holds"),
        (lambda u, e, d, Q: fits(e, d, Q) + [cp.sum(u[p][:, 1:]) >= (d[p] > 0).sum() for p in (0, 1)], "miss the"),
        (lambda u, e, d, Q: fits(e, d, Q) + visits(u, e, d + 1), "forbid a valid plan"),
        (lambda u, e, d, Q: [cp.Variable(Q.shape) <= Q], "no new ones"),
    ],
}
ALSO_RIGHT = {
    "05.1": [lambda e, t, a, b, gap: [t[1:, 1:] @ e[:, b] >= gap * e[:, a]]],
    "05.2": [lambda u, e, w, slack: lenient(u[1:, 1:], e, w, slack, 1000)],
    "05.4": [lambda u, e, d, Q: visits(u, e, d) + fits(e, d, Q)],
}
