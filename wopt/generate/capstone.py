"""The starter data of the capstone projects: a small week, and the tables that `wopt` itself does not model."""

import numpy as np

from wopt.data.case import Case
from wopt.files.saving import Table
from wopt.generate.weeks import week

_DAYS_OF_LIFE = {"border": 6, "north": 9, "port": 12}  # that must be left on the due day, by destination
_VEHICLES: Table = [
    ["vehicle", "places", "kg", "cost"],
    ["van", 4, 2400, 180],
    ["lorry", 10, 6000, 350],
    ["trailer", 22, 14000, 600],
]


def capstone_case(orders: int = 30, seed: int = 0) -> Case:
    """A synthetic week for the capstones, with 70 % of demand in stock and 60 % in transit."""
    return week(orders, opening_stock=0.7, in_transit=0.6, seed=seed).replace(name="capstone")


def capstone_tables(case: Case, seed: int = 0) -> dict[str, Table]:
    """`lots`, `customers`, `holding` and `vehicles` for any week, each with its header first. All are invented."""
    rng = np.random.default_rng(seed)
    lots: list[list[object]] = []
    for (product, day), boxes in (case.stock or {}).items():
        old = int(boxes * rng.uniform(0, 0.5)) if day == 0 else 0  # part of the opening stock is near its end
        for amount, life in ((old, rng.integers(5, 13)), (boxes - old, rng.integers(14, 22))):
            if amount:
                lots.append([f"L{len(lots) + 1:03}", product, day, amount, day + int(life)])
    places = rng.choice(list(_DAYS_OF_LIFE), len(case.orders)).tolist()
    pallets = [sum(tour.order == order for tour in case.tours) for order in case.orders]
    customers = [
        [order, place, _DAYS_OF_LIFE[place], 200 + 60 * size]
        for order, place, size in zip(case.orders, places, pallets, strict=True)
    ]
    return {
        "lots": [["lot", "product", "day", "quantity", "last_day"], *lots],
        "customers": [["order", "destination", "days_of_life", "late_cost"], *customers],
        "holding": [["product", "cost"], *([product, int(rng.integers(2, 11)) / 100] for product in case.demand)],
        "vehicles": _VEHICLES,
    }
