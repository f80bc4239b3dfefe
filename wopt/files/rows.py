"""Rows of a sheet as typed values. Each complaint names the file, the row and the cause."""

import math
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass

from wopt.errors import InputError
from wopt.files.sheets import Sheet

LARGEST_NUMBER = 1e12


@dataclass(frozen=True)
class Row:
    place: str
    cells: dict[str, str]

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def has(self, column: str) -> bool:
        return bool(self.cells.get(column))

    def text(self, column: str) -> str:
        if not self.has(column):
            raise self.error(f"{column} is empty.")
        return self.cells[column]

    def known(self, column: str, among: Container[str]) -> str:
        if self.text(column) not in among:
            raise self.error(f"{column} {self.cells[column]!r} is not among the {column}s.")
        return self.cells[column]

    def new(self, column: str, seen: Container[str]) -> str:
        if self.text(column) in seen:
            raise self.error(f"{column} {self.cells[column]!r} is listed twice.")
        return self.cells[column]

    def number(self, column: str, least: float = 0) -> float:
        text = self.text(column)
        try:
            value = math.nan if "_" in text else float(text)
        except ValueError:
            value = math.nan
        if not abs(value) <= LARGEST_NUMBER:
            raise self.error(f"{column} is {text!r}, which is not a usable number.")
        if value < least:
            raise self.error(f"{column} is {text}, and must be at least {least:g}.")
        return value

    def whole(self, column: str, least: int = 0) -> int:
        value = self.number(column, least)
        if not value.is_integer():
            raise self.error(f"{column} is {self.cells[column]}, and must be a whole number.")
        return int(value)


def filled_rows(sheet: Sheet) -> list[tuple[str, list[str]]]:
    """Each row that is not blank, with its place. The first is the header."""
    rows = [(f"{sheet.name}, row {number}", cells) for number, cells in enumerate(sheet.rows, 1) if any(cells)]
    if not rows:
        raise InputError(f"{sheet.name}: it is empty.")
    return rows


def rows_of(sheet: Sheet, required: Sequence[str], optional: Sequence[str] = ()) -> Iterator[Row]:
    (place, cells), *body = filled_rows(sheet)
    header = [cell.lower() for cell in cells]
    for column in [*required, *optional]:
        if header.count(column) > 1:
            raise InputError(f"{place}: there are two columns named {column}.")
        if column in required and column not in header:
            raise InputError(f"{place}: there is no column {column}. The header has: {', '.join(cells)}.")
    for place, cells in body:
        if any(cells[len(header) :]):
            raise InputError(f"{place}: it has more cells than the header. Look for a stray separator.")
        yield Row(place, dict(zip(header, cells, strict=False)))
