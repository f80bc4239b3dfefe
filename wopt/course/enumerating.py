"""Compare what a student's constraints allow with a full list of what they should allow."""

from collections.abc import Iterable, Sequence
from itertools import permutations
from typing import Any

import cvxpy as cp
import numpy as np

from wopt import milp


def legs_of(size: int, *loops: Sequence[int]) -> np.ndarray:
    """The matrix `u` of these closed loops. A walk is a loop that begins with 0, the depot."""
    u = np.zeros((size, size))
    for loop in loops:
        u[list(loop), np.roll(loop, -1)] = 1
    return u


def every_walk(stops: int) -> list[np.ndarray]:
    return [legs_of(stops + 1, (0, *order)) for order in permutations(range(1, stops + 1))]


def first_forbidden(constraints: Sequence[Any], x: Any, values: Iterable[np.ndarray]) -> np.ndarray | None:
    """A value that `x` cannot take, however any other variables are set."""
    pinned = cp.Parameter(x.shape)  # so that the problem is compiled once
    problem = cp.Problem(cp.Minimize(0), [*constraints, x == pinned])
    for value in values:
        pinned.value = value
        if milp.solve(problem).status != "optimal":
            return value
    return None


def allowed_besides(constraints: Sequence[Any], x: Any, values: Sequence[np.ndarray]) -> np.ndarray | None:
    """A value that the boolean `x` can take, and that is not listed. It has as few ones as possible."""
    listed = np.array([value.ravel() for value in values])
    differences = (1 - 2 * listed) @ cp.vec(x, order="C") + listed.sum(axis=1)
    outcome = milp.solve(cp.Problem(cp.Minimize(cp.sum(x)), [*constraints, differences >= 1]))
    return None if outcome.objective is None else np.array(x.value)
