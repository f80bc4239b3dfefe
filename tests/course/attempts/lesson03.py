from itertools import combinations, permutations

import cvxpy as cp
import numpy as np
from scipy.sparse.csgraph import connected_components


def components(walked, first=1):
    count, labels = connected_components(walked)
    return [np.flatnonzero(labels == label) for label in range(first, count)]


def mtz(u, spare=0, back=None):
    """The big M is the number of stops plus `spare`, and the reverse leg's coefficient is that less `back`."""
    big_m = u.shape[0] - 1 + spare
    h, legs = cp.Variable(u.shape[0] - 1), u[1:, 1:]
    lift = 0 if back is None else big_m - back
    return [h[:, None] - h[None, :] + big_m * legs + lift * legs.T <= big_m - 1]


def dfj(u, largest=99):
    stops = range(1, u.shape[0])
    sets = [list(chosen) for size in stops[1:largest] for chosen in combinations(stops, size)]
    inside = np.array([np.outer(*[np.isin(range(u.shape[0]), chosen)] * 2).ravel() for chosen in sets])
    return [inside.astype(float) @ cp.vec(u, order="C") <= [len(chosen) - 1 for chosen in sets]]


def flows(u, nonneg=True, shared=False, homeward=False):
    n, constraints = u.shape[0], []
    g = [cp.Variable((n, n), nonneg=nonneg) for _ in range(1, n)]
    for k, flow in enumerate(g, start=1):
        kept = (np.eye(n)[k] - np.eye(n)[0]) * (-1 if homeward else 1)
        constraints.append(cp.sum(flow, axis=0) - cp.sum(flow, axis=1) == kept)
    return constraints + ([sum(g) <= (n - 1) * u] if shared else [flow <= u for flow in g])


def lifted_with_limits(u):
    n = u.shape[0]
    h = cp.Variable(n)
    pairs = permutations(range(1, n), 2)
    return [h >= 1, h <= n - 1, *(h[j] >= h[i] + 1 - n * (1 - u[i, j]) + (n - 2) * u[j, i] for i, j in pairs)]


WRONG = {
    "03.1": [
        (lambda u: [], "not each subtour once"),
        (lambda u: components(u > 0.5, first=0), "through the depot"),
        (lambda u: components(u > 0.5)[:1], "not each subtour once"),
        (lambda u: components(u > 0), "rounding errors"),
    ],
    "03.2": [
        (lambda u: [], "allow this subtour"),
        (lambda u: dfj(u, largest=2), "allow this subtour"),
        (lambda u: mtz(u, spare=2), "no better"),
        (mtz, "among the 2 stops"),
        (lambda u: mtz(u, back=3), "among the 2 stops"),
        (lambda u: mtz(u, back=1), "forbid this true walk"),
        (lambda u: mtz(u) + dfj(u, largest=2), "keeps MTZ's size"),
        (flows, "keeps MTZ's size"),
    ],
    "03.3": [
        (lambda u: [], "allow this subtour"),
        (lambda u: flows(u, nonneg=False), "allow this subtour"),
        (lambda u: flows(u, shared=True), "your relaxation allows"),
        (lambda u: mtz(u, back=2), "among the 3 stops"),
        (dfj, "more than 15 times"),
    ],
}
ALSO_RIGHT = {
    "03.1": [lambda u: components(u > 0.5)],
    "03.2": [lambda u: mtz(u, spare=2, back=2), lifted_with_limits],
    "03.3": [lambda u: flows(u, homeward=True)],
}
