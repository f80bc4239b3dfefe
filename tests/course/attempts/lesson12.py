from collections import Counter
from itertools import combinations, product
from math import factorial, prod

import cvxpy as cp


def one_pass(loads):
    for mine, yours in combinations(loads, 2):
        for i, j in product(range(len(mine)), range(len(yours))):
            if abs(sum(mine) - sum(yours) - 2 * (mine[i] - yours[j])) < abs(sum(mine) - sum(yours)):
                mine[i], yours[j] = yours[j], mine[i]
    return loads


def many_passes(loads):
    for _ in range(50):
        one_pass(loads)
    return loads


def by_picker(r, walk, pickers, limit):
    takes = [cp.Variable(r.shape, boolean=True) for _ in range(pickers)]
    return [sum(takes) >= r, *(walk @ mine <= limit for mine in takes)]


def one_limit_a_week(r, walk, pickers, limit):
    takes = cp.Variable((len(walk), pickers), boolean=True)
    return [cp.sum(takes, axis=1) == cp.sum(r, axis=1), walk @ takes <= limit]


WRONG = {
    "12.1": [
        (lambda weights: 1, "too few"),
        (lambda weights: prod(Counter(weights).values()), "too few"),
        (lambda weights: sum(map(factorial, Counter(weights).values())), "too many"),
    ],
    "12.2": [(lambda loads: loads, "still helps"), (one_pass, "still helps"), (lambda loads: [], "same number")],
    "12.3": [
        (lambda *given: [], "cannot be shared"),
        (lambda r, walk, pickers, limit: [walk @ r <= pickers * limit], "cannot be shared"),
        (one_limit_a_week, "both days can"),
    ],
}
ALSO_RIGHT = {"12.2": [many_passes], "12.3": [by_picker]}
