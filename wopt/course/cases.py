"""Small seeded cases for the checks: few enough locations to enumerate, on a floor that draws well."""

import numpy as np

from wopt.data.case import Case
from wopt.data.tour import Tour

FLOOR = """
    #A#A#A#A#A#
    #.........#
    #.#B#.#B#.#
    #.........#
    #C#C#@#C#C#
"""
_GOODS = ("flour", "bread", "buns", "bagels", "cake", "toast", "wafers", "rolls", "pies", "tarts", "scones")


def small_pallet(seed: int, stops: int = 5, classes: int = 3) -> Case:
    """One tour with so many different weights. Product number k of `weights` is at location number k + 1."""
    rng = np.random.default_rng([seed, stops])
    racks = rng.choice(Case.on_floor(FLOOR).storage, stops, replace=False).tolist()
    levels = rng.choice(np.arange(2.0, 13), min(classes, stops), replace=False)
    goods, weights = _GOODS[:stops], rng.permutation(np.resize(levels, stops)).tolist()
    return Case.on_floor(
        FLOOR,
        racks,
        weights=dict(zip(goods, weights, strict=True)),
        slotting=dict(zip(goods, racks, strict=True)),
        tours=[Tour("O1", None, dict.fromkeys(goods, 1))],
    )


def small_warehouse(seed: int, locations: int = 5, products: int = 4, orders: int = 2) -> Case:
    """A slotting case with a weight tie, in which every product is ordered and the orders overlap."""
    case, rng = small_pallet(seed, locations), np.random.default_rng([seed, locations, products])
    goods = _GOODS[:products]
    tours = []
    for number in range(orders):
        asked = [p for k, p in enumerate(goods) if k % orders == number or rng.random() < 0.5] or goods[:1]
        tours.append(Tour(f"O{number + 1}", None, {p: int(rng.integers(1, 6)) for p in asked}))
    weights = rng.permutation(np.resize(rng.choice(np.arange(2.0, 13), max(1, products - 1), replace=False), products))
    return case.replace(
        weights=dict(zip(goods, weights.tolist(), strict=True)),
        slotting={p: case.slotting[p] for p in goods},
        tours=tours,
    )


def small_week(seed: int, orders: int = 4, days: int = 3, products: int = 2) -> Case:
    """Orders of one or two pallets, with stock that runs short. The last order is due on the last day."""
    rng, goods = np.random.default_rng([seed, orders, days]), _GOODS[:products]
    tours = [
        Tour(
            f"O{order}", str(pallet), {p: int(rng.integers(1, 5)) for p in goods if rng.random() < 0.6} or {goods[0]: 2}
        )
        for order in range(1, orders + 1)
        for pallet in range(1, int(rng.integers(2, 4)))
    ]
    case = small_pallet(seed, products).with_tours(tours)
    due = [*rng.integers(1, days + 1, orders - 1).tolist(), days]
    stock = {
        (product, day): int(boxes)
        for product, demand in case.demand.items()
        for day, boxes in enumerate(rng.multinomial(demand, np.full(days, 1 / days)))
    }
    return case.replace(due_days=dict(zip(case.orders, due, strict=True)), stock=stock)
