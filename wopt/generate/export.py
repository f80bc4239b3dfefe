"""An invented week of picks as a warehouse system might export it, with the blemishes that lesson 17 is about."""

import numpy as np

from wopt.generate.bakery import bakery_catalogue

_AISLES, _BAYS, _PRODUCTS, _ORDERS = "ABCDE", 6, 30, 120
_HEADER = ("Order No", "Status", "Ref", "Description", "Qty", "Box weight", "Bin", "Picker")


def export_text() -> str:
    rng = np.random.default_rng(17)
    catalogue = bakery_catalogue()
    goods = rng.permutation(list(catalogue.weights))[:_PRODUCTS].tolist()
    racks = [f"{aisle}-{bay:02}-1" for aisle in _AISLES for bay in range(1, _BAYS + 1)]
    bins = {product: [rack] for product, rack in zip(goods, rng.permutation(racks).tolist(), strict=True)}
    bins[goods[0]].append(bins[goods[9]][0])  # the best seller overflows into another product's bin
    weights = {product: f"{catalogue.weights[product]:g} kg".replace(".", ",") for product in goods}
    weights[goods[2]] = f"{1000 * catalogue.weights[goods[2]]:g} g"
    weights[goods[20]] = "#N/A"
    popularity = 1 / np.arange(2, _PRODUCTS + 2)
    rows, total = [], 0
    for order in range(_ORDERS):
        lines = rng.choice(_PRODUCTS, rng.integers(2, 7), replace=False, p=popularity / popularity.sum())
        status, sign = {1: ("Cancelled", 1), 40: ("Cancelled", 1), 77: ("Picked", -1)}.get(order, ("Picked", 1))
        for number, product in enumerate(goods[k] for k in lines[: 2 if order in (1, 77) else None]):
            boxes, place = sign * int(rng.integers(1, 13)), bins[product][int(rng.integers(len(bins[product])))]
            first = (f"{'RT' if sign < 0 else 'SO'}-{1001 + order}", status) if number == 0 else ("", "")
            name = catalogue.names[product]
            rows.append(
                (*first, product[1:].zfill(4), name, str(boxes), weights[product], place, f"Shift {order % 2 + 1}")
            )
            total += boxes
    table = [("Pick history, week 12 (synthetic)",), (), _HEADER, *rows, ("Total", "", "", "", str(total), "", "", "")]
    return "".join(";".join(row) + "\n" for row in table)
