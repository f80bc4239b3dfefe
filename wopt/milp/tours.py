"""The blocks that routing and slotting share. Each model holds one arc matrix `u[p]` for each tour p."""

from collections.abc import Callable, Sequence
from typing import Any

import cvxpy as cp
import numpy as np

from wopt.milp.formulation import Block, block
from wopt.milp.model import Model

Arcs = dict[tuple[str, str], float]  # how much of each leg is walked, by (from, to)


class TourModel(Model):
    """Location 0 is the depot. `picks[p]` is the number of products on tour p."""

    def __init__(self, locations: Sequence[str], t: np.ndarray, picks: list[int]) -> None:
        n = len(locations)
        self.locations, self.t, self.picks = tuple(locations), t, picks
        self.u = [cp.Variable((n, n), boolean=True, name=f"u{p}") for p in range(len(picks))]
        self.h = [cp.Variable(n - 1, nonneg=True, name=f"h{p}") for p in range(len(picks))]
        # No flow returns to the depot, so g has no column for it. The thesis omits g >= 0, which is needed.
        self.g = [cp.Variable((n, n - 1), nonneg=True, name=f"g{p}") for p in range(len(picks))]
        self.objective = cp.sum(cp.hstack([cp.sum(cp.multiply(t, u)) for u in self.u]))

    def arcs(self, tour: int = 0) -> Arcs:
        """The legs that the last solution uses on a tour."""
        u = self.u[tour].value
        if u is None:
            return {}
        return {(self.locations[i], self.locations[j]): float(u[i, j]) for i, j in np.argwhere(u > 1e-6)}

    def stops(self, tour: int = 0) -> list[str]:
        """The locations that a whole-number solution reaches from the depot, in order."""
        onward = {start: end for (start, end), share in self.arcs(tour).items() if share > 0.5}
        stops, here = [], onward.pop(self.locations[0], self.locations[0])
        while here in onward:
            stops.append(here)
            here = onward.pop(here)
        return stops

    def arc_matrix(self, stops: Sequence[str]) -> np.ndarray:
        walk = [0, *map(self.locations.index, stops), 0]
        u = np.zeros(self.t.shape)
        u[walk[:-1], walk[1:]] = 1
        return u


def off_diagonal(matrix: Any) -> Any:
    """The entries with i ≠ j, as a vector."""
    return matrix[np.nonzero(~np.eye(matrix.shape[0], dtype=bool))]


def leave_depot(equation: str) -> Block:
    @block(equation, r"\sum_{j \ne 0} u_{0j} = 1")
    def leave_depot(m: TourModel) -> list[Any]:
        """Each tour leaves the depot once."""
        return [cp.sum(u[0, 1:]) == 1 for u in m.u]

    return leave_depot


def leave_once(equation: str) -> Block:
    @block(equation, r"\sum_{j} u_{ij} \le 1")
    def leave_once(m: TourModel) -> list[Any]:
        """A tour leaves a location at most once."""
        return [cp.sum(u, axis=1) <= 1 for u in m.u]

    return leave_once


def no_loops(equation: str) -> Block:
    @block(equation, r"u_{ii} = 0")
    def no_loops(m: TourModel) -> list[Any]:
        """No leg ends where it starts."""
        return [u[np.diag_indices(u.shape[0])] == 0 for u in m.u]

    return no_loops


def balance(equation: str) -> Block:
    @block(equation, r"\sum_{i} u_{ij} = \sum_{i} u_{ji}")
    def balance(m: TourModel) -> list[Any]:
        """A tour that enters a location also leaves it."""
        return [cp.sum(u, axis=0) == cp.sum(u, axis=1) for u in m.u]

    return balance


def mtz(equation: str, latex: str, big_m: Callable[[TourModel, int], int]) -> Block:
    """Miller, Tucker and Zemlin's constraints. The models differ in `big_m(model, tour)` alone."""

    @block(equation, latex)
    def subtours(m: TourModel) -> list[Any]:
        """MTZ: each leg raises the position h, so no loop can avoid the depot."""
        return [
            off_diagonal(h[:, None] - h[None, :] + big_m(m, p) * u[1:, 1:]) <= big_m(m, p) - 1
            for p, (u, h) in enumerate(zip(m.u, m.h, strict=True))
            if h.size > 1
        ]

    return subtours


@block(
    "(3.21), (3.22)",
    r"\begin{gathered} 0 \le g_{ij} \le M_p\, u_{ij} \\"
    r" \sum_{j} g_{ji} - \sum_{j \ne 0} g_{ij} = \sum_{j \ne 0} u_{ji} \end{gathered}",
    name="subtours",
)
def gavish_graves(m: TourModel) -> list[Any]:
    """Gavish-Graves: a flow leaves the depot, and each stop after the first keeps one unit."""
    constraints = []
    for u, g, picks in zip(m.u, m.g, m.picks, strict=True):
        kept = cp.sum(g, axis=0) - cp.sum(g[1:], axis=1)
        constraints += [g <= picks * u[:, 1:], kept == cp.sum(u[1:, 1:], axis=0)]
    return constraints
