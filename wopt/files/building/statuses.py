"""Rows that an export marks as cancelled, returned or blocked."""

import re
import unicodedata

from wopt.files.findings import ids_text
from wopt.files.names import plain
from wopt.files.tables.numbers import readings
from wopt.files.tables.table import NO_VALUE, Table

_OFF = re.compile(
    r"\b(cancel|canc\b|cncl|cxl|void|an+ul|stornier|deleted|reject|return|devol|devuelt|refund|credit\b|blocked|quarant)"
)
# As in "cancellation rejected", "partly cancelled" or "returned to picking".
_ON_AFTER_ALL = re.compile(r"\b(not|no|non|part|request|pending|denied|declined)|cancel.*reject|return\w* to\b")
_PLAINLY_ON = re.compile(
    r"open|new|paid|picked|shipped|released|confirmed|completed?|closed|done|delivered|active|sale"
)
_VAGUE_HEADERS = ("state", "type", "estado", "tipo")  # as often a place or a kind of goods
_NO = {"", "n", "no", "false", "falso", "falsch", "faux", "f"}


def drop_cancelled(table: Table) -> None:
    for place in table.columns.get("status", ()):
        _follow_status(table, place)
    if table.has("cancelled") and not counts_cancelled(table):
        marks = [_is_set(text) for text in table.peek("cancelled")]
        if all(marks) and any(re.search(r"\d\D\d", text) for text in table.peek("cancelled")):
            return  # a date on every line is the one after which the customer may cancel
        table.texts("cancelled")
        table.drop(table.rows_where(marks), f"{table.title('cancelled')} marks it as cancelled, so it was left out.")


def counts_cancelled(table: Table) -> bool:
    """Whether the column `cancelled` holds numbers of boxes, and not a yes or no."""
    found = [readings(text).get(".") for text in set(table.peek("cancelled")) if text and text not in NO_VALUE]
    says_so = "cancelled" in table.columns and re.search("qty|quantity|cantidad", plain(table.title("cancelled")))
    numbers = [number for number in found if number is not None and number < 1e7]  # not a date such as 20260302
    return len(numbers) == len(found) and bool(says_so or max(numbers, default=0) > 1)


def _is_set(text: str) -> bool:
    return not (text in NO_VALUE or plain(text) in _NO or 0 in readings(text).values())


def _follow_status(table: Table, place: int) -> None:
    title = table.header.cells[place]
    words = {status: _words(status) for status in dict.fromkeys(table.cells(place)) if status}
    off = [status for status, text in words.items() if _OFF.search(text) and not _ON_AFTER_ALL.search(text)]
    if not off and plain(title).endswith(_VAGUE_HEADERS):
        return
    rows = table.rows_where(status in off for status in table.use("status", place))
    table.drop(rows, f"{title} is {ids_text(off)}, so it does not count, and was left out.")
    if unknown := [status for status, text in words.items() if status not in off and not _PLAINLY_ON.fullmatch(text)]:
        table.findings.warn(f"{table.sheet.name}: rows whose {title} is {ids_text(unknown)} were all kept.")


def _words(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode().lower()
    return " ".join(re.findall("[a-z]+", letters))
