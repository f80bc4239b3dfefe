from itertools import pairwise

import cvxpy as cp
import numpy as np


def first_time(trace, target, cost, over_bound=False):
    for seconds, incumbent, bound in trace:
        best = cost(incumbent or np.inf)
        if bound and best < np.inf and 100 * (best - bound) / (bound if over_bound else best) <= target:
            return seconds
    return None


def tokens(stops, n, loads):
    g = np.zeros((n, n))
    for (i, j), load in zip(pairwise([0, *stops]), loads, strict=False):
        g[i, j] = load
    return g


def within_reach(e, start, t, reach):
    return [cp.sum(cp.multiply(t @ start, e), axis=0) <= reach]


WRONG = {
    "09.1": [
        (lambda trace, heuristic, target: None, "does come"),
        (lambda trace, heuristic, target: trace[0][0], "not hold yet"),
        (lambda trace, heuristic, target: first_time(trace, target, lambda z: z), "does come"),
        (lambda trace, heuristic, target: first_time(trace, target, lambda z: heuristic), "does come"),
        (lambda trace, heuristic, target: first_time(trace, target, lambda z: min(z, heuristic), True), "guarantee"),
    ],
    "09.2": [
        (lambda stops, n: np.zeros((n, n)), "breaks (3.22)"),
        (lambda stops, n: tokens(stops, n, range(n - 1, 0, -1)), "(3.21) does not allow"),
        (lambda stops, n: tokens(stops, n, range(len(stops), 0, -1)), "breaks (3.22)"),
        (lambda stops, n: tokens(stops, n, range(len(stops) - 1, -1, -1)), "breaks (3.22)"),
    ],
    "09.3": [
        (lambda e, start, t, moves, reach: [], "allow the slotting"),
        (lambda e, start, t, moves, reach: [e == start], "forbid the slotting"),
        (lambda e, start, t, moves, reach: [cp.sum(cp.abs(e - start)) <= 2 * moves], "allow the slotting"),
        (
            lambda e, start, t, moves, reach: [cp.sum(cp.abs(e - start)) <= moves, *within_reach(e, start, t, reach)],
            "forbid the slotting",
        ),
    ],
}
ALSO_RIGHT = {
    "09.1": [lambda trace, heuristic, target: first_time(trace, target, lambda z: min(z, heuristic))],
    "09.2": [lambda stops, n: tokens(stops, n, [len(stops) - 1, *range(len(stops) - 1, 0, -1)]).tolist()],
    "09.3": [
        lambda e, start, t, moves, reach: [cp.sum(cp.abs(e - start)) <= 2 * moves, *within_reach(e, start, t, reach)]
    ],
}
