"""Compare what a student's constraints allow with a full list of what they should allow."""

from collections.abc import Iterable, Sequence
from itertools import permutations
from typing import Any

import cvxpy as cp
import numpy as np

from wopt.course.probing import has_solution


def legs_of(size: int, *loops: Sequence[int]) -> np.ndarray:
    """The matrix `u` of these closed loops. A walk is a loop that begins with 0, the depot."""
    u = np.zeros((size, size))
    for loop in loops:
        u[list(loop), np.roll(loop, -1)] = 1
    return u


def every_walk(stops: int) -> list[np.ndarray]:
    return [legs_of(stops + 1, (0, *order)) for order in permutations(range(1, stops + 1))]


def every_split_walk(stops: int) -> list[np.ndarray]:
    """Every other way to enter and leave each place once: those with a subtour."""
    places, walks = np.eye(stops + 1), {walk.tobytes() for walk in every_walk(stops)}
    covers = (places[list(following)] for following in permutations(range(stops + 1)))
    return [u for u in covers if not u.trace() and u.tobytes() not in walks]


def first_forbidden(constraints: Sequence[Any], x: Any, values: Iterable[np.ndarray]) -> np.ndarray | None:
    """A value that `x` cannot take, however any other variables are set."""
    return _first(constraints, x, values, allowed=False)


def first_allowed(constraints: Sequence[Any], x: Any, values: Iterable[np.ndarray]) -> np.ndarray | None:
    """A value that `x` can take. Where the wrong ones can be listed, this is far quicker than `allowed_besides`."""
    return _first(constraints, x, values, allowed=True)


def _first(constraints: Sequence[Any], x: Any, values: Iterable[np.ndarray], allowed: bool) -> np.ndarray | None:
    pinned = cp.Parameter(x.shape)  # so that the problem is compiled once
    problem = cp.Problem(cp.Minimize(0), [*constraints, x == pinned])
    for value in values:
        pinned.value = value
        if has_solution(problem) == allowed:
            return value
    return None


def allowed_besides(constraints: Sequence[Any], x: Any, values: Sequence[np.ndarray]) -> np.ndarray | None:
    """A value that the boolean `x` can take, and that is not listed. It has as few ones as possible."""
    listed = np.array([value.ravel() for value in values])
    differences = (1 - 2 * listed) @ cp.vec(x, order="C") + listed.sum(axis=1)
    problem = cp.Problem(cp.Minimize(cp.sum(x)), [*constraints, differences >= 1])
    return np.array(x.value) if has_solution(problem) else None
