"""Checks for lesson 16: priorities, shifts and a two-stage model."""

from functools import partial
from itertools import pairwise, product
from typing import Any

import cvxpy as cp
import numpy as np

from wopt import plots
from wopt.course.probing import allows, constraints_of
from wopt.course.tasks import Counterexample, task


@task("16.1", "code", cases=6)
def strict_priority(answer: Any, seed: int) -> None:
    rng = np.random.default_rng(seed)
    tiers = rng.permutation(np.repeat([1, 2, 3], rng.integers(1, 4, 3)))
    weights = np.asarray(answer(tiers.copy()), dtype=float)
    if weights.shape != tiers.shape or not (np.isfinite(weights) & (weights > 0)).all():
        raise Counterexample(f"Return a weight above 0 for each of the {len(tiers)} orders, not {weights.tolist()}.")
    late = np.array(list(product((0, 1), repeat=len(tiers))))
    counts = [tuple(row) for row in (late @ (tiers[:, None] == [1, 2, 3])).tolist()]
    costs = late @ weights
    ranked = sorted(range(len(late)), key=lambda choice: (counts[choice], costs[choice]))
    for better, worse in pairwise(ranked):
        if counts[better] < counts[worse] and costs[better] >= costs[worse] * (1 - 1e-12):
            raise Counterexample(
                f"With tiers {tiers.tolist()} your weights are {weights.tolist()}. Leaving out orders "
                f"{np.flatnonzero(late[worse]).tolist()} costs {costs[worse]:g}, and leaving out "
                f"{np.flatnonzero(late[better]).tolist()} costs {costs[better]:g}, but the second must be cheaper."
            )


def _shares(hours: np.ndarray, pickers: int) -> np.ndarray:
    """The sharing whose longest shift is shortest."""
    every = product(range(1, pickers + 1), repeat=len(hours))
    return np.array(min(every, key=lambda share: np.bincount(share, hours).max(initial=0)), dtype=int)


@task("16.2", "model", cases=4)
def one_day_of_shifts(answer: Any, seed: int) -> None:
    rng, pickers, shift = np.random.default_rng(seed), 2 + seed % 2, 8
    hours = rng.permutation([5] * (pickers + 1) + rng.integers(1, 5, 4 - pickers).tolist())
    picked = cp.Variable(len(hours), boolean=True)
    constraints = constraints_of(answer(picked, hours.copy(), pickers, shift))
    for choice in sorted(product((0, 1), repeat=len(hours)), key=sum)[1:]:
        load = hours[np.flatnonzero(choice)]
        best = _shares(load, pickers)
        fits = np.bincount(best, load).max() <= shift
        if allows(constraints, {picked: choice}) != fits:
            said = "forbid {}, which can be shared out" if fits else "allow {}, which no sharing fits"
            raise Counterexample(
                f"With {pickers} pickers and shifts of {shift} hours, your constraints "
                f"{said.format(f'pallets of {load.tolist()} hours')}.",
                partial(plots.shifts, 3600 * load, best.tolist(), shift, title="The best sharing"),
            )


@task("16.3", "model", cases=5)
def chance_constraint(answer: Any, seed: int) -> None:
    rng, orders, scenarios, misses = np.random.default_rng(seed), 4, 5, seed % 3
    scale = 1000 if seed % 2 else 1  # so that no fixed big M will do
    needs = scale * rng.integers(1, 10, (2, orders))
    have = (needs.sum(axis=1) * rng.uniform(0.1, 1.1, (scenarios, 2))).astype(int)
    y = cp.Variable(orders, boolean=True)
    constraints = constraints_of(answer(y, needs.copy(), have.copy(), misses))
    for choice in sorted(product((0, 1), repeat=orders), key=sum):
        short = np.flatnonzero((needs @ choice > have).any(axis=1)).tolist()
        if allows(constraints, {y: choice}) != (len(short) <= misses):
            raise Counterexample(
                f"With misses = {misses}, your constraints {'forbid' if len(short) <= misses else 'allow'} "
                f"y = {list(choice)}, which runs short in the scenarios {short}.\n"
                f"It needs {(needs @ choice).tolist()}, and have = {have.tolist()}."
            )
