"""The dynamic programme on arrays, for large weight classes and for picks with a choice of bins.

A state is the set of a class's picks that are done, as bits, and the stop at which the last was made.
"""

from functools import cache

import numpy as np

from wopt.routing.stops import Stops, Walk


def steps(tied: list[range]) -> int:
    """The work for one class."""
    return sum(map(len, tied)) ** 2 << len(tied)


def subsets_walk(stops: Stops) -> Walk:
    t, ends, costs = stops.times, np.array([0]), np.zeros(1)
    crossed = []
    for tied in stops.classes():
        members = np.array([stop for choice in tied for stop in choice])
        bits = np.repeat(1 << np.arange(len(tied)), [len(choice) for choice in tied])
        entering = costs[:, None] + t[np.ix_(ends, members)]
        table = _fill(t[np.ix_(members, members)], bits, entering.min(axis=0), len(tied))
        crossed.append((members, bits, table))
        ends, costs = members, table[-1]
    backwards = [0]
    for members, bits, table in reversed(crossed):
        done = len(table) - 1
        while done:
            last = int((table[done] + t[members, backwards[-1]]).argmin())
            backwards.append(int(members[last]))
            done ^= int(bits[last])
    return Walk(backwards[:0:-1], float((costs + t[ends, 0]).min()))


def _fill(times: np.ndarray, bits: np.ndarray, first: np.ndarray, picks: int) -> np.ndarray:
    """The least cost of each state, by set and last stop."""
    table = np.full((1 << picks, len(bits)), np.inf)
    table[bits, np.arange(len(bits))] = first
    for done in _sets_by_size(picks)[1:-1]:
        onward = (table[done][:, :, None] + times).min(axis=1)
        sets, stops = np.nonzero(done[:, None] & bits == 0)
        table[done[sets] | bits[stops], stops] = onward[sets, stops]
    return table


@cache
def _sets_by_size(picks: int) -> list[np.ndarray]:
    sizes = np.bitwise_count(np.arange(1 << picks))
    return [np.flatnonzero(sizes == size) for size in range(picks + 1)]
