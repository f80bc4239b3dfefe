"""Checks for lesson 13: a first temperature, and layered paths that never step straight back."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise, product
from typing import Any

import cvxpy as cp
import numpy as np

from wopt import plots
from wopt.course.cases import small_pallet
from wopt.course.probing import allows, constraints_of
from wopt.course.tasks import Counterexample, task

Walk = tuple[int, ...]  # a storage location for each step


@task("13.1", "code")
def a_first_temperature(answer: Any, seed: int) -> None:
    rng = np.random.default_rng([seed, 131])
    for scale, share in ((1, 0.5), (20, 0.9), (0.1, 0.1)):
        uphill = scale * np.array([*rng.integers(1, 20, 4), rng.integers(60, 120)], dtype=float)
        changes = rng.permutation([*uphill, 0, *(-scale * rng.integers(1, 30, 2))])
        temperature = float(answer(changes.copy(), share))
        said = f"With changes {changes.round(1).tolist()} and share {share}, you give T = {temperature:.4g}."
        if not temperature > 0:
            raise Counterexample(f"{said} A temperature must be positive.")
        if abs((passing := np.exp(-uphill / temperature).mean()) - share) > 0.001:
            raise Counterexample(f"{said} At that temperature, {passing:.1%} of the uphill moves pass.")


def _layers(size: int, shares: dict[Walk, float]) -> tuple[np.ndarray, np.ndarray]:
    """The values of z and x when the picker is split between these walks."""
    steps = len(next(iter(shares)))
    z, x = np.zeros((steps, size)), np.zeros((steps - 1, size, size))
    for walk, share in shares.items():
        z[range(steps), walk] += share
        x[range(steps - 1), walk[:-1], walk[1:]] += share
    return z, x


def _draw(size: int, shares: dict[Walk, float]) -> Any:
    z, x = _layers(size, shares)
    return plots.layers([f"location {j}" for j in range(size)], [""] * len(z), z, list(x))


def _stands_still(walk: Sequence[int]) -> bool:
    return any(i == j for i, j in pairwise(walk))


def _steps_back(walk: Sequence[int]) -> bool:
    return any(i == j for i, j in zip(walk, walk[2:], strict=False))


@task("13.2", "model", cases=2)
def no_stepping_back(answer: Any, seed: int) -> None:
    rng, size, steps = np.random.default_rng([seed, 132]), 4, 4 - seed % 2
    z, x = cp.Variable((steps, size), boolean=True), [cp.Variable((size, size), nonneg=True) for _ in range(steps - 1)]
    constraints = constraints_of(answer(z, list(x)))

    def allowed(shares: dict[Walk, float]) -> bool:
        stops, legs = _layers(size, shares)
        return allows(constraints, {z: stops, **dict(zip(x, legs, strict=True))})

    walks = [walk for walk in product(range(size), repeat=steps) if not _stands_still(walk)]
    real = [walk for walk in walks if len(set(walk)) == steps]
    for walk in real:
        if not allowed({walk: 1}):
            raise Counterexample(
                f"Your constraints forbid the walk {list(walk)}, which visits no location twice.",
                partial(_draw, size, {walk: 1}),
            )
    for walk in filter(_steps_back, walks):
        if allowed({walk: 1}):
            raise Counterexample(
                f"Your constraints allow the walk {list(walk)}, which steps straight back.",
                partial(_draw, size, {walk: 1}),
            )
    for walk in filter(_steps_back, walks):
        # Walks that never meet cannot be read as two other walks.
        apart = [other for other in real if all(i != j for i, j in zip(walk, other, strict=True))]
        other = apart[rng.integers(len(apart))]
        if allowed(shares := {walk: 0.1, other: 0.9}):
            raise Counterexample(
                f"Whole walks are right, but a tenth of the picker may step back along {list(walk)}, "
                f"while the rest walks {list(other)}. The LP will use that.",
                partial(_draw, size, shares),
            )


@task("13.4", "code")
def shortest_path_without_stepping_back(answer: Any, seed: int) -> None:
    rng, size = np.random.default_rng([seed, 134]), 5
    case = small_pallet(seed, size)
    for steps in (1, 2, 3, 3, 4, 4, 4, 5, 5, 5):
        toll = rng.integers(-12, 13, (steps, size)).astype(float)
        toll[:, rng.integers(size)] -= 10  # a location that is worth coming back to
        returned = list(answer(case.times.copy(), toll.copy()))
        said = f"With times {case.times.tolist()} and tolls {toll.tolist()}, you return"
        if len(returned) != steps or not all(j in range(size) for j in returned):
            raise Counterexample(f"{said} {returned}. Give one stop, from 0 to {size - 1}, for each row of tolls.")
        walk = tuple(int(j) for j in returned)
        picture = partial(_draw, size, {walk: 1})
        if _stands_still(walk) or _steps_back(walk):
            fault = "stands still" if _stands_still(walk) else "steps straight back"
            raise Counterexample(f"{said} {list(walk)}, which {fault}.", picture)
        every = [w for w in product(range(size), repeat=steps) if not (_stands_still(w) or _steps_back(w))]
        stops = np.array([walk, *every])
        route = np.pad(stops + 1, ((0, 0), (1, 1)))
        costs = case.times[route[:, :-1], route[:, 1:]].sum(axis=1) + toll[range(steps), stops].sum(axis=1)
        if costs[0] > costs.min() + 1e-6:
            raise Counterexample(f"{said} {list(walk)}, which costs {costs[0]:g}. A cheaper path exists.", picture)
