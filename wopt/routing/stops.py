"""One tour as every routing method sees it."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from wopt.data.case import DEPOT, Case, Tour
from wopt.errors import InputError, some


class Stops(NamedTuple):
    """Index 0 is the depot, and the stops follow from heavy to light."""

    locations: list[str]
    times: np.ndarray
    weights: list[float]  # of stops 1, 2, ...

    def cost(self, order: Sequence[int]) -> float:
        return float(sum(self.times[i, j] for i, j in pairwise([0, *order, 0])))


class Walk(NamedTuple):
    """A method's answer for one tour."""

    order: list[int]  # of the stops
    bound: float | None = None


def stops_of(case: Case, tour: Tour) -> Stops:
    products = case.heaviest_first(tour.boxes)
    if homeless := [p for p in products if p not in case.slotting]:
        raise InputError(
            f"Routing needs to know where products are stored, and {some(homeless)} of {tour.label} "
            "has no location. Fill the location column of products.csv, or slot the case first."
        )
    locations = [DEPOT, *(case.slotting[p] for p in products)]
    return Stops(locations, case.times_between(locations), [case.weights[p] for p in products])
