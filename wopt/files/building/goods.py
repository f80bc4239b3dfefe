"""A case's products: those of their own table, or else those that the order lines name."""

from collections.abc import Sequence

from wopt.files.building.ids import Ids
from wopt.files.building.weights import claim_weight_unit, complete_weights, read_weights
from wopt.files.findings import Findings, ids_text
from wopt.files.names import plain
from wopt.files.sheets.sheet import UNSAVED
from wopt.files.tables.table import ERROR_VALUES, Column, Table


class Goods:
    def __init__(self, listing: Table | None, orders: Table, boxes: Sequence[int | None]) -> None:
        self._ids, self._of = Ids("product"), dict[Table, Column]()
        if listing is not None:
            _drop_unnamed(listing)
            claim_weight_unit(listing)
            self._of[listing], self._ids.closed = self._ids.read(listing, required=True, listing=True), True
        self._of[orders] = self._ids.read(orders, required=True)
        self.ordered = {product for product in self._of[orders] if product}
        if listing is not None and orders.options.purpose and self.ordered:
            listing.excused = set(listing.rows_where(p and p not in self.ordered for p in self._of[listing]))
        naming = next((table for table in self._of if table.has("name")), orders)
        self.names, self.weights = read_names(naming, self._of[naming]), self._weights(orders, boxes)

    def column(self, table: Table, required: bool = True) -> Column:
        """Each row's product. Where the order lines are the only list, stock may name more, which are left out."""
        if table not in self._of:
            named = self._ids.read(table, required)
            if others := [product for product in named if product and product not in self.weights]:
                table.findings.warn(f"{table.sheet.name}: no order asks for {ids_text(others)}, so it was left out.")
            self._of[table] = [product if product in self.weights else None for product in named]
        return self._of[table]

    def _weights(self, orders: Table, boxes: Sequence[int | None]) -> dict[str, float]:
        weighing = [table for table in self._of if table.has("weight") or table.has("line_weight")]
        table = [*weighing, *self._of][0]
        read = read_weights(table, self._of[table], boxes if table is orders else None) if weighing else {}
        # A weight that is refused is not also missing.
        refused = any("weight" in cause and rows[0] not in table.excused for cause, rows in table.complaints.items())
        heard = Findings() if refused else table.findings
        return complete_weights(self._ids.names, read, self.ordered, table.sheet.name, heard)


def _drop_unnamed(listing: Table) -> None:
    pairs = zip(listing.peek("product"), listing.peek("weight"), strict=True)
    empty = listing.rows_where(all(not cell or cell in ERROR_VALUES for cell in pair) for pair in pairs)
    listing.drop(empty, "it names no product, and was left out.")


def read_names(table: Table, products: Column) -> dict[str, str]:
    """Names are only shown, so any column and any of a product's names will do."""
    if not table.has("name"):
        return {}
    place = next(i for i in table.columns["name"] if any(table.cells(i)))
    pairs = dict.fromkeys((p, name) for p, name in zip(products, table.cells(place), strict=True) if p and name)
    names = dict(reversed(pairs))
    if table.name == "orders" and len(names) < len(pairs) and plain(table.header.cells[place]) in ("name", "nombre"):
        return {}  # the customer's, then
    blanked = ERROR_VALUES | {UNSAVED, "NULL"}
    table.warn(table.rows_where(name in blanked for name in table.use("name", place)), "name holds no value.")
    return {p: str(names[p]) for p, _ in pairs if names[p] not in blanked}
