"""Put the tables of a case together."""

from collections.abc import Collection, Sequence
from functools import partial
from typing import Any

from wopt.data.case import DEPOT, Case
from wopt.data.floor import Floor
from wopt.errors import InputError
from wopt.files.building import lines, matrix, stock
from wopt.files.building.bins import Bins
from wopt.files.building.geometry import Geometry, MatrixReader
from wopt.files.building.goods import Goods
from wopt.files.building.places import Places
from wopt.files.building.statuses import drop_cancelled
from wopt.files.building.weights import claim_weight_unit
from wopt.files.findings import Findings
from wopt.files.sheets.sheet import Sheet
from wopt.files.tables.days import Calendar
from wopt.files.tables.finding import Found
from wopt.files.tables.header import PLACE_COLUMNS, Header, unnamed
from wopt.files.tables.table import Column, Table, TableRead


class Assembly:
    """One try at a case. It leaves out the `skipped` order lines, and without `walks` all that is about places."""

    def __init__(self, found: Found, skipped: Collection[int] = (), walks: bool = True) -> None:
        self.found, self.options, self.skipped, self.walks = found, found.options, skipped, walks
        self.findings = Findings(warnings=list(found.notes))
        self.tables: dict[str, Table] = {}
        self.fields: dict[str, Any] = {"locations": (DEPOT,), "times": [[0]]}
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
        goods = Goods(self.tables.get("products"), orders, boxes)
        self.fields |= {"weights": goods.weights, "product_names": goods.names}
        unopened = {"locations", "products", "orders"} & self._refused
        self.walks &= "locations" in self.tables or not (unopened or not len(orders))  # or all would seem misplaced
        locations, sole_bins = self._read_places(goods, orders) if self.walks else ([None] * len(orders), {})
        for table in () if self.walks else self.tables.values():
            table.pass_over(*PLACE_COLUMNS)
        due = self._read_week(goods, orders)
        self.fields |= lines.read_tours(orders, (goods.column(orders), boxes, locations), due, sole_bins)

    def _no_lines(self) -> Table:
        """Stands in for order lines that cannot be read, so that the other tables' problems are still listed."""
        return Table("orders", Sheet("", [()]), Header(1, (), {}), self.options, self.findings)

    def _read_lines(self, orders: Table) -> list[int | None]:
        lines.fill_orders_down(orders)
        orders.drop(self.skipped)
        orders.complaints = {cause: rows for cause, rows in orders.complaints.items() if rows[0] not in self.skipped}
        had_lines = len(orders)
        drop_cancelled(orders)
        claim_weight_unit(orders)
        has_capacities = self.options.needs("slotting") and any(t.has("capacity") for t in self.tables.values())
        boxes = lines.read_quantities(orders, has_capacities or "stock" in self.tables)
        orders.pass_over("priority")
        if not len(orders) and not orders.complaints:
            cause = (
                "every line was left out; the warnings say why" if had_lines else "there are no orders below the header"
            )
            raise InputError(f"{orders.sheet.name}: {cause}. Add some to pick.")
        return boxes

    def _read_places(self, goods: Goods, orders: Table) -> tuple[Column, dict[str, str]]:
        """Returns each line's location, and the bins that lines need not name."""
        floor = self._floor()
        naming = (self.tables.get("products"), orders, self._stock_by_bin(), self.tables.get("capacities"))
        drawn = list(floor.locations) if floor else []
        places = Places(self.tables.get("locations"), [table for table in naming if table is not None], drawn)
        bins = Bins(goods, places, orders)
        geometry = Geometry(places, bins.needed, bins.in_use, self.options, self.findings)
        self.fields |= self.findings.attempt(geometry.read, self._matrix(), floor, self._cross_aisles()) or {}
        storage = set(self.fields["locations"][1:])
        self.fields |= bins.fields(storage)
        self._read_room(goods, places, storage)
        return places.column(orders), bins.sole()

    def _stock_by_bin(self) -> Table | None:
        """Stock that says where it lies is today's slotting, unless the products say so."""
        if "stock" not in self.found.roles or ("products" in self.tables and self.tables["products"].has("location")):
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

    def _read_room(self, goods: Goods, places: Places, storage: Collection[str]) -> None:
        if not self.options.needs("slotting"):
            for table in places.of:
                table.pass_over("capacity", "slots")
            return
        self.fields["capacities"] = {
            at: n for at, n in places.counts("capacity").items() if at in storage or at == DEPOT
        }
        self.fields["slots"] = {at: n for at, n in places.counts("slots").items() if at in storage}
        if (limits := self.tables.get("capacities")) is not None:
            pairs = places.column(limits), goods.column(limits)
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

    def _read_week(self, goods: Goods, orders: Table) -> Sequence[int | None]:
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
            self.fields["stock"] = stock.read_stock(arriving, goods.column(arriving), calendar)
        return due
