"""The workbook that a student overwrites with a warehouse of their own."""

from collections import Counter

import numpy as np

from wopt.files.saving import Table

_GUIDE = [
    ("sheet", "what to put there"),
    ("all", "These rows are invented. Replace them with yours, and keep the sheet names and the headers."),
    ("all", "Format id columns as text, or your spreadsheet will turn 007 into 7. Extra columns are ignored."),
    ("locations", "One must be named depot. x and y are in seconds of walking. Capacity, in boxes, may be blank."),
    ("products", "The weight is of one box. The location is today's; routing needs it, slotting does not."),
    ("orders", "A row a product. Without pallets, an order is one tour. Only batching needs due_day."),
    ("stock", "Only batching needs it. Day 0 is the opening stock; later boxes can be picked the day after."),
    ("days", "Numbers from 1, weekday names or dates."),
    ("more", "For true walking times add a sheet travel_times or floor: see docs/case-files.md."),
]
_GOODS = {"Flour": 12, "Tortillas": 10.5, "Biscuits": 8, "Bagels": 7, "Loaves": 7, "Buns": 5.5, "Toast": 3, "Wafers": 2}
_WEEKDAYS = ("Monday", "Tuesday", "Wednesday")


def template_tables() -> dict[str, Table]:
    rng = np.random.default_rng(17)
    racks = [(f"{aisle}{bay}", 8 * x, 4 * bay, 200) for x, aisle in enumerate("ABCD") for bay in (1, 2, 3)]
    ids, homes = [f"{7 * number:03}" for number in range(1, len(_GOODS) + 1)], rng.permutation(len(racks))
    products = [(p, *good, racks[home][0]) for p, good, home in zip(ids, _GOODS.items(), homes, strict=False)]
    lines = [
        (f"O{order + 1}", str(pallet + 1), ids[k], int(rng.integers(2, 15)), _WEEKDAYS[order // 2])
        for order in range(6)
        for pallet in range(1 + order % 2)
        for k in sorted(rng.choice(len(ids), 4, replace=False))
    ]
    demand: Counter[str] = Counter()
    for _, _, product, boxes, _ in lines:
        demand[product] += boxes
    stock = [row for p in ids for row in ((p, 0, demand[p] * 2 // 3), (p, "Tuesday", demand[p] // 3 + 1))]
    return {
        "Read me": _GUIDE,
        "locations": [("location", "x", "y", "capacity"), ("depot", 12, 0, None), *racks],
        "products": [("product", "name", "weight", "location"), *products],
        "orders": [("order", "pallet", "product", "quantity", "due_day"), *lines],
        "stock": [("product", "day", "quantity"), *stock],
    }
