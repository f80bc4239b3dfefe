"""Rows of text, whatever kind of file they come from."""

import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from wopt import limits
from wopt.errors import InputError

HEADER_WITHIN = 30  # rows of title that may lie above a header
BLANKS = "\0 \t\r\n\xa0\u202f\u200b\ufeff"
UNSAVED = "#UNSAVED FORMULA"  # stands in a cell whose formula was never worked out
# A spreadsheet runs CSV text that starts like a formula, unless an apostrophe guards it.
_FORMULA = re.compile(r"'*[=+\-@]")


class Exact(str):
    """A number from a workbook, in which a point can only be a decimal point."""


class Sheet(NamedTuple):
    """Rows count from 1, as a spreadsheet shows them, and columns from 0."""

    name: str  # as messages call it
    rows: Sequence[Sequence[str]]
    delimiter: str = ""
    hidden: Collection[int] = ()
    merged: Mapping[int, Sequence[int]] = {}  # by column, the rows that repeat a merged cell above them
    remark: str = ""  # on how the file was read


def guard(text: str) -> str:
    return "'" + text if _FORMULA.match(text) else text


def unguard(text: str) -> str:
    return text[1:] if text.startswith("'") and _FORMULA.match(text) else text


def check_size(file: Path, size: int) -> None:
    if size > limits.FILE_BYTES:
        raise InputError(
            f"{file.name}: it holds {size / 1e6:,.0f} MB, and the limit is {limits.FILE_BYTES / 1e6:.0f} MB. "
            "Split the case by zone or by week, or give x and y in place of a matrix."
        )
