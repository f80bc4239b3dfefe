"""Put tables on disk so that text stays text and a failure harms no existing file."""

import csv
import errno
import io
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from wopt.errors import InputError
from wopt.files.sheets.sheet import guard

Table = Sequence[Sequence[Any]]  # the header first; None is an empty cell


def csv_bytes(table: Table, encoding: str = "utf-8") -> bytes:
    def cell(value: Any) -> Any:
        if isinstance(value, float):
            return np.format_float_positional(value, trim="-")
        return guard(value) if isinstance(value, str) else value

    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([cell(value) for value in row] for row in table)
    return text.getvalue().encode(encoding)


def workbook_bytes(tables: Mapping[str, Table]) -> bytes:
    import openpyxl
    from openpyxl.styles import Font
    from openpyxl.utils.exceptions import IllegalCharacterError

    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, table in tables.items():
        sheet = book.create_sheet(name)
        for row in table:
            try:
                sheet.append(list(row))
            except IllegalCharacterError:
                raise InputError(f"A workbook cannot hold the control characters in {row!r}.") from None
        for cell in (cell for row in sheet.iter_rows() for cell in row if isinstance(cell.value, str)):
            cell.data_type = "s"  # openpyxl takes text that starts with = for a formula
        for column in sheet.columns:
            widest = max(len(str(cell.value or "")) for cell in column[:200])
            sheet.column_dimensions[column[0].column_letter].width = min(widest + 3, 90)
            if name == "floor":
                for cell in column:
                    cell.font = Font(name="Courier New")
            else:
                column[0].font = Font(bold=True)
        sheet.freeze_panes = "A2"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def save_files(contents: Mapping[Path, bytes], stale: Iterable[Path] = ()) -> list[Path]:
    """All or nothing: write every file beside its place, set the old ones aside, and only then swap the new ones in."""
    drafts = {path: _beside(path, "new") for path in contents}
    set_aside: dict[Path, Path] = {}
    placed: list[Path] = []
    path = Path()
    try:
        for path, draft in drafts.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            draft.write_bytes(contents[path])
        for path in (path for path in (*contents, *stale) if path.exists()):
            if path.is_dir():
                raise IsADirectoryError(errno.EISDIR, "a folder has this name")
            set_aside[path] = path.replace(_beside(path, "old"))  # Windows refuses this while the file is open
        for path, draft in drafts.items():
            placed.append(draft.replace(path))
    except BaseException as error:
        _put_back(placed, set_aside)
        if not isinstance(error, OSError):
            raise
        advice = " If it is open in a spreadsheet, close it." * isinstance(error, PermissionError)
        raise InputError(f"{path}: it cannot be written ({error.strerror}), so no file was changed.{advice}") from error
    finally:
        _remove(drafts.values())
    _remove(set_aside.values())
    return list(contents)


def _beside(path: Path, age: str) -> Path:
    return path.with_name(f".{path.name}.{os.getpid()}.{age}")


def _put_back(placed: Iterable[Path], set_aside: Mapping[Path, Path]) -> None:
    _remove(placed)
    for path, old in set_aside.items():
        try:
            old.replace(path)
        except OSError as error:
            raise InputError(f"{path}: it cannot be written ({error.strerror}). What it held is now {old}.") from error


def _remove(files: Iterable[Path]) -> None:
    for file in files:
        with suppress(OSError):
            file.unlink()
