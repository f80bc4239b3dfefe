"""Checks for lesson 02: blocks of PER."""

from functools import partial
from itertools import pairwise, permutations
from typing import Any

import cvxpy as cp
import numpy as np

from wopt import plots
from wopt.course.cases import small_pallet
from wopt.course.probing import allows, constraints_of
from wopt.course.tasks import Counterexample, task


def _arcs(order: tuple[int, ...]) -> np.ndarray:
    u = np.zeros((len(order) + 1,) * 2)
    u[[0, *order], [*order, 0]] = 1
    return u


@task("02.1", "model")
def heavy_first_without_big_m(answer: Any, seed: int) -> None:
    case = small_pallet(seed, stops=4)
    w = np.array([0, *case.weights.values()])
    u = cp.Variable((len(w), len(w)), boolean=True)
    constraints = constraints_of(answer(u, w.copy()))
    for order in permutations(range(1, len(w))):
        arcs, safe = _arcs(order), all(w[i] >= w[j] for i, j in pairwise(order))
        if allows(constraints, {u: arcs}) != safe:
            said = "forbid this walk, which crushes nothing" if safe else "allow this walk, which crushes a box"
            raise Counterexample(f"Your constraints {said}.", partial(plots.arcs, case, arcs))
        if not safe and allows(constraints, {u: 0.99 * _arcs(_sorted(w)) + 0.01 * arcs}):
            raise Counterexample(
                "Whole walks are right, but a hundredth of a crushing leg is allowed. Is there a big M?"
            )


def _sorted(w: np.ndarray) -> tuple[int, ...]:
    return tuple(1 + np.argsort(-w[1:], kind="stable"))
