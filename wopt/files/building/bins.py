"""Where the products lie today."""

from collections import Counter
from collections.abc import Collection
from typing import Any

from wopt.data.case import DEPOT
from wopt.files.building.goods import Goods
from wopt.files.building.places import Places
from wopt.files.tables.numbers import readings, split_unit
from wopt.files.tables.table import Column, Table

Found = dict[str, list[str]]  # locations by product


class Bins:
    """The products' table is believed, else the locations' or the stock's. Order lines place what those leave out."""

    def __init__(self, goods: Goods, places: Places, orders: Table) -> None:
        holding = {table.name: table for table in places.of if table.has("product")}
        table = next((holding[name] for name in ("products", "locations", "stock") if name in holding), None)
        self._listed = {} if table is None else _listed(table, goods.column(table, False), places.column(table))
        on_lines = _found(goods.column(orders), places.column(orders), most_used_first=True)
        self._all = self._listed | {p: found for p, found in on_lines.items() if p not in self._listed}
        self.needed = {at for p in goods.ordered for at in (*self._all.get(p, ()), *on_lines.get(p, ()))}
        self.in_use = self.needed.union(*self._all.values())

    def fields(self, storage: Collection[str]) -> dict[str, Any]:
        bins = {p: kept for p, found in self._all.items() if (kept := [at for at in found if at in storage])}
        return {
            "slotting": {product: found[0] for product, found in bins.items()},
            "other_bins": {product: found[1:] for product, found in bins.items()},
        }

    def sole(self) -> dict[str, str]:
        """The bins that a line need not name, since all the product's lines name the same."""
        return {p: found[0] for p, found in self._all.items() if len(found) == 1 and p not in self._listed}


def _listed(table: Table, products: Column, locations: Column) -> Found:
    bins = _found(products, locations)
    if table.name != "stock":
        return bins
    has_some = [any(readings(split_unit(text)[0]).values()) for text in table.peek("quantity")]
    stocked = _found([p if some else None for p, some in zip(products, has_some, strict=True)], locations)
    empty = (p in stocked and at not in stocked[p] for p, at in zip(products, locations, strict=True))
    table.warn(table.rows_where(empty), "this bin is empty, so the product is picked from its others.")
    return bins | stocked


def _found(products: Column, locations: Column, most_used_first: bool = False) -> Found:
    pairs = Counter(zip(products, locations, strict=True))
    bins: Found = {}
    for product, location in pairs:
        if product and location and location != DEPOT:
            bins.setdefault(product, []).append(location)
    for product, found in bins.items() if most_used_first else ():
        found.sort(key=lambda location: -pairs[product, location])
    return bins
