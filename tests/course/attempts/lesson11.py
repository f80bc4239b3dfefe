import cvxpy as cp
import numpy as np


def with_s(r, dem, ini, a):
    s, picked = cp.Variable(a.shape), dem @ r
    return [s[:, 0] == ini, s[:, 1:] == (s + a - picked)[:, :-1], s >= picked]


def dock_rules(r, due, dock, waits=np.greater, since=lambda day: 0):
    return [waits(due, d) @ cp.sum(r[:, since(d) : d], axis=1) <= dock for d in range(1, r.shape[1] + 1)]


def dock_by_balance(r, due, dock):
    leaving = (due == np.arange(1, r.shape[1] + 1)[:, None]) @ cp.sum(r, axis=1)
    return [cp.cumsum(cp.sum(r, axis=0) - leaving) <= dock]


def overtime(r, limit, extra, most, boolean=True, rest=True):
    normal = cp.Variable(r.shape[1], boolean=boolean)
    rules = [normal >= 0, normal <= 1, cp.sum(r, axis=0) + extra * normal <= limit + extra]
    return [*rules, cp.sum(1 - normal) <= most, normal[1:] + normal[:-1] >= int(rest)]


WRONG = {
    "11.1": [
        (lambda r, dem, ini, a: [], "on the shelf"),
        (lambda r, dem, ini, a: [dem @ r <= ini[:, None] + a.cumsum(axis=1) - a], "on the shelf"),
        (lambda r, dem, ini, a: [cp.cumsum(dem @ r, axis=1) <= ini[:, None] + a.cumsum(axis=1)], "on the shelf"),
        (lambda r, dem, ini, a: [cp.sum(dem @ r, axis=1) <= ini], "never runs short"),
    ],
    "11.2": [
        (lambda r, due, dock: [], "pallets wait"),
        (lambda *given: dock_rules(*given, since=lambda day: day - 1), "pallets wait"),
        (lambda *given: dock_rules(*given, waits=np.greater_equal), "never overfills"),
    ],
    "11.3": [
        (lambda *given: [], "even overtime"),
        (lambda r, limit, extra, most: [cp.sum(r, axis=0) <= limit], "keeps every rule"),
        (lambda *given: overtime(*given, boolean=False), "have overtime"),
        (lambda *given: overtime(*given, rest=False), "two days running"),
    ],
}
ALSO_RIGHT = {"11.1": [with_s], "11.2": [dock_by_balance], "11.3": [overtime]}
