"""The sheets that a path holds. Each is read only if it is asked for."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import NoReturn

from wopt.errors import InputError
from wopt.files.options import Options
from wopt.files.sheets.sheet import Sheet
from wopt.files.sheets.text import read_text, text_sheet
from wopt.files.sheets.workbooks import WORKBOOKS, Workbook, is_workbook

SUFFIXES = (".csv", ".tsv", ".txt", *WORKBOOKS)


@dataclass(frozen=True, eq=False)
class Source:
    """A text file, or one sheet of a workbook."""

    file: Path
    name: str  # as messages call it
    titles: tuple[str, ...]  # what its owner calls it, the most telling first
    sheet: Callable[[], Sheet]
    text: Callable[[], str]  # for a floor map
    visible: bool = True


def sources_at(path: Path, options: Options) -> list[Source]:
    if not path.exists():
        raise InputError(f"{path}: there is no such folder or file. Check the path.")
    if not path.is_dir():
        return _sources_in(path, options)
    try:
        files = [file for file in sorted(path.iterdir()) if file.is_file() and file.name[0] not in ".~"]
    except OSError as error:
        raise InputError(f"{path}: it cannot be opened ({error.strerror}).") from error
    sources = []
    for file in (file for file in files if file.suffix.lower() in SUFFIXES):
        try:
            sources += _sources_in(file, options)
        except InputError as error:  # which matters only if the case turns out to need this file
            sources.append(Source(file, file.name, (file.stem,), partial(_fail, error), partial(_fail, error)))
    return sources


def _sources_in(file: Path, options: Options) -> list[Source]:
    if not is_workbook(file) and file.suffix.lower() not in (".xlsx", ".xlsm", ".xlsb", ".ods"):
        sheet, text = cache(partial(text_sheet, file, options)), partial(read_text, file, options.encoding)
        return [Source(file, file.name, (_bare(file.stem),), sheet, text)]
    book, sources = Workbook(file), []
    for number, (title, visible) in enumerate(book.visible.items()):
        titles = (_bare(title), *[_bare(file.stem)] * (number == 0))  # a file is named after its first sheet
        read = cache(partial(book.sheet, title)), partial(book.lines, title)
        sources.append(Source(file, f"{file.name}, sheet {title}", titles, *read, visible))
    return sources


def _bare(title: str) -> str:
    return re.sub(r"\.(csv|txt)$", "", title.strip(), flags=re.IGNORECASE)


def _fail(error: InputError) -> NoReturn:
    raise error
