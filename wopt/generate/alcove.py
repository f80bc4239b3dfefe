"""An alcove of the bakery: six locations, few enough for the thesis's slotting models to solve live."""

import math
import random

from wopt.data.case import DEPOT, Case
from wopt.data.tour import Tour
from wopt.errors import check_choice

CAPACITIES = ("tight", "exact", "roomy")

_FLOOR = """
    seconds per step: 2
    A##A##A
    .......
    .#####.
    .......
    B#@#B#B
"""
_WEIGHTS = {"sugar": 25.0, "flour": 12.0, "bread": 8.0, "bagels": 8.0, "buns": 5.0, "wafers": 2.0}
_ORDERS = ({"flour": 4, "buns": 4, "wafers": 3}, {"bread": 4, "bagels": 3, "buns": 4})
_TODAY = {"flour": "B2", "bread": "B1", "bagels": "B3", "buns": "A1", "wafers": "A3"}


def alcove_case() -> Case:
    """Two orders, chosen so that each block of SLAUPR raises the objective in turn. Nobody orders sugar."""
    tours = [Tour(f"O{n}", None, boxes) for n, boxes in enumerate(_ORDERS, start=1)]
    small = {"B1": 5, "B2": 5}
    return Case.on_floor(_FLOOR, name="alcove", weights=_WEIGHTS, tours=tours, capacities=small, slotting=_TODAY)


def random_alcove(seed: int, orders: int = 2) -> Case:
    """The alcove with other orders: each asks for 2 to 4 boxes of three of its five products."""
    rng = random.Random(seed)
    drawn = [{product: rng.randint(2, 4) for product in rng.sample(list(_TODAY), 3)} for _ in range(orders)]
    tours = [Tour(f"O{n}", None, boxes) for n, boxes in enumerate(drawn, start=1)]
    return alcove_case().replace(name=f"alcove {seed}", tours=tours, slotting={})


def with_capacity(case: Case, level: str) -> Case:
    """The case with a new capacity for every location and product, and no slotting.

    `exact` is the product's whole demand, and `roomy` is five times that. `tight` is `exact`, except that the
    two locations nearest the depot hold at most 60 % of the largest demand (but always the smallest).
    """
    check_choice("capacity", level, CAPACITIES)
    demand = case.demand
    boxes = {(j, k): demand[k] * (5 if level == "roomy" else 1) for j in case.storage for k in demand}
    if level == "tight" and demand:
        most = max(math.ceil(0.6 * max(demand.values())), min(demand.values()))
        nearest = sorted(case.storage, key=lambda location: case.time(DEPOT, location))[:2]
        boxes |= {(j, k): min(demand[k], most) for j in nearest for k in demand}
    return case.replace(capacities={}, product_capacities=boxes, slotting={})
