from itertools import combinations, pairwise


def trade(where, i, j):
    return {k: {i: j, j: i}.get(at, at) for k, at in where.items()}


def moves(where, pairs):
    return [other for i, j in pairs if (other := trade(where, i, j)) != where]


def by_family_then_weight(k, placed, picks, weights):
    family = {b for tour in picks if k in tour for b in tour}
    return weights[k] - 100 * sum(not family.isdisjoint(tour) for tour in picks)


WRONG = {
    "07.1": [
        (lambda left, score, size: [], "leaves out"),
        (lambda left, score, size: sorted(left, key=score.get)[:size], "leaves out"),
        (lambda left, score, size: [k for k in left if score[k] <= sorted(score.values())[size - 1]], "leaves out"),
        (lambda left, score, size: left, "It holds"),
    ],
    "07.3": [
        (lambda k, placed, picks, weights: 0, "The target"),
        (lambda k, placed, picks, weights: weights[k], "The target"),
        (lambda k, placed, picks, weights: -sum(k in tour for tour in picks), "The target"),
        (lambda k, placed, picks, weights: None, "one number"),
    ],
    "07.4": [
        (lambda where, locations: [], "No chain"),
        (lambda where, locations: moves(where, pairwise(where.values())), "No chain"),
        (lambda where, locations: moves(where, combinations(locations, 2)), "The limit"),
        (lambda where, locations: [trade(where, i, j) for i, j in pairwise(locations)], "move 0 products"),
    ],
}
ALSO_RIGHT = {
    "07.3": [by_family_then_weight],
    "07.4": [lambda where, locations: moves(where, [(locations[0], j) for j in locations[1:]])],
}
