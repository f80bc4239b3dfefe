"""Rows of a sheet as typed values. Each complaint names the file, the row, the cause and the remedy."""

import re
from collections.abc import Collection, Container, Iterator, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from wopt.data.case import DEPOT
from wopt.errors import InputError
from wopt.files.findings import Findings
from wopt.files.names import DEPOTS, column_named, plain
from wopt.files.numbers import evident_marks, readings
from wopt.files.options import Options
from wopt.files.sheets import HEADER_WITHIN, Sheet

LARGEST_NUMBER = 1e12
_NUMERIC = ("x", "y", "capacity", "weight", "quantity")


@dataclass(frozen=True)
class Notation:
    """What is known of a sheet's decimal mark."""

    given: str | None = None  # by the user
    evident: str | None = None  # from its other numbers
    usual: str | None = "."  # for its kind of file; it settles fractions, but not counts such as 1.000

    @classmethod
    def of(cls, sheet: Sheet, numbers: Iterator[str], options: Options) -> "Notation":
        marks = evident_marks(numbers)
        usual = "." if sheet.delimiter == "," and "," not in marks else None
        return cls(options.decimal, marks.pop() if len(marks) == 1 else None, usual)


@dataclass(frozen=True)
class Row:
    place: str
    cells: dict[str, str]
    notation: Notation = Notation()

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def has(self, column: str) -> bool:
        return bool(self.cells.get(column))

    def text(self, column: str) -> str:
        if not self.has(column):
            raise self.error(f"{column} is empty. Fill it in, or remove the row.")
        return location_name(self.cells[column]) if column == "location" else str(self.cells[column])

    def known(self, column: str, among: Collection[str] | None) -> str:
        """`among` is None when its own table could not be read, and then anything passes."""
        name = self.text(column)
        if among is not None and name not in among:
            if re.fullmatch(r"\d+[.,]0", name) and name[:-2] in among:  # an export took the id for a number
                return name[:-2]
            alike = _alike(name, among) if len(among) <= 500 else []
            remedy = f"Correct it (to {alike[0]!r}?)" if alike else "Correct it"
            raise self.error(f"{column} {name!r} is not among the {column}s. {remedy}, or add it there.")
        return name

    def new(self, column: str, seen: Container[str]) -> str:
        if self.text(column) in seen:
            raise self.error(f"{column} {self.text(column)!r} is listed twice. Remove or rename one.")
        return self.text(column)

    def number(self, column: str, least: float = 0, counted: bool = False) -> float:
        text, notation = self.text(column), self.notation
        meanings = {mark: x for mark, x in readings(self.cells[column]).items() if notation.given in (None, mark)}
        if not meanings or max(map(abs, meanings.values())) > LARGEST_NUMBER:
            raise self.error(f"{column} is {text!r}, which is not a usable number. Write digits alone, with no unit.")
        mark = notation.evident or (None if counted else notation.usual)
        if len(set(meanings.values())) > 1 and mark is None:
            raise self.error(
                f"{column} is {text}, which could be {meanings['.']:g} or {meanings[',']:g}. "
                'Give the decimal mark with decimal="." or decimal="," (--decimal).'
            )
        value = meanings.get(mark or "", next(iter(meanings.values())))
        if value < least:
            raise self.error(f"{column} is {text}, and must be at least {least:g}. Correct it, or remove the row.")
        return value

    def whole(self, column: str, least: int = 0) -> int:
        value = self.number(column, least, counted=True)
        if not value.is_integer():
            raise self.error(f"{column} is {self.cells[column]}, and must be a whole number. Round it.")
        return int(value)


def _alike(name: str, among: Collection[str]) -> list[str]:
    """Likely corrections: first, ids whose leading zeros a spreadsheet may have dropped."""
    return [other for other in among if other.lstrip("0") == name.lstrip("0")] or get_close_matches(name, among, 1)


def location_name(text: str) -> str:
    return DEPOT if len(text) in (5, 8) and text[0] in "dD" and plain(text) in DEPOTS else str(text)


def filled_rows(sheet: Sheet) -> list[tuple[str, list[str]]]:
    """Each row that is not blank, with its place."""
    rows = [(f"{sheet.name}, row {number}", cells) for number, cells in enumerate(sheet.rows, 1) if any(cells)]
    if not rows:
        raise InputError(f"{sheet.name}: it is empty. Fill it in, or remove it.")
    return rows


def rows_of(
    sheet: Sheet, required: Sequence[str], optional: Sequence[str], options: Options, findings: Findings
) -> list[Row]:
    """The rows below the header, which is the early row that names the most columns."""
    rows, wanted = filled_rows(sheet), [*required, *optional]
    candidates = [_columns(cells, wanted, options) for _, cells in rows[:HEADER_WITHIN]]
    start = max(range(len(candidates)), key=lambda i: (len(candidates[i].keys() & required), len(candidates[i])))
    (place, header), columns = rows[start], candidates[start]
    if missing := [name for name in required if name not in columns]:
        raise InputError(
            f"{place}: there is no column {' and no '.join(missing)}. The header has: {', '.join(header)[:200]}. "
            f'Rename a column, or map it with columns={{"Your header": "{missing[0]}"}} (--column).'
        )
    del columns.get("name", [])[1:]  # names are only shown, so any will do
    for name, places in columns.items():
        if len(places) > 1:
            raise InputError(
                f"{place}: {header[places[0]]!r} and {header[places[1]]!r} could both be the {name}. "
                f'Remove one, or choose with columns={{"{header[places[0]]}": "{name}"}} (--column).'
            )
    body = []
    for place, cells in rows[start + 1 :]:
        if sheet.delimiter and any(cells[len(header) :]):
            findings.problems.append(f"{place}: it has more cells than the header. Quote the text with a separator.")
        elif cells != header:  # a printed report repeats its header on each page
            body.append((place, {name: cells[i] for name, (i,) in columns.items() if i < len(cells)}))
    notation = Notation.of(sheet, (cells.get(name, "") for _, cells in body for name in _NUMERIC), options)
    return [Row(place, cells, notation) for place, cells in body if any(cells.values())]


def _columns(header: list[str], wanted: list[str], options: Options) -> dict[str, list[int]]:
    """Where each wanted column may be. The user's mapping beats our own name, which beats a usual one."""
    ranked: dict[str, list[tuple[int, int]]] = {}
    for i, cell in enumerate(header):
        mapped = options.columns.get(plain(cell))
        name = mapped if mapped in wanted else column_named(cell)
        if name in wanted:
            ranked.setdefault(name, []).append((0 if mapped == name else 1 if plain(cell) == plain(name) else 2, i))
    return {name: [i for rank, i in found if rank == min(found)[0]] for name, found in ranked.items()}
