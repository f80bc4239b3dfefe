import numpy as np


def shares(q):
    with np.errstate(invalid="ignore"):  # one wrong answer divides 0 by 0
        return q / q.sum()


def never_resets(costs, patience):
    failures = 0
    for tries in range(1, len(costs)):
        failures += costs[tries] == costs[tries - 1]
        if failures == patience:
            return costs[tries], tries
    return costs[-1], len(costs) - 1


def by_windows(costs, patience):
    stop = next((n for n in range(patience, len(costs)) if costs[n] == costs[n - patience]), len(costs) - 1)
    return costs[stop], stop


WRONG = {
    "08.1": [
        (lambda a, delta, floor: shares(np.maximum(shares((1 / a) ** delta), floor)), "ratio"),
        (lambda a, delta, floor: floor + (1 - len(a) * floor) * shares((1 / a) ** delta), "too small"),
        (lambda a, delta, floor: floor + shares((a.min() / a) ** delta), "not 1"),
        (lambda a, delta, floor: shares(np.ones(len(a))), "ratio"),
    ],
    "08.3": [(never_resets, "too few"), (lambda costs, patience: (costs[-1], len(costs) - 1), "too many")],
    "08.4": [(lambda costs, rounds: costs.min(), "higher"), (lambda costs, rounds: costs.mean(), "lower")],
}
ALSO_RIGHT = {"08.3": [by_windows]}
