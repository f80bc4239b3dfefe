from itertools import product

import numpy as np


def through(a, b, crossings):
    return abs(a[0] - b[0]) + min(abs(a[1] - y) + abs(b[1] - y) for y in crossings)


def one_pass(t):
    return (t[:, :, None] + t[None, :, :]).min(axis=1)


def until_settled(t):
    return t if (one_pass(t) == t).all() else until_settled(one_pass(t))


def seconds(walk, turn):
    moves = np.diff(walk, axis=0)
    return 2 * len(moves) + turn * (moves[1:] != moves[:-1]).any(axis=1).sum()


def search(onward, start, end, turn, remembered):
    """Keeps one walk for each ending of `remembered` cells."""
    queue, seen = [(0, [start])], set()
    while True:
        queue.sort()
        _, walk = queue.pop(0)
        if walk[-1] == end:
            return walk
        if tuple(walk[-remembered:]) not in seen:
            seen.add(tuple(walk[-remembered:]))
            queue += [(seconds([*walk, cell], turn), [*walk, cell]) for cell in onward[walk[-1]] if cell not in walk]


def pivot_innermost(t):
    for i, j, k in product(range(len(t)), repeat=3):
        t[i, j] = min(t[i, j], t[i, k] + t[k, j])
    return t


WRONG = {
    "01.1": [
        (lambda a, b, crossings: abs(a[0] - b[0]) + abs(a[1] - b[1]), "no walk is that short"),
        (through, "a shorter walk"),
        (lambda a, b, ys: abs(a[1] - b[1]) if a[0] == b[0] else through(a, b, [ys[0], ys[-1]]), "a shorter walk"),
    ],
    "01.3": [
        (one_pass, "takes only"),
        (pivot_innermost, "takes only"),
        (lambda t: until_settled(np.minimum(t, t.T)), "no chain"),
        (np.zeros_like, "no chain"),
    ],
    "01.4": [
        (lambda onward, start, end, turn: [], "must begin and end"),
        (lambda onward, start, end, turn: list(dict.fromkeys([start, end])), "not an arc"),
        (lambda onward, start, end, turn: search(onward, start, end, 0, 1), "Another takes"),
        (lambda onward, start, end, turn: search(onward, start, end, turn, 1), "Another takes"),
    ],
}
ALSO_RIGHT = {
    "01.3": [until_settled],
    "01.4": [lambda onward, start, end, turn: search(onward, start, end, turn, 2)],
}
