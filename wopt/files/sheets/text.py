"""Text files: their encoding, their delimiter and their cells."""

import codecs
import csv
import io
import re
import unicodedata
from functools import cache
from itertools import islice
from pathlib import Path

from wopt.errors import InputError
from wopt.files.names import column_named
from wopt.files.options import Options
from wopt.files.sheets.sheet import BLANKS, HEADER_WITHIN, Sheet, check_size, unguard

_GUESSED = "it is not UTF-8, and was read as Windows-1252. If accents look wrong, give encoding= (--encoding)."


def read_text(file: Path, encoding: str | None = None) -> str:
    return _decode(file, encoding)[0]


def _decode(file: Path, encoding: str | None) -> tuple[str, str]:
    try:
        check_size(file, file.stat().st_size)
        raw = file.read_bytes()
    except OSError as error:
        raise InputError(f"{file.name}: it cannot be read ({error.strerror}).") from error
    for candidate in _likely_encodings(raw, encoding):
        try:
            text = raw.decode(candidate)
            if candidate == "cp1252" != encoding:
                _refuse_other_encodings(file, raw)
            if text.count("\0") <= len(text) // 20:  # some exports pad a cell with one
                return unicodedata.normalize("NFC", text).removeprefix("\ufeff").rstrip("\x1a"), candidate
        except UnicodeError:
            continue
    raise InputError(
        f"{file.name}: this is neither a workbook nor text in {encoding or 'UTF-8, UTF-16 or Windows-1252'}. "
        "Save it as CSV UTF-8, or name its encoding with encoding= (--encoding)."
    )


def _refuse_other_encodings(file: Path, raw: bytes) -> None:
    """UTF-8 with one stray byte, or another script's code page, would be garbled as Windows-1252."""
    text = raw.decode("utf-8", "replace")
    if text.count("\ufffd") < len(text) - len(text.encode("ascii", "ignore")) - text.count("\ufffd"):
        line = text.count("\n", 0, text.index("\ufffd")) + 1
        raise InputError(
            f"{file.name}, row {line}: a byte here is not UTF-8, as the rest is. Retype that cell, or name the "
            "file's encoding with encoding= (--encoding)."
        )
    if run := re.search(rb"[\x80-\x9f\xa1-\xff]{5}", raw):  # no Western word has so many accents in a row
        line = raw.count(b"\n", 0, run.start()) + 1
        raise InputError(
            f"{file.name}, row {line}: this is neither UTF-8 nor Western text. Save it as CSV UTF-8, or name its "
            "code page with encoding= (--encoding), such as cp1251, gbk, cp932 or cp949."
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


def text_sheet(file: Path, options: Options) -> Sheet:
    text, encoding = _decode(file, options.encoding)
    if text[:200].lstrip().lower().startswith(("<html", "<!doctype", "<table", "<?xml")):
        raise InputError(f"{file.name}: this is a web page or XML. Open it in a spreadsheet, and save it as .xlsx.")
    delimiter = max(",;\t|", key=lambda candidate: _header_score(text, candidate, options))
    lines = io.TextIOWrapper(io.BytesIO(text.encode()), "utf-8")  # StringIO would take four bytes a letter
    reader, clean = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), cache(_clean)  # equal cells are one
    rows: list[tuple[str, ...]] = []
    try:
        rows.extend(tuple(map(clean, row)) for row in reader)
    except csv.Error as error:
        raise InputError(f"{file.name}, row {len(rows) + 1}: this is not CSV ({error}). Check the quotes.") from error
    # An open quote swallows the rest of the file into one cell, and with it, silently, its rows.
    if rows and rows[-1] and "\n" in rows[-1][-1] and text.count('"') % 2:
        raise InputError(f"{file.name}, row {len(rows)}: a quote is opened and never closed. Close or remove it.")
    return Sheet(file.name, rows, delimiter, remark=_GUESSED * (encoding == "cp1252" != options.encoding))


def _header_score(text: str, delimiter: str, options: Options) -> tuple[int, int]:
    """The right delimiter splits some early row into the most known headers."""
    lines = islice(io.StringIO(text[:2_000_000], newline=None), HEADER_WITHIN)
    rows = [line.split(delimiter) for line in lines]

    def is_known(cell: str) -> bool:
        flagged = any(flag.matches(cell, flag.header.split(":")[:1]) for flag in options.columns)
        return len(cell) < 200 and (flagged or column_named(cell) is not None)

    known = max((sum(map(is_known, row[:200])) for row in rows), default=0)
    return known, 0 if known else sum(map(len, rows))


def _clean(cell: str) -> str:
    cell = cell.strip(BLANKS)
    if cell.startswith('="') and cell.endswith('"') and cell.count('"') == 2:  # how exports keep 007 from Excel
        return cell[2:-1]
    return unguard(cell)
