"""The locations that the tables name, and what they say of each."""

import math
import re
from collections.abc import Sequence

from wopt.data.aisles import Point
from wopt.data.case import DEPOT
from wopt.errors import InputError
from wopt.files.building.addresses import Address
from wopt.files.building.ids import Ids, loosely
from wopt.files.names import location_name, plain
from wopt.files.tables.numbers import LARGEST_NUMBER, split_unit
from wopt.files.tables.table import Column, Table
from wopt.files.tables.units import KILOGRAMS, LOADS, METRES, VOLUMES, factor, scaled

_UNLIMITED = ("unlimited", "no limit", "inf", "∞", "ilimitado")
_NAMELESS = (("aisle", "bay"), ("x", "y"), ("xy",))  # columns that place a location which has no name


class Places:
    """`tables` come in the order in which they are believed: the first that has a kind of column gives it."""

    def __init__(self, listing: Table | None, others: Sequence[Table], drawn: Sequence[str] = ()) -> None:
        self.ids, self.listing = Ids("location"), listing
        self.of: dict[Table, Column] = {}  # each row's location
        if listing is not None:
            self.of[listing] = self._names(listing)
        elif drawn:
            self.ids.add(drawn)
        self.ids.closed = listing is not None
        for table in others:
            if self._means_bins(table):
                self.of[table] = self._names(table)
                for i in (i for i, name in enumerate(self.of[table]) if name == DEPOT):
                    table.complain(i, "the depot stores nothing. Give a storage location.")

    def column(self, table: Table) -> Column:
        return self.of.get(table) or [None] * len(table)

    def complain(self, name: str, cause: str) -> None:
        """At the first row that names the location."""
        for table, names in self.of.items():
            if name in names:
                table.complaints.setdefault(cause, []).append(table.numbers[names.index(name)])
                return
        raise InputError(cause)

    def giving(self, *columns: str) -> Table | None:
        return next((table for table in self.of if all(map(table.has, columns))), None)

    def points(self) -> dict[str, Point]:
        table = next((t for t in self.of if t.has("xy") or t.has("x") or t.has("y")), None)
        if table is None:
            return {}
        return table.per(self.of[table], _points(table), "location", "different coordinates. Give it one place.")

    def addresses(self) -> dict[str, Address]:
        if (table := self.giving("aisle", "bay")) is None:
            return {}
        table.pass_over("level")  # levels cost no walking
        pairs = [
            (a, b) if a and b else None
            for a, b in zip(table.values("aisle", str), table.values("bay", str), strict=True)
        ]
        return table.per(self.of[table], pairs, "location", "different aisles or bays. Give it one place.")

    def counts(self, column: str) -> dict[str, int]:
        """Capacities or slots. Beside a table of locations, another's are not a location's."""
        table = self.giving(column)
        if table is None or self.listing not in (None, table):
            return {}
        unit = plain(table.units[column])
        if unit in KILOGRAMS or unit in VOLUMES:
            table.findings.warn(
                f"{table.sheet.name}: {table.title(column)!r} does not count boxes, so it sets no limit."
            )
            return {}
        if unit in LOADS:
            table.findings.warn(
                f"{table.sheet.name}: {table.title(column)!r} is compared with quantities as they stand."
            )

        def count(text: str) -> int | None:
            return None if text.lower() in _UNLIMITED else table.notation.whole(split_unit(text)[0], column)

        counts = table.values(column, count)
        return table.per(self.of[table], counts, "location", f"different {column}. Give it one number.")

    def _means_bins(self, table: Table) -> bool:
        if not table.has("location"):
            unnamed = self.listing is None or not self.listing.has("location")
            return unnamed and any(all(map(table.has, columns)) for columns in _NAMELESS)
        if self.listing is None or table.name in ("products", "capacities"):
            return True
        known = {loosely(name) for name in self.ids.names}
        if any(loosely(text) in known for text in set(table.peek("location")) if location_name(text) != DEPOT):
            return True
        table.findings.warn(
            f"{table.sheet.name}: {table.title('location')!r} names none of the locations, so it is not where the "
            "boxes lie."
        )
        return False

    def _names(self, table: Table) -> Column:
        if _numbers_bins_within_a_bay(table) and "level" not in table.columns:
            table.columns["level"] = table.columns.pop("location")
        if table.has("location") or not len(table):
            return self.ids.read(
                table, required=table is self.listing or table.name == "capacities", listing=table is self.listing
            )
        # A location without a name is called after its address, or else its coordinates.
        if table.has("aisle") and table.has("bay"):
            parts = zip(*(table.values(column, str) for column in ("aisle", "bay", "level")), strict=True)
            names = ["-".join(filter(None, part)) if part[0] and part[1] else None for part in parts]
        else:
            names = [point and "({:.12g}, {:.12g})".format(*point) for point in _points(table)]
        for i, name in enumerate(names):
            if name and self.ids.closed and name not in self.ids.names:
                table.complain(i, f"location {name!r} is not among the locations. Correct it, or add it there.")
        self.ids.add(name for name in names if name and not self.ids.closed)
        return names


def _numbers_bins_within_a_bay(table: Table) -> bool:
    """Whether a bin is called 1 or B, and many bays have one of that name."""
    if not all(map(table.has, ("location", "aisle", "bay"))):
        return False
    bins = set(zip(*map(table.peek, ("location", "aisle", "bay")), strict=True))
    return len({name for name, _, _ in bins}) < len(bins) and all(len(name) <= 2 for name, _, _ in bins)


def _points(table: Table) -> list[Point | None]:
    """In the table's own unit of length, or in metres if it has several."""
    if not (table.has("x") or table.has("y")):
        return table.values("xy", lambda text: _pair(table, text))
    units = {
        split_unit(text)[1] or table.units.get(axis, "") for axis in "xy" for text in set(table.peek(axis)) if text
    }
    mixed = len({METRES[plain(unit)] for unit in units if plain(unit) in METRES}) > 1

    def length(text: str, axis: str) -> float:
        number, unit = split_unit(text)
        metres = factor(unit, METRES, axis) if unit else METRES.get(plain(table.units[axis]), 1)
        return scaled(table.notation.number(number, axis, -math.inf), metres if mixed else 1)

    xs, ys = table.values("x", lambda text: length(text, "x")), table.values("y", lambda text: length(text, "y"))
    for i, pair in enumerate(zip(table.peek("x"), table.peek("y"), strict=True)):
        if bool(pair[0]) != bool(pair[1]):
            table.complain(i, f"{'xy'[bool(pair[0])]} is empty. Fill it in, or remove the row.")
    return [None if x is None or y is None else (x, y) for x, y in zip(xs, ys, strict=True)]


def _pair(table: Table, text: str) -> Point:
    inside = re.sub(r"^(POINT)?\s*[(\[{]|[)\]}]$", "", text).strip()
    parts = next((found for mark in (";", ", ", "|", "/", None, ",") if len(found := inside.split(mark)) == 2), None)
    if parts is None:
        raise InputError(f"the coordinates are {text!r}. Write them as x and y, as in [19.5, 21].")
    try:
        x, y = (float(part.replace(",", ".")) for part in parts)  # a pair has no marks for thousands
    except ValueError:
        x = y = math.nan
    if not (abs(x) <= LARGEST_NUMBER and abs(y) <= LARGEST_NUMBER):
        raise InputError(f"the coordinates are {text!r}, which are not two usable numbers. Write them in digits.")
    return x, y
