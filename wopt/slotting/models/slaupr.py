"""SLAUPR, SLAUPR_V2 and SLAUPR_V3, (3.1) to (3.22): three lists of blocks over the same variables."""

from collections import Counter
from dataclasses import replace
from typing import Any

import cvxpy as cp
import numpy as np

from wopt.data.case import Case
from wopt.data.weights import for_big_m
from wopt.errors import InputError, some
from wopt.limits import LARGEST_EXACT
from wopt.milp import Block, Formulation, block, solving, tours
from wopt.slotting.data import SlottingData
from wopt.slotting.models.sizes import check_size
from wopt.slotting.plans import Start, best_tours, start_where


@block("(3.2)", r"\sum_{j} v_{pjk} \ge d_{kp}")
def meet_demand(m: "SlottingModel") -> list[Any]:
    """Each tour collects the boxes that it asks for."""
    return [cp.sum(v, axis=0) >= d for v, d in zip(m.v, m.d, strict=True)]


@block("(3.3)", r"\sum_{p} v_{pjk} \le Q_{jk}")
def capacity(m: "SlottingModel") -> list[Any]:
    """No location gives more boxes than it holds."""
    return [sum(m.v) <= m.Q]


@block("(3.5)", r"\sum_{k} e_{jk} \le 1")
def one_product(m: "SlottingModel") -> list[Any]:
    """A location holds at most one product."""
    return [cp.sum(m.e, axis=1) <= 1]


@block("(3.6)", r"\sum_{j \ne 0} e_{jk} = 1")
def one_location(m: "SlottingModel") -> list[Any]:
    """A product has exactly one location."""
    return [cp.sum(m.e, axis=0) == 1]


@block("(3.7)", r"v_{pjk} \le M_{pjk} \sum_{i} u_{pij}")
def pick_if_visited(m: "SlottingModel") -> list[Any]:
    """A tour picks only where it stops."""
    return [
        v <= cp.multiply(np.minimum(d, m.Q), cp.sum(u[:, 1:], axis=0)[:, None])
        for u, v, d in zip(m.u, m.v, m.d, strict=True)
    ]


@block("(3.8)", r"v_{pjk} \le M_{pjk}\, e_{jk}")
def pick_if_stored(m: "SlottingModel") -> list[Any]:
    """A tour picks a product only where it is stored."""
    return [v <= cp.multiply(np.minimum(d, m.Q), m.e) for v, d in zip(m.v, m.d, strict=True)]


@block("(3.10)", r"\sum_{j} u_{ji} \le 1")
def enter_once(m: "SlottingModel") -> list[Any]:
    """A tour enters a location at most once."""
    return [cp.sum(u, axis=0) <= 1 for u in m.u]


@block("(3.19)", r"\sum_{p} v_{pjk} \le Q_{jk}\, e_{jk}")
def capacity_if_stored(m: "SlottingModel") -> list[Any]:
    """A location gives boxes only of its own product, and no more than it holds."""
    return [sum(m.v) <= cp.multiply(m.Q, m.e)]


def _heavy_first(over: str) -> Block:
    """SLAUPR takes its big M over the whole catalogue K, and the reformulations over the ordered products X."""

    @block(
        "(3.14)",
        r"\sum_{k} w_k e_{ik} - \sum_{k} w_k e_{jk} \ge M\,(u_{ij} - 1),"
        rf"\quad M = \max_{{k \in {over}}} w_k",
    )
    def heavy_first(m: "SlottingModel") -> list[Any]:
        """No leg leads to a location with a heavier product."""
        big_m = m.heaviest if over == "K" else m.w.max()
        stored = m.e @ m.w
        return [stored[:, None] - stored[None, :] >= big_m * (u[1:, 1:] - 1) for u in m.u]

    return heavy_first


SLAUPR = Formulation(
    "SLAUPR",
    (
        meet_demand,
        capacity,
        tours.leave_depot("(3.4)"),
        one_product,
        one_location,
        pick_if_visited,
        pick_if_stored,
        tours.leave_once("(3.9)"),
        enter_once,
        tours.mtz(
            "(3.11)",
            r"h_i - h_j + \lvert I \rvert\, u_{ij} \le \lvert I \rvert - 1",
            lambda m, _: len(m.locations),
        ),
        tours.no_loops("(3.12)"),
        tours.balance("(3.13)"),
        _heavy_first("K"),
    ),
)
_tighter_mtz = tours.mtz("(3.20)", r"h_i - h_j + (M_p + 1)\, u_{ij} \le M_p", lambda m, p: m.picks[p] + 1)
SLAUPR_V2 = replace(
    SLAUPR.without("pick_if_stored", "enter_once")
    .replacing("capacity", capacity_if_stored)
    .replacing("subtours", _tighter_mtz)
    .replacing("heavy_first", _heavy_first("X")),
    name="SLAUPR_V2",
)
SLAUPR_V3 = replace(SLAUPR_V2.replacing("subtours", tours.gavish_graves), name="SLAUPR_V3")
FORMULATIONS = {"slaupr": SLAUPR, "slaupr-v2": SLAUPR_V2, "slaupr-v3": SLAUPR_V3}


def stored_products(data: SlottingData, e: np.ndarray | None) -> dict[str, str]:
    pairs = () if e is None else np.argwhere(e.T > 0.5)
    return {data.products[k]: data.locations[j + 1] for k, j in pairs}


class SlottingModel(tours.TourModel):
    """`e`, `Q` and each `v[p]` have a row a storage location and a column a product. `d[p]` is by product."""

    def __init__(self, case: Case, formulation: Formulation = SLAUPR) -> None:
        self.data = data = SlottingData(case)
        check_size(data, formulation.name)
        if shared := [location for location, slots in Counter(data.locations).items() if slots > 1]:
            raise InputError(
                f"{formulation.name} stores one product in a location, and here several may share {some(shared)}. "
                "Use the method exact, layered or search."
            )
        super().__init__(data.locations, data.times, [len(tour.boxes) for tour in case.tours])
        self.formulation = formulation
        self.products = data.products
        self.w, self.heaviest = for_big_m(data.weights, max(case.weights.values()))  # of the whole catalogue
        self.d = np.array([[tour.boxes.get(k, 0) for k in self.products] for tour in case.tours])
        # A model needs a number for "unlimited", and the whole demand is the least that will do.
        self.Q = np.where(np.isinf(data.capacity), data.demand[:, None], data.capacity)[:, 1:].T
        if data.demand.max() > LARGEST_EXACT:
            # A solver's tolerance would be worth whole boxes. A product lies in one place, so its lines can be counted.
            self.d, self.Q = self.d.clip(max=1), (data.fits * data.frequency[:, None])[:, 1:].T
        self.e = cp.Variable(self.Q.shape, boolean=True, name="e")
        self.v = [cp.Variable(self.Q.shape, integer=True, nonneg=True, name=f"v{p}") for p in range(len(self.d))]

    def assignment(self) -> dict[str, str]:
        """Each product's location in the last whole-number solution."""
        return stored_products(self.data, self.e.value)

    def picked(self) -> list[list[int]]:
        """Each tour's products in the order of picking. A route may pass others, which are left out."""
        stored = {location: self.data.number[product] for product, location in self.assignment().items()}
        passed = [[stored[stop] for stop in self.stops(p) if stop in stored] for p in range(len(self.u))]
        return [[k for k in seen if k in tour] for seen, tour in zip(passed, self.data.tours, strict=True)]

    def start_values(self, plan: Start) -> solving.Start:
        """The plan is a slotting result or an assignment. Its tours are routed afresh, exactly."""
        where = start_where(self.data, plan)
        e = np.zeros(self.Q.shape)
        e[where - 1, np.arange(len(where))] = 1
        values = {self.e: e}
        for u, v, d, picked in zip(self.u, self.v, self.d, best_tours(self.data, where), strict=True):
            values[u] = self.arc_matrix([self.locations[where[k]] for k in picked])
            values[v] = e * d
        return values
