from itertools import pairwise

import cvxpy as cp
import numpy as np


def one_label_a_location(times, toll, remember=True):
    """Keeps only the cheapest path to each location, though a dearer one may be the one that can go on."""
    size = toll.shape[1]
    best = [(times[0, j + 1] + toll[0, j], [j]) for j in range(size)]
    for layer in toll[1:]:
        best = [
            min(
                (
                    (cost + times[path[-1] + 1, j + 1] + layer[j], [*path, j])
                    for cost, path in best
                    if j not in path[-1 - remember :]
                ),
                default=(np.inf, [j]),
            )
            for j in range(size)
        ]
    return min((cost + times[path[-1] + 1, 0], path) for cost, path in best)[1]


def by_the_other_legs(z, x):
    size = z.shape[1]
    return [
        a[i, j] <= cp.sum(b[j, [m for m in range(size) if m != i]])
        for a, b in pairwise(x)
        for i in range(size)
        for j in range(size)
    ]


WRONG = {
    "13.1": [
        (lambda changes, share: -changes[changes > 0].mean() / np.log(share), "uphill moves pass"),
        (lambda changes, share: 0, "positive"),
    ],
    "13.2": [
        (lambda z, x: [], "steps straight back"),
        (lambda z, x: [a + b.T <= 1 for a, b in pairwise(x)], "a tenth"),
        (lambda z, x: [z[:-2] + z[2:] <= 1], "a tenth"),
        (lambda z, x: [a + b.T <= z[s + 1][:, None] for s, (a, b) in enumerate(pairwise(x))], "forbid"),
    ],
    "13.4": [
        (lambda times, toll: one_label_a_location(times, toll, remember=False), "steps straight back"),
        (one_label_a_location, "cheaper path"),
        (lambda times, toll: [], "one stop"),
    ],
}
ALSO_RIGHT = {"13.2": [by_the_other_legs]}
