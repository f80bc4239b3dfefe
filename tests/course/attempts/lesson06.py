from itertools import permutations

import cvxpy as cp
import numpy as np


def merged(v, e, big_m):
    return [sum(v) <= cp.multiply(big_m, e)]


def enough_stops(u, stops):
    return [cp.sum(legs[:, 1:]) >= least for legs, least in zip(u, stops, strict=True)]


def by_pairs(u, e, w, crushes):
    pairs = [(k, m) for k, m in permutations(range(len(w)), 2) if crushes(w[k], w[m])]
    return [u[1:, 1:] + e[:, k][:, None] + e[:, m][None, :] <= 2 for k, m in pairs]


WRONG = {
    "06.1": [
        (lambda v, e, d, Q: [], "Your constraints"),
        (lambda v, e, d, Q: merged(v, e, np.minimum(Q, d.max(axis=0))), "forbid a valid plan"),
        (lambda v, e, d, Q: merged(v, e, Q), "share of only 0.9"),
        (lambda v, e, d, Q: merged(v, e, d.sum(axis=0)[None, :]), "which holds"),
        (lambda v, e, d, Q: merged(v, e, Q) + merged(v, e, d.sum(axis=0)[None, :]), "rows"),
    ],
    "06.3": [
        (lambda u, e, d: [], "short of"),
        (lambda u, e, d: [legs[1:, 1:] + legs[1:, 1:].T <= 1 for legs in u], "short of"),
        (lambda u, e, d: enough_stops(u, d.sum(axis=1)), "forbid a true plan"),
        (lambda u, e, d: [cp.sum(legs[:, 1:], axis=0) >= cp.sum(e, axis=1) for legs in u], "forbid a true plan"),
    ],
    "06.4": [
        (lambda u, e, w: [], "allow this walk"),
        (lambda u, e, w: by_pairs(u, e, w, np.less_equal), "forbid this walk"),
        (lambda u, e, w: [(e @ w)[:, None] - (e @ w)[None, :] >= w.max() * (u[1:, 1:] - 1)], "hides a share"),
    ],
}
ALSO_RIGHT = {
    "06.1": [lambda v, e, d, Q: merged(v, e, (d.sum(axis=0) <= Q) * d.sum(axis=0))],
    "06.3": [lambda u, e, d: enough_stops(u, (d > 0).sum(axis=1))],
    "06.4": [lambda u, e, w: by_pairs(u, e, w, np.less)],
}
