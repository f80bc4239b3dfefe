"""Read a case's products, orders, stock and capacities."""

import re
from collections import Counter
from collections.abc import Collection
from typing import Any

from wopt import limits
from wopt.data.case import DEPOT
from wopt.data.tour import Tour
from wopt.files.days import Calendar
from wopt.files.findings import Findings
from wopt.files.rows import Row

Fields = dict[str, Any]  # of a Case; they may hold None once a problem is noted
Names = Collection[str] | None


def read_products(rows: list[Row], locations: Names, findings: Findings) -> Fields:
    weights: dict[str, float | None] = {}
    names: dict[str, str] = {}
    stored: dict[str, str] = {}
    for row in rows:
        product, weight = findings.attempt(row.new, "product", weights), findings.attempt(row.number, "weight")
        if product is None:
            continue
        weights[product] = weight
        if row.has("name"):
            names[product] = row.text("name")
        if row.has("location"):
            with findings.noting():
                location = _storage(row, locations)
                if location in stored:
                    raise row.error(f"{location} already holds {stored[location]}. Give each product its own location.")
                stored[location] = product
    slotting = {product: location for location, product in stored.items()}
    return {"weights": weights, "product_names": names, "slotting": slotting}


def read_orders(rows: list[Row], products: Names, calendar: Calendar, findings: Findings) -> Fields:
    boxes: dict[tuple[str, str | None], Counter[str]] = {}
    due_days: dict[str, int] = {}
    has_pallets: dict[str, bool] = {}
    for row in rows:
        order, pallet = findings.attempt(row.text, "order"), _pallet(row)
        product, quantity = findings.attempt(row.known, "product", products), findings.attempt(row.whole, "quantity", 1)
        due = findings.attempt(calendar.due_day, row) if row.has("due_day") else None
        if order is None:
            continue
        with findings.noting():
            if due is not None and due_days.setdefault(order, due) != due:
                raise row.error(f"order {order} is due on day {due_days[order]} in an earlier row. Give it one day.")
            if has_pallets.setdefault(order, pallet is not None) != (pallet is not None):
                raise row.error(f"order {order} has a pallet on some rows only. Fill in the others.")
            if product and quantity:
                lines = boxes.setdefault((order, pallet), Counter())
                if product not in lines and len(lines) == limits.STOPS_A_TOUR:
                    lines[product] = quantity
                    raise row.error(f"a tour may have {limits.STOPS_A_TOUR:,} products. Split {order} into pallets.")
                lines[product] += quantity
    return {"tours": tuple(Tour(*key, lines) for key, lines in boxes.items()), "due_days": due_days}


def read_stock(rows: list[Row], products: Names, calendar: Calendar, findings: Findings) -> Fields:
    stock: Counter[tuple[str | None, int | None]] = Counter()
    for row in rows:
        key = findings.attempt(row.known, "product", products), findings.attempt(calendar.arrival_day, row)
        stock[key] += findings.attempt(row.whole, "quantity") or 0
    return {"stock": stock}


def read_capacities(rows: list[Row], locations: Names, products: Names, findings: Findings) -> Fields:
    capacities = {}
    for row in rows:
        pair = findings.attempt(_storage, row, locations), findings.attempt(row.known, "product", products)
        if all(pair) and pair in capacities:
            findings.problems.append(f"{row.place}: {pair[0]} has two capacities for {pair[1]}. Remove one.")
        capacities[pair] = findings.attempt(row.whole, "capacity")
    return {"product_capacities": capacities}


def _storage(row: Row, locations: Names) -> str:
    if row.text("location") == DEPOT:
        raise row.error("the depot stores nothing. Give a storage location.")
    return row.known("location", locations)


def _pallet(row: Row) -> str | None:
    """Pallets are counted, so 1.0 is pallet 1."""
    return re.sub(r"^(\d+)[.,]0+$", r"\1", row.text("pallet")) if row.has("pallet") else None
