"""The layered model. Weights fix the order of picks, so a tour is a path through one layer a pick.

It needs no subtour constraints and no big M, and its LP bound is far stronger than SLAUPR's.
"""

from itertools import pairwise
from typing import Any

import cvxpy as cp
import numpy as np

from wopt.data.case import Case
from wopt.milp import Formulation, Model, block, solving
from wopt.milp.tours import Arcs
from wopt.slotting.data import SlottingData
from wopt.slotting.models.sizes import check_size
from wopt.slotting.models.slaupr import one_location, one_product, stored_products
from wopt.slotting.plans import Start, best_tours, start_where


@block(latex=r"e_{jk} = 0 \quad \text{if } \textstyle\sum_p d_{kp} > Q_{jk}")
def fits(m: "LayeredModel") -> list[Any]:
    """A product is stored only where its whole demand fits."""
    return [m.e <= m.data.fits[:, 1:].T]


@block(latex=r"\sum_{j} z_{psj} = 1")
def one_stop(m: "LayeredModel") -> list[Any]:
    """Each step of a tour stops at one location."""
    return [cp.sum(z, axis=1) == 1 for z in m.z]


@block(latex=r"\sum_{s \in C} z_{psj} = \sum_{k \in C} e_{jk} \quad \text{for each weight class } C \text{ of } p")
def stops_match_products(m: "LayeredModel") -> list[Any]:
    """The steps of a weight class stop where its products are stored, in any order."""
    constraints = []
    for z, tour in zip(m.z, m.data.tours, strict=True):
        in_class = (np.unique(m.data.weights[tour])[:, None] == m.data.weights[tour]).astype(float)
        constraints.append(in_class @ z == in_class @ m.e[:, tour].T)
    return constraints


@block(latex=r"\sum_{j} x_{psij} = z_{psi}, \quad \sum_{i} x_{psij} = z_{p,s+1,j}")
def legs_join_stops(m: "LayeredModel") -> list[Any]:
    """Each leg starts at one step's stop and ends at the next one's."""
    return [
        constraint
        for z, legs in zip(m.z, m.x, strict=True)
        for s, x in enumerate(legs)
        for constraint in (cp.sum(x, axis=1) == z[s], cp.sum(x, axis=0) == z[s + 1])
    ]


@block(latex=r"x_{psjj} = 0")
def no_loops(m: "LayeredModel") -> list[Any]:
    """No leg ends where it starts. Whole solutions obey this anyway; the LP bound needs it."""
    return [x[np.diag_indices(x.shape[0])] == 0 for legs in m.x for x in legs]


LAYERED = Formulation(
    "Layered", (one_product, one_location, fits, one_stop, stops_match_products, legs_join_stops, no_loops)
)


class LayeredModel(Model):
    """`e` is by storage location and product, `z[p]` by step and location, and `x[p][s]` is the leg after step s."""

    def __init__(self, case: Case, formulation: Formulation = LAYERED) -> None:
        self.data = data = SlottingData(case)
        check_size(data, formulation.name, layered=True)
        self.formulation, n, t = formulation, len(data.locations) - 1, data.times
        self.e = cp.Variable((n, len(data.products)), boolean=True, name="e")
        self.z = [cp.Variable((len(tour), n), boolean=True) for tour in data.tours]
        self.x = [[cp.Variable((n, n), nonneg=True) for _ in pairwise(tour)] for tour in data.tours]
        costs = [z[0] @ t[0, 1:] + z[-1] @ t[1:, 0] for z in self.z]
        costs += [cp.sum(cp.multiply(t[1:, 1:], x)) for legs in self.x for x in legs]
        self.objective = cp.sum(cp.hstack(costs))

    def assignment(self) -> dict[str, str]:
        """Each product's location in the last whole-number solution."""
        return stored_products(self.data, self.e.value)

    def arcs(self, tour: int = 0) -> Arcs:
        """The legs that the last solution uses on a tour, over all of its steps."""
        z, names = self.z[tour].value, self.data.locations
        if z is None:
            return {}
        u = np.zeros(self.data.times.shape)
        u[0, 1:], u[1:, 0], u[1:, 1:] = z[0], z[-1], sum(x.value for x in self.x[tour])
        return {(names[i], names[j]): float(u[i, j]) for i, j in np.argwhere(u > 1e-6)}

    def picked(self) -> list[list[int]]:
        """Each tour's products in the order of picking."""
        return [(z.value @ self.e.value).argmax(axis=1).tolist() for z in self.z]

    def start_values(self, plan: Start) -> solving.Start:
        where = start_where(self.data, plan)
        stored = np.eye(len(self.data.times))[where, 1:]
        return {
            self.e: stored.T,
            **{z: stored[tour] for z, tour in zip(self.z, best_tours(self.data, where), strict=True)},
        }
