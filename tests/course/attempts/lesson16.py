import cvxpy as cp
import numpy as np


def shared(picked, hours, pickers, shift, whole=True):
    x = cp.Variable((pickers, len(hours)), boolean=whole, nonneg=not whole)
    return [cp.sum(x, axis=0) >= picked, x @ hours <= shift]


def excused(y, needs, have, misses, big=None):
    holds = cp.Variable(len(have), boolean=True)
    big = big or needs.sum()
    return [
        cp.sum(holds) >= len(have) - misses,
        *(needs @ y <= row + big * (1 - holds[s]) for s, row in enumerate(have)),
    ]


WRONG = {
    "16.1": [
        (lambda tiers: [1], "Return a weight"),
        (lambda tiers: 4 - tiers, "must be cheaper"),
        (lambda tiers: 100**tiers, "must be cheaper"),
        (lambda tiers: 3 ** (3 - tiers), "must be cheaper"),
    ],
    "16.2": [
        (lambda picked, hours, pickers, shift: [hours @ picked <= pickers * shift], "no sharing fits"),
        (lambda *given: shared(*given, whole=False), "no sharing fits"),
        (lambda picked, hours, pickers, shift: [hours @ picked <= shift], "can be shared out"),
    ],
    "16.3": [
        (lambda y, needs, have, misses: [needs @ y <= have.min(axis=0)], "forbid"),
        (lambda y, needs, have, misses: [needs @ y <= np.sort(have, axis=0)[misses]], "allow"),
        (lambda *given: excused(*given, big=100), "forbid"),
    ],
}
ALSO_RIGHT = {"16.1": [lambda tiers: 0.1**tiers], "16.2": [shared], "16.3": [excused]}
