"""Which sheet holds which table: by a flag, by its name, by a name that is nearly right, or by its columns."""

import re
from collections.abc import Callable
from difflib import get_close_matches
from pathlib import Path

from wopt import limits
from wopt.errors import InputError
from wopt.files.findings import Findings, ids_text
from wopt.files.names import FURTHER_TABLES, IGNORE, TABLES, column_named, plain
from wopt.files.options import ColumnFlag, Options
from wopt.files.sheets.sources import Source, sources_at
from wopt.files.tables.header import LAYOUTS, Header, early_rows, find_header, unnamed
from wopt.files.tables.table import Table
from wopt.files.tables.tidying import tidy

_SPELLINGS = FURTHER_TABLES | TABLES
_MAIN = ("orders", "products", "locations")
_IDS = ("order", "product", "location")


class Found:
    """The tables at a path. `notes` says which were guessed, and what was left."""

    def __init__(self, path: Path, options: Options) -> None:
        self.path, self.options, self.sources = path, options, sources_at(path, options)
        self.roles: dict[str, Source] = {}
        self.notes: list[str] = []
        self._left = list(self.sources)
        self._follow_flags()
        self._claim(lambda source: self._named(source, 0), sure=True)
        self._claim(lambda source: self._named(source, -1) if path.is_dir() else None, sure=True)
        tidy_case = all(table in self.roles for table in _MAIN)  # beside which other files are seldom part of it
        self._claim(self._nearly_named)
        if tidy_case and options.purpose == "batching":  # which cannot do without stock
            self._claim(lambda source: "stock" if self._partly_named(source) == "stock" else None)
        if not tidy_case:
            self._claim(self._partly_named)
            self._claim(self._laid_out_as)
        self.ignored = [source.name for source in self._left if _is_loose(source) or not self._is_empty(source)]
        if self.ignored:
            self.notes.append(
                f"Not read: {ids_text(self.ignored)}. "
                'To use one, say what it holds, as in tables={"its name": "stock"} (--table NAME=stock).'
            )

    def open(self, name: str, findings: Findings) -> Table:
        return open_table(self.roles[name], name, self._flags_for(name, findings), self.options, findings)

    def header(self, source: Source, table: str, flags: tuple[ColumnFlag, ...] | None = None) -> Header:
        return find_header(source.sheet(), table, self.options.columns if flags is None else flags, _scopes(source))

    def unmatched_flags(self) -> list[ColumnFlag]:
        return [
            flag
            for flag in self.options.columns
            if not any(has_header(source, table, flag) for table, source in self.roles.items() if table != "floor")
        ]

    def _follow_flags(self) -> None:
        for typed, table in self.options.tables.items():
            named = [source for source in self._left if plain(typed) in map(plain, _scopes(source))]
            if not named:
                there = ids_text(source.name for source in self.sources)
                raise InputError(f"--table {typed}={table} matches no file or sheet. There are: {there}.")
            if table in self.roles:
                raise InputError(
                    f"{self.roles[table].name} and {named[0].name} cannot both hold the {table}. Join them."
                )
            self._left = [source for source in self._left if source not in (named if table == IGNORE else named[:1])]
            self.roles |= {} if table == IGNORE else {table: named[0]}

    def _claim(self, role_of: Callable[[Source], str | None], sure: bool = False) -> None:
        claims: dict[str, list[Source]] = {}
        for source in self._left:
            if (sure or source.visible) and (table := role_of(source)) and table not in self.roles:
                claims.setdefault(table, []).append(source)
        for table, (source, *rivals) in claims.items():
            # Loose CSV files beside a workbook of the same case are the case.
            rivals = [rival for rival in rivals if _is_loose(rival) or not _is_loose(source)]
            if len(rivals) == 1 and _is_loose(rivals[0]) and not _is_loose(source):
                source, rivals = rivals[0], []
            if rivals and (sure or table == "orders"):
                raise InputError(
                    f"{source.name} and {rivals[0].name} both hold the {table}. Remove one, join them, "
                    f'or choose with tables={{"{source.titles[0]}": "{table}"}} (--table).'
                )
            if not rivals:
                self.roles[table] = source
                self._left.remove(source)
                if not sure and len(self.sources) > 1:
                    self.notes.append(f"{source.name}: it was read as the {table.replace('_', ' ')}.")

    def _named(self, source: Source, title: int) -> str | None:
        """Orders without products are the heads of the order lines, if another file has those."""
        table = TABLES.get(plain(source.titles[title]))
        is_heads = table == "orders" and not self._fits(source, table)
        return None if is_heads and any(self._fits(other, "orders", by_name=False) for other in self.sources) else table

    def _nearly_named(self, source: Source) -> str | None:
        for title in source.titles:
            name = plain(re.sub(r"\(\d+\)$", "", title))  # as a browser numbers a second download
            for close in get_close_matches(name, _SPELLINGS, 1, cutoff=0.88):
                if self._fits(source, _SPELLINGS[close]):
                    return _SPELLINGS[close]
        return None

    def _partly_named(self, source: Source) -> str | None:
        names = [plain(title) for title in source.titles]
        tables = (table for word, table in _SPELLINGS.items() if any(word.removesuffix("s") in name for name in names))
        return next((table for table in tables if table not in self.roles and self._fits(source, table)), None)

    def _laid_out_as(self, source: Source) -> str | None:
        if len(self.sources) == 1:
            return "orders"
        if len([other for other in self.sources if not self._is_empty(other)]) == 1:
            return "orders" if source in self._left and not self._is_empty(source) else None
        return next((table for table in (*_MAIN, "travel_times") if self._fits(source, table, by_name=False)), None)

    def _fits(self, source: Source, table: str, by_name: bool = True) -> bool:
        """Whether its columns are those of the table. Lines of orders fit nothing else."""
        try:
            if table == "floor":
                return source.text().count("@") == 1 and "," not in source.text().split("@")[1]
            is_orders, header = not self.header(source, "orders").lacks("orders"), self.header(source, table)
        except InputError:
            return by_name and not self._is_empty(source)  # so that its fault is told
        if table == "orders" or is_orders:
            return table == "orders" and is_orders
        if table == "travel_times" and by_name:
            return True
        telling = {"products": {"weight", "location", "aisle", "xy", "x"}, "locations": {"x", "xy", "aisle"}}
        return not header.lacks(table) and (by_name or bool(telling.get(table, {"time"}) & header.columns.keys()))

    def _is_empty(self, source: Source) -> bool:
        try:
            return source.file.stat().st_size < 10**6 and not early_rows(source.sheet())
        except (InputError, OSError):
            return False

    def _flags_for(self, table: str, findings: Findings) -> tuple[ColumnFlag, ...]:
        """A flag such as ID=product is meant for the table that needs it, not for one that has a `Product ID` too."""
        kept, source = list(self.options.columns), self.roles[table]
        for flag in (flag for flag in self.options.columns if flag.name in _IDS and ":" not in flag.header):
            own = self.header(source, table, tuple(other for other in kept if other != flag))
            if flag.name not in own.columns or (column_named(flag.header) or ("",))[0] == flag.name:
                continue
            rival = own.cells[own.columns[flag.name][0]]
            if has_header(source, table, flag) and not flag.matches(rival, ()) and self._needed_elsewhere(flag):
                kept.remove(flag)
                findings.warn(
                    f"{source.name}: {rival!r} stays the {flag.name} here, since {flag.header}={flag.name} serves "
                    f"another table. If it is meant for this one too, add --column '{table}:{flag.header}={flag.name}'."
                )
        return tuple(kept)

    def _needed_elsewhere(self, flag: ColumnFlag) -> bool:
        return any(
            has_header(source, table, flag) and flag.name not in self.header(source, table, ()).columns
            for table, source in self.roles.items()
            if flag.name in sum(LAYOUTS.get(table, ()), ())
        )


def open_table(source: Source, name: str, flags: tuple[ColumnFlag, ...], options: Options, findings: Findings) -> Table:
    sheet = source.sheet()
    header = find_header(sheet, name, flags, _scopes(source))
    if name == "orders" and not header.columns and sum(map(bool, header.cells)) < 2:
        raise InputError(
            f"{sheet.name}: this is not a case. Give order lines below a header, a workbook, a folder of tables, "
            "or a published tour."
        )
    if missing := header.lacks(name):
        raise InputError(no_column(sheet.name, header, missing))
    table = Table(name, sheet, header, options, findings)
    if len(table) > limits.ORDER_LINES:
        raise InputError(f"{sheet.name}: the limit of every method is {limits.ORDER_LINES:,} rows. Take fewer weeks.")
    tidy(table)
    return table


def no_column(source: str, header: Header, missing: list[str]) -> str:
    return (
        f"{source}, row {header.row}: there is no column {' and no '.join(missing)}. "
        f"The header has: {', '.join(header.cells)[:200]}. "
        f'Rename a column, or map it with columns={{"Your header": "{missing[0]}"}} (--column).'
    )


def _scopes(source: Source) -> tuple[str, ...]:
    return (*source.titles, source.name, source.file.name)


def _is_loose(source: Source) -> bool:
    return source.name == source.file.name


def has_header(source: Source, table: str, flag: ColumnFlag) -> bool:
    try:
        sheet, scopes = source.sheet(), (table, *_scopes(source))
        rows = [find_header(sheet, table, [flag], scopes).cells, *(row for _, row in early_rows(sheet)[:2])]
    except InputError:
        return False
    cells = [cell or unnamed(i) for row in rows for i, cell in enumerate(row)]
    return any(way.matches(cell, scopes) for way in (flag, flag.other_way_round) if way for cell in cells)
