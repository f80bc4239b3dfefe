"""Put the tables of a case together."""

from collections import Counter
from collections.abc import Collection, Sequence
from functools import partial
from typing import Any

from wopt.data.case import DEPOT, Case
from wopt.data.floor import Floor
from wopt.errors import InputError
from wopt.files.building import lines, matrix, products, stock
from wopt.files.building.geometry import Geometry, MatrixReader
from wopt.files.building.ids import Ids
from wopt.files.building.places import Places
from wopt.files.building.statuses import drop_cancelled
from wopt.files.findings import Findings, ids_text
from wopt.files.sheets.sheet import Sheet
from wopt.files.tables.days import Calendar
from wopt.files.tables.finding import Found
from wopt.files.tables.header import Header, unnamed
from wopt.files.tables.numbers import readings, split_unit
from wopt.files.tables.table import ERROR_VALUES, Table, TableRead

Column = Sequence[str | None]
_PLACE_COLUMNS = ("location", "x", "y", "xy", "aisle", "bay", "level", "capacity", "slots")


class Assembly:
    """One try at a case. It leaves out the `skipped` order lines, and without `walks` all that is about places."""

    def __init__(self, found: Found, skipped: Collection[int] = (), walks: bool = True) -> None:
        self.found, self.options, self.skipped, self.walks = found, found.options, skipped, walks
        self.findings = Findings(warnings=list(found.notes))
        self.tables: dict[str, Table] = {}
        self.fields: dict[str, Any] = {"locations": (DEPOT,), "times": [[0]]}
        self.product_ids, self.products_of = Ids("product"), dict[Table, Column]()
        self._refused: set[str] = set()
        self._whole_sheets: list[TableRead] = []

    def case(self, name: str) -> Case | None:
        """None once every problem is noted."""
        self._open_tables()
        self.findings.attempt(self._read)
        self.findings.problems += [problem for table in self.tables.values() for problem in table.problems()]
        return None if self.findings.problems else self.findings.attempt(lambda: Case(name=name, **self.fields))

    def accounts(self) -> list[TableRead]:
        read = [*(table.account() for table in self.tables.values()), *self._whole_sheets]
        unread = self.found.roles.keys() - {account.table for account in read}
        return [*read, *map(self._unread, sorted(unread))]

    def _unread(self, table: str) -> TableRead:
        """A table that was not needed, or that lacks a column. Then its header shows what there is to choose from."""
        source = self.found.roles[table]
        header = Findings().attempt(self.found.header, source, table) if table in self._refused else None
        if header is None:
            return TableRead(source.name, table, None)
        titles = [cell or unnamed(i) for i, cell in enumerate(header.cells)]
        known = {titles[i]: column for column, (i, *_) in header.columns.items()}
        others = tuple(title for title in titles if title not in known)
        return TableRead(source.name, table, None, 0, tuple(known.items()), (), others, tuple(titles))

    def _open_tables(self) -> None:
        wanted = {
            "locations": self.walks,
            "cross_aisles": self.walks and not self.options.cross_aisles,
            "products": True,
            "orders": True,
            "stock": self.options.needs("batching"),
            "capacities": self.walks and self.options.needs("slotting"),
        }
        for name in (name for name in wanted if wanted[name] and name in self.found.roles):
            with self.findings.noting():
                self.tables[name] = self.found.open(name, self.findings)
                if name == "stock":
                    drop_cancelled(self.tables[name])
        self._refused = {name for name in self.found.roles if wanted.get(name) and name not in self.tables}
        if "orders" not in self.found.roles:
            path = self.found.path
            self.findings.problems.append(
                f"{path}: there is no {'orders.csv' if path.is_dir() else 'sheet orders'}, nor any other table with "
                "an order and a product column. Add it, or name it with tables= (--table NAME=orders)."
            )

    def _read(self) -> None:
        boxes = self.findings.attempt(self._read_lines, self.tables["orders"]) if "orders" in self.tables else None
        orders, boxes = (self._no_lines(), []) if boxes is None else (self.tables["orders"], boxes)
        self._read_products(orders, boxes)
        unopened = {"locations", "products", "orders"} & self._refused
        self.walks &= "locations" in self.tables or not (unopened or not len(orders))  # or all would seem misplaced
        locations, sole_bins = self._read_places(orders) if self.walks else ([None] * len(orders), {})
        for table in () if self.walks else self.tables.values():
            table.pass_over(*_PLACE_COLUMNS)
        due = self._read_week(orders)
        self.fields |= lines.read_tours(orders, (self.products_of[orders], boxes, locations), due, sole_bins)

    def _no_lines(self) -> Table:
        """Stands in for order lines that cannot be read, so that the other tables' problems are still listed."""
        return Table("orders", Sheet("", [()]), Header(1, (), {}), self.options, self.findings)

    def _read_lines(self, orders: Table) -> list[int | None]:
        lines.fill_orders_down(orders)
        orders.drop(self.skipped)
        orders.complaints = {cause: rows for cause, rows in orders.complaints.items() if rows[0] not in self.skipped}
        had_lines = len(orders)
        drop_cancelled(orders)
        products.claim_weight_unit(orders)
        has_capacities = self.options.needs("slotting") and any(t.has("capacity") for t in self.tables.values())
        boxes = lines.read_quantities(orders, has_capacities or "stock" in self.tables)
        orders.pass_over("priority")
        if not len(orders) and not orders.complaints:
            cause = (
                "every line was left out; the warnings say why" if had_lines else "there are no orders below the header"
            )
            raise InputError(f"{orders.sheet.name}: {cause}. Add some to pick.")
        return boxes

    def _read_products(self, orders: Table, boxes: list[int | None]) -> None:
        listing, ids = self.tables.get("products"), self.product_ids
        if listing is not None:
            unnamed = (not name or name in ERROR_VALUES for name in listing.peek("product"))
            weightless = (not kg or kg in ERROR_VALUES for kg in listing.peek("weight"))
            empty = listing.rows_where(map(all, zip(unnamed, weightless, strict=True)))
            listing.drop(empty, "it names no product, and was left out.")
            self.products_of[listing], ids.closed = ids.read(listing, required=True, listing=True), True
            products.claim_weight_unit(listing)
        self.products_of[orders] = ids.read(orders, required=True)
        self.ordered = {product for product in self.products_of[orders] if product}
        if listing is not None and self.options.purpose and self.ordered:
            listing.excused = set(listing.rows_where(p and p not in self.ordered for p in self.products_of[listing]))
        weighing = next((t for t in self.products_of if t.has("weight") or t.has("line_weight")), None)
        weights = {}
        if weighing is not None:
            weights = products.read_weights(weighing, self.products_of[weighing], boxes if weighing is orders else None)
        source = next(iter(self.products_of) if weighing is None else iter([weighing])).sheet.name
        naming = next((table for table in self.products_of if table.has("name")), orders)
        self.fields["product_names"] = products.read_names(naming, self.products_of[naming])
        refused = weighing is not None and any("weight" in cause for cause in weighing.complaints)  # and so not missing
        heard = Findings() if refused and not (weighing and weighing.excused) else self.findings
        self.fields["weights"] = products.complete_weights(ids.names, weights, self.ordered, source, heard)

    def _other_products(self, table: Table, required: bool) -> Column:
        """Where the order lines are the only list of products, stock may name more. Those are left out."""
        if table not in self.products_of:
            named, weights = self.product_ids.read(table, required), self.fields["weights"]
            if others := [product for product in named if product and product not in weights]:
                self.findings.warn(f"{table.sheet.name}: no order asks for {ids_text(others)}, so it was left out.")
            self.products_of[table] = [product if product in weights else None for product in named]
        return self.products_of[table]

    def _read_places(self, orders: Table) -> tuple[Column, dict[str, str]]:
        """Returns each line's location, and the bins that lines need not name."""
        floor, listing = self._floor(), self.tables.get("locations")
        naming = [
            t
            for t in (self.tables.get("products"), orders, self._stock_by_bin(), self.tables.get("capacities"))
            if t is not None
        ]
        places = Places(listing, naming, list(floor.locations) if floor else ())
        holding = next(
            (
                t
                for t in places.of
                if t.name != "orders"
                and t.name != "capacities"
                and t.has("product")
                and (t is not listing or self._lacks_bins())
            ),
            None,
        )
        listed = {} if holding is None else self._listed_bins(holding, places)
        on_lines = _bins(self.products_of[orders], places.column(orders), most_used_first=True)
        bins = listed | {product: found for product, found in on_lines.items() if product not in listed}
        needed = {at for p in self.ordered for at in (*bins.get(p, ()), *on_lines.get(p, ()))}
        in_use = needed.union(*bins.values())
        geometry = Geometry(places, needed, in_use, self.options, self.findings)
        self.fields |= self.findings.attempt(geometry.read, self._matrix(), floor, self._cross_aisles()) or {}
        storage = set(self.fields["locations"][1:])
        bins = {product: kept for product, found in bins.items() if (kept := [at for at in found if at in storage])}
        self.fields["slotting"] = {product: found[0] for product, found in bins.items()}
        self.fields["other_bins"] = {product: found[1:] for product, found in bins.items()}
        self._read_room(places, storage)
        sole = {product: found[0] for product, found in bins.items() if len(found) == 1 and product not in listed}
        return places.column(orders), sole

    def _listed_bins(self, table: Table, places: Places) -> dict[str, list[str]]:
        held, locations = self._other_products(table, False), places.column(table)
        bins = _bins(held, locations)
        if table.name == "stock":
            has_some = [any(readings(split_unit(text)[0]).values()) for text in table.peek("quantity")]
            stocked = _bins([p if some else None for p, some in zip(held, has_some, strict=True)], locations)
            empty = table.rows_where(
                p in stocked and at not in stocked[p] for p, at in zip(held, locations, strict=True)
            )
            table.warn(empty, "this bin is empty, so the product is picked from its others.")
            bins |= stocked
        return bins

    def _lacks_bins(self) -> bool:
        return "products" not in self.tables or not self.tables["products"].has("location")

    def _stock_by_bin(self) -> Table | None:
        """Stock that says where it lies is today's slotting, unless the products say so."""
        if "stock" not in self.found.roles or not self._lacks_bins():
            return None
        if "stock" not in self.tables:
            unheard = Findings()
            table = unheard.attempt(self.found.open, "stock", unheard)
            if table is None or not table.has("location"):
                return None
            self.tables["stock"] = self.found.open("stock", self.findings)
            drop_cancelled(self.tables["stock"])
            self.tables["stock"].pass_over("day", "quantity", "unit")
        return self.tables["stock"]

    def _read_room(self, places: Places, storage: Collection[str]) -> None:
        if not self.options.needs("slotting"):
            for table in places.of:
                table.pass_over("capacity", "slots")
            return
        self.fields["capacities"] = {
            at: n for at, n in places.counts("capacity").items() if at in storage or at == DEPOT
        }
        self.fields["slots"] = {at: n for at, n in places.counts("slots").items() if at in storage}
        if (limits := self.tables.get("capacities")) is not None:
            pairs = places.column(limits), self._other_products(limits, True)
            self.fields["product_capacities"] = stock.read_capacities(limits, *pairs)

    def _floor(self) -> Floor | None:
        if (source := self.found.roles.get("floor")) is None:
            return None
        floor = Floor.from_text(source.text(), source.name)
        self._whole_sheets.append(TableRead(source.name, "floor", len(floor.rows)))
        return floor

    def _cross_aisles(self) -> Sequence[float]:
        if (table := self.tables.get("cross_aisles")) is None:
            return self.options.cross_aisles
        ys = table.values("y", lambda text: table.notation.number(text, "y", -float("inf")), required=True)
        return [y for y in ys if y is not None]

    def _matrix(self) -> MatrixReader | None:
        if (source := self.found.roles.get("travel_times")) is None:
            return None
        header = self.found.header(source, "travel_times")
        if {"start", "end"} <= header.columns.keys():
            table = self.found.open("travel_times", self.findings)
            self.tables["travel_times"] = table
            return partial(matrix.read_pairs, table)
        sheet = source.sheet()
        if sheet.remark:
            self.findings.warn(f"{sheet.name}: {sheet.remark}")
        self._whole_sheets.append(TableRead(source.name, "travel_times", max(0, sum(map(any, sheet.rows)) - 1)))
        return lambda names, extend: matrix.read_square(sheet, names, extend, self.options, self.findings)

    def _read_week(self, orders: Table) -> Sequence[int | None]:
        """Returns each line's due day."""
        if not self.options.needs("batching"):
            orders.pass_over("due_day")
            return [None] * len(orders)
        arriving = self.tables.get("stock")
        calendar = Calendar(
            orders.texts("due_day"), arriving.peek("day") if arriving else (), self.options, self.findings
        )
        due = orders.values("due_day", calendar.due_day)
        if arriving is not None:
            self.fields["stock"] = stock.read_stock(arriving, self._other_products(arriving, True), calendar)
        return due


def _bins(products: Column, locations: Column, most_used_first: bool = False) -> dict[str, list[str]]:
    pairs = Counter(zip(products, locations, strict=True))
    bins: dict[str, list[str]] = {}
    for product, location in pairs:
        if product and location and location != DEPOT:
            bins.setdefault(product, []).append(location)
    for product, found in bins.items() if most_used_first else ():
        found.sort(key=lambda location: -pairs[product, location])
    return bins
