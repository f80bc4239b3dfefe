"""Checks for lesson 12: ties, and sharing a day among the pickers."""

from functools import partial
from itertools import combinations, pairwise, permutations, product
from numbers import Real
from typing import Any

import cvxpy as cp
import numpy as np

from wopt import plots
from wopt.course.probing import allows, constraints_of
from wopt.course.tasks import Counterexample, task

_TIES = ((2, 1, 1), (2, 2, 1), (3, 1, 1), (1, 1, 1, 1), (4, 2), (3, 2, 1), (1,), (2, 2, 2))


@task("12.1", "code", cases=len(_TIES))
def count_walks(answer: Any, seed: int) -> None:
    rng, ties = np.random.default_rng(seed), _TIES[seed % len(_TIES)]
    weights = rng.permutation(np.repeat(rng.choice(np.arange(2, 13, 0.25), len(ties), replace=False), ties)).tolist()
    said = answer(weights.copy())
    if not isinstance(said, Real):
        raise Counterexample(f"Return a number. For the weights {weights} you returned {said!r}.")
    walks = sum(all(first >= then for first, then in pairwise(walk)) for walk in permutations(weights))
    if said != walks:
        verdict = "too few" if said < walks else "too many"
        raise Counterexample(f"For the weights {weights} you count {said}, which is {verdict}. List them by hand.")


@task("12.2", "code", cases=8)
def swap_until_even(answer: Any, seed: int) -> None:
    rng = np.random.default_rng(seed)
    given = [(2 * rng.integers(20, 160, rng.integers(3, 6))).tolist() for _ in range(4 + seed % 2)]
    returned = answer([load.copy() for load in given])
    if returned is None:
        raise Counterexample("Return the new loads: a list of walks for each picker.")
    loads = [np.asarray(load).tolist() for load in returned]

    def objection(fault: str) -> Counterexample:
        totals = {f"picker {i}": sum(load) for i, load in enumerate(loads)}
        return Counterexample(
            f"{fault}\nGiven {given}\nyou returned {loads}", partial(plots.bars, totals, "seconds of walking")
        )

    if [*map(len, loads)] != [*map(len, given)]:
        raise Counterexample(f"Each picker must keep the same number of pallets.\nGiven {given}\nyou returned {loads}")
    if sorted(walk for load in loads for walk in load) != sorted(walk for load in given for walk in load):
        raise objection("A walk was lost, changed or given out twice.")
    if max(map(sum, loads)) > max(map(sum, given)):
        raise objection("The longest day is longer than it was.")
    for (i, mine), (j, yours) in combinations(enumerate(loads), 2):
        for a, b in product(mine, yours):
            if max(sum(mine) - a + b, sum(yours) - b + a) < max(sum(mine), sum(yours)):
                raise objection(f"A swap still helps: picker {i}'s walk of {a} s for picker {j}'s of {b} s.")


def _can_share(walks: list[int], pickers: int, limit: int) -> bool:
    shares = product(range(pickers), repeat=len(walks))
    return not walks or any(np.bincount(who, walks).max() <= limit for who in shares)


@task("12.3", "model", cases=3)
def a_limit_on_walking(answer: Any, seed: int) -> None:
    rng, pickers = np.random.default_rng(seed), 2 + seed % 2
    limit = 20 * int(rng.integers(15, 25))
    # No two long walks fit in one picker's day, though all of them fit in the pickers' days added together.
    long = (limit // 2 + 2 * rng.choice(np.arange(1, 20), pickers + 1, replace=False)).tolist()
    walks = [*long, limit - long[0], limit - long[1]]
    pallets = len(walks)
    order = rng.permutation(pallets)
    walk, r = np.array(walks)[order], cp.Variable((pallets, 2), boolean=True)
    constraints = constraints_of(answer(r, walk.copy(), pickers, limit))
    full = [*[1] * pickers, 0, 1, 1]  # two pickers walk for exactly the limit
    crowded = [*[1] * (pickers + 1), 0, 0]
    edges = [[day * picked for picked in plan] for plan in (full, crowded) for day in (1, 2)]
    for plan in [*edges, [picked or 2 for picked in full], [0] * pallets, *rng.integers(0, 3, (10, pallets))]:
        days = np.array(plan)[order]
        batches = {day: walk[days == day].tolist() for day in (1, 2)}
        stuck = [day for day, batch in batches.items() if not _can_share(batch, pickers, limit)]
        if allows(constraints, {r: days[:, None] == [1, 2]}) == bool(stuck):
            said = (
                f"allow this, but day {stuck[0]} cannot be shared out"
                if stuck
                else "forbid this, but both days can be shared out"
            )
            raise Counterexample(
                f"{pickers} pickers may each walk for {limit} s a day. Day 1 has walks of {batches[1]} s, day 2 has "
                f"{batches[2]} s, and {walk[days == 0].tolist()} s are not picked. Your constraints {said}."
            )
