"""The week generator of section 4.2.3."""

import math
from bisect import bisect_right
from collections import Counter
from collections.abc import Mapping
from numbers import Integral

import numpy as np

from wopt.data.case import Case
from wopt.data.tour import Tour
from wopt.errors import InputError, check_choice
from wopt.generate.bakery import Catalogue, bakery_catalogue, bakery_warehouse

# The least and the most of each figure, by size of week.
TABLE_4_1 = {
    "small": {"orders": (70, 90), "products": (104, 128), "lines": (2612, 3928), "most pallets": (1, 36)},
    "medium": {"orders": (100, 120), "products": (128, 140), "lines": (3803, 5149), "most pallets": (1, 35)},
    "large": {"orders": (130, 160), "products": (138, 146), "lines": (5092, 6157), "most pallets": (1, 37)},
}
OMEGA = 0.1
ARRIVALS = ("uniform", "early", "late", "daily")
_MOST_DRAWS = 200


def week(
    orders: int = 80,
    *,
    opening_stock: float = 0.4,
    in_transit: float = 0.6,
    least_delivery: float = 0.2,
    arrivals: str = "uniform",
    all_due_last_day: bool = False,
    days: int = 5,
    omega: float = OMEGA,
    seed: int = 0,
) -> Case:
    """A synthetic week in the bakery's warehouse.

    `opening_stock` and `in_transit` are shares of each product's demand. `least_delivery` is the α of
    section 4.2.3, and `omega` its Ω. One seed gives the same orders whatever the stock. With the thesis's Ω
    and a number of orders that Table 4.1 lists, the orders are drawn again until they lie inside its ranges.

    `arrivals` is the distribution of delivery days. `uniform` is the thesis's. With `early` each day is half as
    likely as the one before, with `late` twice as likely, and with `daily` every box draws a day of its own.
    """
    check_choice("distribution of arrivals", arrivals, ARRIVALS)
    for name, value, least in (("orders", orders, 1), ("days", days, 2), ("seed", seed, 0)):
        if not isinstance(value, Integral) or value < least:
            raise InputError(f"{name} must be a whole number of at least {least}, not {value}.")
    if not (0 <= least_delivery <= 1 and 0 <= omega <= 1 and 0 <= opening_stock <= 10 and 0 <= in_transit <= 10):
        raise InputError("Give shares as fractions, such as 0.4 for 40 %.")
    order_rng, due_rng, stock_rng = np.random.default_rng([seed, orders]).spawn(3)
    case = _draw_orders(orders, omega, order_rng)
    due = [days] * orders if all_due_last_day else due_rng.integers(1, days + 1, orders).tolist()
    stock = {}
    for product, demand in case.demand.items():
        opening = math.ceil(round(opening_stock * demand, 6))
        transit = math.ceil(round((opening_stock + in_transit) * demand, 6)) - opening
        supply = {0: opening, **_deliveries(transit, days, least_delivery, arrivals, stock_rng)}
        stock.update({(product, day): boxes for day, boxes in supply.items() if boxes})
    kind = "-friday" * all_due_last_day + f"-{arrivals}" * (arrivals != "uniform")
    name = f"week-{orders}-{opening_stock * 100:.0f}-{in_transit * 100:.0f}{kind}-s{seed}"
    return case.replace(name=name, due_days=dict(zip(case.orders, due, strict=True)), stock=stock)


def week_figures(case: Case) -> dict[str, int]:
    """The figures of Table 4.1. A line is one product of one order, and pallets are the most in any order."""
    return {
        "orders": len(case.orders),
        "products": len(case.demand),
        "lines": len({(tour.order, product) for tour in case.tours for product in tour.boxes}),
        "most pallets": max(Counter(tour.order for tour in case.tours).values()),
    }


def _draw_orders(orders: int, omega: float, rng: np.random.Generator) -> Case:
    catalogue = bakery_catalogue()
    sized = [row for row in TABLE_4_1.values() if row["orders"][0] <= orders <= row["orders"][1]]
    ranges = sized[0] if sized and omega == OMEGA else {}
    for _ in range(_MOST_DRAWS):
        # Drawing without replacement lowers a size's frequency each time that it is used.
        weeks = math.ceil(orders / len(catalogue.order_sizes))
        sizes = rng.permutation(catalogue.order_sizes * weeks)[:orders]
        if not _inside({"lines": int(sizes.sum())}, ranges):
            continue
        frequency = np.array([*catalogue.frequency.values()], dtype=float) * weeks
        tours = []
        for number, size in enumerate(sizes, start=1):
            pallets = _palletise(_draw_order(catalogue, frequency, size, omega, rng), catalogue, rng)
            order = f"O{number:0{len(str(orders))}}"
            tours += [Tour(order, str(pallet), boxes) for pallet, boxes in enumerate(pallets, start=1)]
        case = bakery_warehouse().with_tours(tours)
        if _inside(week_figures(case), ranges):
            return case
    raise InputError(f"No week of {orders} orders fell inside Table 4.1. Try another seed.")


def _inside(figures: Mapping[str, int], ranges: Mapping[str, tuple[int, int]]) -> bool:
    return all(low <= figures.get(name, low) <= high for name, (low, high) in ranges.items())


def _draw_order(
    catalogue: Catalogue, frequency: np.ndarray, size: int, omega: float, rng: np.random.Generator
) -> dict[str, int]:
    """Each product comes from those with the most requests left, and `frequency` is lowered as it does."""
    products, ranked = list(catalogue.frequency), np.argsort(-frequency, kind="stable").tolist()
    left = (-frequency[ranked]).tolist()  # ascending, for bisection
    order = {}
    for product_draw, boxes_draw in rng.random((size, 2)).tolist():
        choice = int(product_draw * bisect_right(left, left[0] + omega * (left[-1] - left[0])))
        k = ranked.pop(choice)
        del left[choice]
        frequency[k] -= 1
        order[products[k]] = 1 + int(boxes_draw * catalogue.most_boxes[products[k]])
    return order


def _palletise(order: dict[str, int], catalogue: Catalogue, rng: np.random.Generator) -> list[dict[str, int]]:
    """Our reading of (4.22): full pallets of one product first, then the remainders share pallets."""
    full: list[dict[str, int]] = []
    mixed: list[dict[str, int]] = []
    room = 0
    for product, boxes in order.items():
        whole, rest = divmod(boxes, catalogue.full_pallet[product])
        full += [{product: catalogue.full_pallet[product]}] * whole
        if rest == 0:
            continue
        if rest > room:
            mixed.append({})
            room = int(rng.integers(*catalogue.mixed_pallet, endpoint=True))
        mixed[-1][product] = rest
        room -= rest
    return full + mixed


def _deliveries(boxes: int, days: int, least_share: float, shape: str, rng: np.random.Generator) -> dict[int, int]:
    """One to three deliveries before the last day. Each takes a drawn share, and the last what is left."""
    if shape == "daily":
        return dict(enumerate(rng.multinomial(boxes, np.full(days - 1, 1 / (days - 1))).tolist(), start=1))
    count = min(int(rng.integers(1, 4)), days - 1)
    if shape == "uniform":
        drawn = rng.permutation(days - 1)[:count]
    else:
        odds = (2.0 if shape == "late" else 0.5) ** np.arange(days - 1)
        drawn = rng.choice(days - 1, count, replace=False, p=odds / odds.sum())
    *early, last = sorted((drawn + 1).tolist())
    arrivals, left = {}, boxes
    for day in early:
        arrivals[day] = min(left, math.ceil(boxes * rng.uniform(least_share, 1)))
        left -= arrivals[day]
    return {**arrivals, last: left}
