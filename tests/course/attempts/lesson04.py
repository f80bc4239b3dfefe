from itertools import pairwise, permutations

import numpy as np


def between_picks(depths, back):
    return 2 * (back - max((b - a for a, b in pairwise(sorted(depths))), default=0))


def every_rack(model, u, homes):
    model.add_circuit([(i, j, used) for (i, j), used in u.items()])


def optional_racks(model, u, homes):
    loops = [(i, i, model.new_bool_var("")) for racks in homes for i in racks]
    model.add_circuit([(i, j, used) for (i, j), used in u.items()] + loops)


def entered_once(model, u, homes):
    optional_racks(model, u, homes)
    for racks in homes:
        model.add(sum(used for (_, j), used in u.items() if j in racks) == 1)


def first_rack_only(model, u, homes):
    entered_once(model, u, homes)
    model.add(sum(used for (_, j), used in u.items() if j == homes[0][0]) == 1)


def held_karp(time, w, may_follow):
    labels = [(0, (0,))]
    for _ in w[1:]:
        best = {}
        for seconds, walk in labels:
            for j in range(1, len(w)):
                if j not in walk and may_follow(walk[1:], j):
                    state, label = (frozenset(walk), j), (seconds + time(walk[-1], j), (*walk, j))
                    best[state] = min(label, best.get(state, label))
        labels = best.values()
    return min(labels, key=lambda label: label[0] + time(label[1][-1], 0))[1][1:]


def top_box_only(time, w, slack):
    return held_karp(time, w, lambda picked, j: not picked or w[j] <= w[picked[-1]] + slack)


def every_box(time, w, slack):
    return held_karp(time, w, lambda picked, j: all(w[j] <= w[i] + slack for i in picked))


def every_sequence(time, w, slack):
    return min(permutations(range(1, len(w))), key=lambda order: sum(map(time, (0, *order), (*order, 0))))


WRONG = {
    "04.1": [(between_picks, "shorter dips"), (lambda depths, back: 0, "no dips that short")],
    "04.3": [
        (lambda model, u, homes: None, "not one loop"),
        (every_rack, "not one loop"),
        (optional_racks, "not one loop"),
        (first_rack_only, "which is legal"),
    ],
    "04.4": [
        (lambda time, w, slack: [], "each of the stops"),
        (lambda time, w, slack: 1 + np.argsort(-w[1:]), "Another safe walk"),
        (top_box_only, "kg above"),
        (every_sequence, "every sequence"),
    ],
}
ALSO_RIGHT = {"04.3": [entered_once], "04.4": [every_box]}
