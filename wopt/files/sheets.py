"""The tables of a case as rows of text, whether they come from CSV files or from a workbook."""

import codecs
import csv
import io
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable
from datetime import date
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from wopt import limits
from wopt.errors import InputError
from wopt.files.names import TABLES, column_named, plain
from wopt.files.options import Options

WORKBOOKS = (".xlsx", ".xlsm")
HEADER_WITHIN = 30  # rows of title that may lie above a header
# A spreadsheet runs CSV text that starts like a formula, unless an apostrophe guards it.
_FORMULA = re.compile(r"'*[=+\-@]")
_BLANKS = " \t\r\n\xa0\u202f\u200b\ufeff"


class Exact(str):
    """A number from a workbook, in which a point can only be a decimal point."""


class Sheet(NamedTuple):
    name: str  # as messages call it
    rows: list[list[str]]
    delimiter: str = ""


Finder = Callable[[str], Sheet | None]  # from a table's name, such as `orders`


def guard(text: str) -> str:
    return "'" + text if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def open_sheets(path: Path, options: Options) -> Finder:
    if not path.exists():
        raise InputError(f"{path}: there is no such folder or file. Check the path.")
    if not path.is_dir():
        return _workbook_sheets(path).get
    try:
        files = [file for file in sorted(path.iterdir()) if file.suffix.lower() in (".csv", ".tsv", ".txt")]
    except OSError as error:
        raise InputError(f"{path}: it cannot be opened ({error.strerror}).") from error

    def find(table: str) -> Sheet | None:
        found = [file for file in files if TABLES.get(plain(file.stem)) == table and file.name[0] not in ".~"]
        if len(found) > 1:
            raise InputError(f"{found[0].name} and {found[1].name} both hold the {table}. Remove one.")
        return text_sheet(found[0], table, options) if found else None

    return find


def read_text(file: Path, encoding: str | None = None) -> str:
    try:
        _check_size(file, file.stat().st_size)
        raw = file.read_bytes()
    except OSError as error:
        raise InputError(f"{file.name}: it cannot be read ({error.strerror}).") from error
    for candidate in _likely_encodings(raw, encoding):
        try:
            if "\0" not in (text := raw.decode(candidate)):
                return unicodedata.normalize("NFC", text).removeprefix("\ufeff").rstrip("\x1a")
        except UnicodeError:
            continue
    raise InputError(
        f"{file.name}: this is not text in {encoding or 'UTF-8, UTF-16 or Windows-1252'}. "
        "Save it as CSV UTF-8, or name its encoding with encoding= (--encoding)."
    )


def _likely_encodings(raw: bytes, given: str | None) -> list[str]:
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return ["utf-32"]
    if raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return ["utf-16"]
    if raw.startswith(codecs.BOM_UTF8):
        return ["utf-8"]
    if given:
        return [given]
    if raw[:200].count(0) > len(raw[:200]) / 3:  # UTF-16 without its mark
        return ["utf-16-le" if raw[0] else "utf-16-be"]
    return ["utf-8", "cp1252"]


def _check_size(file: Path, size: int) -> None:
    if size > limits.FILE_BYTES:
        raise InputError(
            f"{file.name}: it holds {size / 1e6:,.0f} MB, and the limit is {limits.FILE_BYTES / 1e6:.0f} MB. "
            "Split the case by zone or by week, or give x and y in place of a matrix."
        )


def text_sheet(file: Path, table: str, options: Options) -> Sheet:
    text = read_text(file, options.encoding)
    if table == "floor":
        return Sheet(file.name, [[line] for line in text.splitlines()])
    delimiter = max(",;\t|", key=lambda candidate: _header_score(text, candidate, options))
    reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
    rows: list[list[str]] = []
    try:
        rows.extend([_clean(cell) for cell in row] for row in reader)
    except csv.Error as error:
        raise InputError(f"{file.name}, row {len(rows) + 1}: this is not CSV ({error}). Check the quotes.") from error
    # An open quote swallows the rest of the file into one cell, and with it, silently, its rows.
    if rows and rows[-1] and "\n" in rows[-1][-1] and text.count('"') % 2:
        raise InputError(f"{file.name}, row {len(rows)}: a quote is opened and never closed. Close or remove it.")
    return Sheet(file.name, rows, delimiter)


def _header_score(text: str, delimiter: str, options: Options) -> tuple[int, int]:
    """The right delimiter splits some early row into the most known headers."""
    lines = islice(io.StringIO(text[:2_000_000], newline=None), HEADER_WITHIN)
    rows = [line.split(delimiter) for line in lines]
    named = (sum(bool(column_named(c) or plain(c) in options.columns) for c in row[:200]) for row in rows)
    known = max(named, default=0)
    return known, 0 if known else sum(map(len, rows))


def _clean(cell: str) -> str:
    cell = cell.strip(_BLANKS)
    if cell.startswith('="') and cell.endswith('"') and cell.count('"') == 2:  # how exports keep 007 from Excel
        return cell[2:-1]
    return unguard(cell)


def _workbook_sheets(path: Path) -> dict[str, Sheet]:
    import openpyxl

    sheets: dict[str, Sheet] = {}
    try:
        with zipfile.ZipFile(path) as archive:
            _check_size(path, sum(part.file_size for part in archive.infolist()))
        with warnings.catch_warnings(), path.open("rb") as file:
            warnings.simplefilter("ignore")  # about styles and validation, which do not matter here
            for sheet in openpyxl.load_workbook(file, data_only=True, read_only=True).worksheets:
                table = TABLES.get(plain(re.sub(r"\.(csv|txt)$", "", sheet.title.strip())))
                if table in sheets:
                    raise InputError(f"{path.name}: two sheets hold the {table}. Remove or rename {sheet.title}.")
                if table:
                    sheet.reset_dimensions()  # some exporters state them wrongly
                    rows = [[_cell_text(cell, table) for cell in row] for row in sheet.iter_rows()]
                    sheets[table] = Sheet(f"{path.name}, sheet {sheet.title}", rows)
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise InputError(f"{path.name}: it cannot be read as a workbook ({error}). Save it again as .xlsx.") from error
    return sheets


def _cell_text(cell: Any, table: str) -> str:
    value = cell.value
    if isinstance(value, date):
        return value.strftime("%Y-%m-%d")
    if isinstance(value, bool) or not isinstance(value, int | float):
        text = "" if value is None else unicodedata.normalize("NFC", str(value))
        return text.rstrip() if table == "floor" else text.strip(_BLANKS)
    if float(value).is_integer():  # shown as 007 where its format is 000
        return Exact(str(int(value)).zfill(len(cell.number_format) if set(cell.number_format) == {"0"} else 0))
    return Exact(repr(value))
