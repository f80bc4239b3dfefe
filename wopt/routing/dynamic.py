"""The exact dynamic programme: weight classes in turn, with Held and Karp's recursion inside each."""

from collections.abc import Sequence
from itertools import groupby

import numpy as np

Label = tuple[float, tuple[int, ...]]  # the cost of a partial walk, and its stops from the depot on


def weight_classes(weights: Sequence[float]) -> list[list[int]]:
    """The stops 1, 2, ... in groups of equal weight, from heavy to light."""
    heavy_first = sorted(range(1, len(weights) + 1), key=lambda stop: -weights[stop - 1])
    return [list(tied) for _, tied in groupby(heavy_first, key=lambda stop: weights[stop - 1])]


def shortest_order(times: np.ndarray, weights: Sequence[float]) -> tuple[float, list[int]]:
    """The cost and order of the shortest walk on which weights never rise.

    `times` has the depot at index 0, and `weights` belong to stops 1, 2, ... The work doubles with
    each stop in the largest class of equal weights.
    """
    t = times.tolist()
    labels: list[Label] = [(0.0, (0,))]
    for tied in weight_classes(weights):
        labels = _cross(t, labels, tied)
    cost, walk = min((cost + t[walk[-1]][0], walk) for cost, walk in labels)
    return cost, list(walk[1:])


def _cross(t: list[list[float]], entries: list[Label], tied: list[int]) -> list[Label]:
    """The best walk through the whole class for each stop that it can end at."""
    reached = {0: entries}  # by the set of the class's stops visited, as bits
    for visited in range(1, 1 << len(tied)):
        reached[visited] = [
            min((cost + t[walk[-1]][stop], (*walk, stop)) for cost, walk in reached[visited ^ 1 << bit])
            for bit, stop in enumerate(tied)
            if visited >> bit & 1
        ]
    return reached[(1 << len(tied)) - 1]
