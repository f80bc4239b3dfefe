"""Workbooks: .xlsx, .xls, .ods and their kin. Calamine reads the values, and `marks` what it leaves out."""

import io
import unicodedata
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from functools import lru_cache
from pathlib import Path
from typing import Any

from wopt.errors import InputError
from wopt.files.sheets.marks import Marks, marks_of
from wopt.files.sheets.sheet import BLANKS, Exact, Sheet, check_size

WORKBOOKS = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods")
_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"


def is_workbook(file: Path) -> bool:
    """By its first bytes, since exports put .xls on text, and .csv on workbooks."""
    try:
        with file.open("rb") as opened:
            return opened.read(4) in (_ZIP, _COMPOUND)
    except OSError:
        return False


class Workbook:
    def __init__(self, file: Path) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self.file = file
        with self._explaining():
            check_size(file, file.stat().st_size)
            self._content = file.read_bytes()
            if self._content.startswith(_ZIP):
                check_size(file, sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(self._content)).infolist()))
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(self._content))
        sheets = [sheet for sheet in self._book.sheets_metadata if sheet.typ == SheetTypeEnum.WorkSheet]
        self.visible = {sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in sheets}  # by title

    def sheet(self, title: str) -> Sheet:
        name, (values, marks) = f"{self.file.name}, sheet {title}", self._read(title)
        text = lru_cache(maxsize=None, typed=True)(_cell_text)  # equal cells are one
        rows = [list(map(text, row)) for row in values]
        for (row, column), shown in marks.shown.items():
            _put(rows, row, column, shown)
        merged: dict[int, list[int]] = {}
        for top, column, bottom in marks.merged:
            if top < len(rows) and column < len(rows[top]) and rows[top][column]:
                for row in (row for row in range(top + 1, min(bottom + 1, len(rows))) if any(rows[row])):
                    _put(rows, row, column, rows[top][column])
                    merged.setdefault(column, []).append(row + 1)
        return Sheet(name, rows, hidden={row + 1 for row in marks.hidden}, merged=merged, remark=marks.remark)

    def lines(self, title: str) -> str:
        """The first column, with its spaces."""
        return "\n".join(str(row[0]).rstrip() if row else "" for row in self._read(title)[0])

    def _read(self, title: str) -> tuple[list[list[Any]], Marks]:
        with self._explaining():
            marks = marks_of(self._content, title)
            if marks.sprawls:
                raise InputError(
                    f"{self.file.name}, sheet {title}: it has a cell thousands of columns from the rest. "
                    "Delete it, or copy the table to a new sheet."
                )
            sheet = self._book.get_sheet_by_name(title)
            marks.merged += [(top, left, bottom) for (top, left), (bottom, _) in sheet.merged_cell_ranges or ()]
            return sheet.to_python(skip_empty_area=False), marks

    @contextmanager
    def _explaining(self) -> Iterator[None]:
        try:
            yield
        except (InputError, KeyboardInterrupt):
            raise
        except BaseException as error:  # the readers raise what they like, and a panic in Rust is no Exception
            raise InputError(
                f"{self.file.name}: it cannot be read as a workbook ({error}). Save it as .xlsx, with no password."
            ) from error


def _put(rows: list[list[str]], row: int, column: int, text: str) -> None:
    rows.extend([] for _ in range(row + 1 - len(rows)))
    rows[row] += [""] * (column + 1 - len(rows[row]))
    rows[row][column] = text


def _cell_text(value: Any) -> str:
    if isinstance(value, date):
        return value.strftime("%Y-%m-%d")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return unicodedata.normalize("NFC", str(value)).strip(BLANKS)
    return Exact(int(value) if float(value).is_integer() else repr(value))
