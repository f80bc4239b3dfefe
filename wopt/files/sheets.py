"""The tables of a case as rows of text, whether they come from CSV files or from a workbook."""

import codecs
import csv
import io
import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from wopt.errors import InputError

# A spreadsheet runs CSV text that starts like a formula, unless an apostrophe guards it.
_FORMULA = re.compile(r"'*[=+\-@]")


class Sheet(NamedTuple):
    name: str  # as messages call it
    rows: list[list[str]]


def guard(text: str) -> str:
    return "'" + text if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def open_sheets(path: Path) -> Callable[[str], Sheet | None]:
    """A function from a table's name, such as `orders`, to its sheet."""
    if path.is_dir():
        files = {file.name.lower(): file for file in path.iterdir()}
        return lambda table: _folder_sheet(files, table)
    if not path.exists():
        raise InputError(f"{path}: there is no such folder or file.")
    return _workbook_sheets(path).get


def read_text(file: Path) -> str:
    try:
        raw = file.read_bytes()
    except OSError as error:
        raise InputError(f"{file.name}: it cannot be read ({error.strerror}).") from error
    utf16 = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    for encoding in ["utf-16"] if utf16 else ["utf-8-sig", "cp1252"]:
        try:
            if "\0" not in (text := raw.decode(encoding)):
                return text
        except UnicodeDecodeError:
            continue
    raise InputError(f"{file.name}: this is not text in UTF-8, UTF-16 or Windows-1252. Save it as CSV UTF-8.")


def _folder_sheet(files: dict[str, Path], table: str) -> Sheet | None:
    file = files.get("floor.txt" if table == "floor" else f"{table}.csv")
    if file is None:
        return None
    text = read_text(file)
    if table == "floor":
        return Sheet(file.name, [[line] for line in text.splitlines()])
    header = text.lstrip().partition("\n")[0]
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=max(",;\t", key=header.count), strict=True)
    try:
        return Sheet(file.name, [[unguard(cell.strip()) for cell in row] for row in reader])
    except csv.Error as error:
        raise InputError(f"{file.name}, row {reader.line_num}: broken CSV ({error}). Check the quotes.") from error


def _workbook_sheets(path: Path) -> dict[str, Sheet]:
    import openpyxl

    sheets = {}
    try:
        for sheet in openpyxl.load_workbook(path, data_only=True).worksheets:
            table = sheet.title.strip().lower().removesuffix(".csv").removesuffix(".txt")
            trim = str.rstrip if table == "floor" else str.strip
            rows = [["" if cell is None else trim(str(cell)) for cell in row] for row in sheet.values]
            sheets[table] = Sheet(f"{path.name}, sheet {sheet.title}", rows)
    except Exception as error:  # openpyxl lets through whatever its zip and XML readers raise
        raise InputError(f"{path.name}: it cannot be read as a workbook ({error}).") from error
    return sheets
