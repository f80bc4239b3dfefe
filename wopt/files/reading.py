"""Read a case."""

from collections import Counter
from collections.abc import Container
from os import PathLike
from pathlib import Path
from typing import Any

from wopt.case import DEPOT, Case, Tour
from wopt.errors import InputError
from wopt.files.geometry import read_geometry
from wopt.files.published import read_published
from wopt.files.rows import rows_of
from wopt.files.sheets import Sheet, open_sheets

Fields = dict[str, Any]  # of a Case


def read_case(path: str | PathLike[str]) -> Case:
    """Read a folder of CSV files, a workbook with a sheet for each, or a published tour. See docs/case-files.md."""
    path = Path(path)
    if path.is_file() and path.suffix.lower() not in (".xlsx", ".xlsm"):
        return read_published(path)
    find = open_sheets(path)

    def needed(table: str) -> Sheet:
        if (sheet := find(table)) is None:
            raise InputError(f"{path}: there is no {f'{table}.csv' if path.is_dir() else f'sheet {table}'}.")
        return sheet

    fields = read_geometry(needed("locations"), find("travel_times"), find("floor"))
    storage = set(fields["locations"]) - {DEPOT}
    fields |= _products(needed("products"), storage)
    fields |= _orders(needed("orders"), fields["weights"])
    if stock := find("stock"):
        fields |= _stock(stock, fields["weights"])
    if capacities := find("capacities"):
        fields |= _capacities(capacities, storage, fields["weights"])
    return Case(name=path.resolve().name if path.is_dir() else path.stem, **fields)


def _products(sheet: Sheet, storage: Container[str]) -> Fields:
    weights: dict[str, float] = {}
    names: dict[str, str] = {}
    stored: dict[str, str] = {}
    for row in rows_of(sheet, ["product", "weight"], ["location", "name"]):
        product = row.new("product", weights)
        weights[product] = row.number("weight")
        if row.has("name"):
            names[product] = row.text("name")
        if row.has("location"):
            if row.text("location").lower() == DEPOT:
                raise row.error("the depot stores nothing.")
            location = row.known("location", storage)
            if location in stored:
                raise row.error(f"{location} already holds {stored[location]}. A location holds one product.")
            stored[location] = product
    slotting = {product: location for location, product in stored.items()}
    return {"weights": weights, "product_names": names, "slotting": slotting}


def _orders(sheet: Sheet, products: Container[str]) -> Fields:
    boxes: dict[tuple[str, str | None], Counter[str]] = {}
    due_days: dict[str, int] = {}
    has_pallets: dict[str, bool] = {}
    for row in rows_of(sheet, ["order", "product", "quantity"], ["pallet", "due_day"]):
        order, pallet = row.text("order"), row.cells.get("pallet") or None
        if has_pallets.setdefault(order, pallet is not None) != (pallet is not None):
            raise row.error(f"order {order} has a pallet on some rows and none on others.")
        boxes.setdefault((order, pallet), Counter())[row.known("product", products)] += row.whole("quantity", 1)
        if row.has("due_day") and due_days.setdefault(order, row.whole("due_day", 1)) != row.whole("due_day"):
            raise row.error(f"order {order} is due on day {due_days[order]} in an earlier row.")
    if not boxes:
        raise InputError(f"{sheet.name}: there are no orders below the header.")
    return {"tours": tuple(Tour(*key, lines) for key, lines in boxes.items()), "due_days": due_days}


def _stock(sheet: Sheet, products: Container[str]) -> Fields:
    stock: Counter[tuple[str, int]] = Counter()
    for row in rows_of(sheet, ["product", "day", "quantity"]):
        stock[row.known("product", products), row.whole("day")] += row.whole("quantity")
    return {"stock": stock}


def _capacities(sheet: Sheet, storage: Container[str], products: Container[str]) -> Fields:
    capacities = {}
    for row in rows_of(sheet, ["location", "product", "capacity"]):
        pair = row.known("location", storage), row.known("product", products)
        if pair in capacities:
            raise row.error(f"the capacity of {pair[0]} for {pair[1]} is given twice.")
        capacities[pair] = row.whole("capacity")
    return {"product_capacities": capacities}
