"""Find a sheet's header, and say which column is which."""

from collections.abc import Collection, Mapping, Sequence
from itertools import islice, pairwise, zip_longest
from typing import NamedTuple

from wopt.errors import InputError
from wopt.files.names import IGNORE, column_named, plain
from wopt.files.options import ColumnFlag
from wopt.files.sheets.sheet import HEADER_WITHIN, Sheet

PLACE_COLUMNS = ("location", "x", "y", "xy", "aisle", "bay", "level", "capacity", "slots")
_GOODS = ("weight", "weight_unit", "unit", "name")
# Each table's required columns, and those that it may have.
LAYOUTS: dict[str, tuple[tuple[str, ...], tuple[str, ...]]] = {
    "orders": (
        ("order", "product"),
        ("quantity", "pallet", "due_day", "priority", "status", "cancelled", "line_weight", *_GOODS, *PLACE_COLUMNS),
    ),
    "products": (("product",), (*_GOODS, *PLACE_COLUMNS)),
    "locations": ((), (*PLACE_COLUMNS, "product")),
    "stock": (("product", "quantity"), ("day", "location", "unit", "status")),
    "capacities": (("location", "product", "capacity"), ()),
    "cross_aisles": (("y",), ()),
    "travel_times": (("start", "end", "time"), ()),
    "priorities": (("order", "priority"), ()),
}
_BY_FLAG = 0  # the best rank that a column can have


class Header(NamedTuple):
    row: int  # its last, counted from 1
    cells: Sequence[str]
    columns: dict[str, list[int]]  # the equally likely places of each of our columns
    dismissed: Collection[int] = ()  # by a flag
    runners_up: Mapping[str, int] = {}  # the next likeliest place of a column, where no flag chose it

    def lacks(self, table: str) -> list[str]:
        found = self.columns.keys()
        if table == "locations":
            return [] if "location" in found or {"aisle", "bay"} <= found else ["location"]
        return [name for name in LAYOUTS[table][0] if name not in found]


def find_header(sheet: Sheet, table: str, flags: Sequence[ColumnFlag], scopes: Collection[str]) -> Header:
    """The early row that names the most columns, or two rows that name more together."""
    rows = early_rows(sheet)
    if not rows:
        raise InputError(f"{sheet.name}: it is empty. Fill it in, or remove it.")

    def read(number: int, cells: Sequence[str]) -> Header:
        return _read(number, cells, table, flags, (table, *scopes))

    def merit(header: Header) -> tuple[int, int]:
        return -len(header.lacks(table)), len(header.columns)

    candidates = [read(*row) for row in rows]
    for (_, upper), (number, lower) in pairwise(rows):
        if sum(map(bool, upper)) > 1 and not any(letter.isdigit() for cell in (*upper, *lower) for letter in cell):
            pairs = zip_longest(upper, lower, fillvalue="")
            candidates.append(read(number, [_joined(*pair) for pair in pairs]))
    best = max(candidates, key=merit)
    return best if best.columns else max(candidates, key=lambda header: sum(map(bool, header.cells)))


def unnamed(place: int) -> str:
    """What a column without a header is called."""
    return f"column {place + 1}"


def early_rows(sheet: Sheet) -> list[tuple[int, Sequence[str]]]:
    return list(islice(((number, cells) for number, cells in enumerate(sheet.rows, 1) if any(cells)), HEADER_WITHIN))


def _joined(upper: str, lower: str) -> str:
    """`Order` above `No` is one name. Below a group's heading, the lower one may be the whole name."""
    both = f"{upper} {lower}".strip()
    return lower if not column_named(both) and not column_named(upper) and column_named(lower) else both


def _read(
    number: int, cells: Sequence[str], table: str, flags: Sequence[ColumnFlag], scopes: Collection[str]
) -> Header:
    wanted, flags = sum(LAYOUTS[table], ()), [_facing(flag, cells, scopes) for flag in flags]
    ranked: dict[str, list[tuple[int, int]]] = {}
    dismissed = []
    for i, cell in enumerate(cells):
        name, rank = (column_named(cell) if len(cell) < 200 else None) or ("", 0)
        if table == "travel_times" and name == "location":
            name = "start"
        cell = cell or unnamed(i)
        matching = [flag for flag in flags if flag.name in (*wanted, IGNORE) and flag.matches(cell, scopes)]
        if matching:
            flag = max(matching, key=lambda f: (f.is_scoped_to(cell, scopes), plain(f.header) == plain(cell)))
            name, rank = flag.name, _BY_FLAG
        if name == IGNORE:
            dismissed.append(i)
        elif name in wanted:
            ranked.setdefault(name, []).append((rank, i))
    columns = {name: [i for rank, i in found if rank == min(found)[0]] for name, found in ranked.items()}
    if "status" in ranked and min(ranked["status"])[0] != _BY_FLAG:  # an order's and a line's both count
        columns["status"] = [i for _, i in ranked["status"]]
    others = {name: [i for _, i in sorted(found) if i not in columns[name]] for name, found in ranked.items()}
    runners_up = {name: found[0] for name, found in others.items() if found and min(ranked[name])[0] != _BY_FLAG}
    return Header(number, cells, columns, dismissed, runners_up)


def _facing(flag: ColumnFlag, cells: Sequence[str], scopes: Collection[str]) -> ColumnFlag:
    turned = flag.other_way_round
    return turned if turned and not any(flag.matches(cell, scopes) for cell in cells) else flag
