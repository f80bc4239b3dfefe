"""Ids of orders, products and locations: text, as typed, with a word wherever two may be one."""

import re
from collections.abc import Collection, Iterable
from difflib import get_close_matches
from unicodedata import normalize

from wopt.errors import InputError
from wopt.files.findings import ids_text
from wopt.files.names import location_name
from wopt.files.sheets.sheet import Exact
from wopt.files.tables.table import ERROR_VALUES, NO_ID, NO_VALUE, Table

_ROUNDED = re.compile(r"\d(?:[.,]\d+)?[Ee]\+\d+")
_EXACT_DIGITS = 15  # of a spreadsheet's number


def loosely(name: str) -> str:
    """Without letter case, spaces, a guarding apostrophe, or the `.0` of an export that took it for a number."""
    return re.sub(r"^(\d+)[.,]0$", r"\1", "".join(normalize("NFKC", name).split()).casefold().lstrip("'"))


class Ids:
    """The ids of one kind. While `closed`, they are those of the table that lists them, and no others pass."""

    def __init__(self, kind: str) -> None:
        self.kind, self.closed = kind, False
        self.names: dict[str, None] = {}
        self._alike: dict[str, list[str]] = {}

    def add(self, names: Iterable[str]) -> None:
        for name in (name for name in names if name not in self.names):
            self.names[name] = None
            self._alike.setdefault(loosely(name).lstrip("0"), []).append(name)

    def read(self, table: Table, required: bool = False, listing: bool = False) -> list[str | None]:
        """The table's column of these ids. A `listing` table may call something NULL."""
        taken: list[str] = []
        apart: list[str] = []

        def one(text: str) -> str:
            name = location_name(text) if self.kind == "location" else str(text)
            if name in self.names:
                return name
            self._refuse_rounded(text)
            alike = self._alike.get(loosely(name).lstrip("0"), [])
            same = alike if table.options.merge_ids else [other for other in alike if loosely(other) == loosely(name)]
            if len(same) == 1 and (self.closed or table.options.merge_ids):
                taken.append(f"{name!r} for {same[0]!r}")
                return same[0]
            if self.closed and (code := re.match(r"\[(.+?)\] ", name)) and code[1] in self.names:  # as Odoo writes
                taken.append(f"{name!r} for {code[1]!r}")
                return code[1]
            if self.closed:
                raise InputError(self._unknown(name, alike))
            apart.extend(f"{other!r} and {name!r}" for other in alike[:1])
            self.add([name])
            return name

        marks = ERROR_VALUES if listing else NO_VALUE - {"NA"} if self.kind == "location" else NO_ID
        ids = table.values(self.kind, one, required, {mark for mark in marks if mark not in self.names})
        if taken:
            table.findings.warn(f"{table.sheet.name}: among the {self.kind}s, we took {ids_text(taken)}.")
        if apart:
            table.findings.warn(
                f"{table.sheet.name}: these {self.kind}s differ only in case, spaces or leading marks, and were kept "
                f"apart: {ids_text(apart)}. If they are the same, give merge_ids=True (--merge-ids)."
            )
        if listing and (odd := [name for name in self.names if name in NO_ID]):
            table.findings.warn(f"{table.sheet.name}: {ids_text(odd)} was read as the name of a {self.kind}.")
        return ids

    def _refuse_rounded(self, text: str) -> None:
        if _ROUNDED.fullmatch(text) or (isinstance(text, Exact) and text.isdigit() and len(text) > _EXACT_DIGITS):
            shown = f"{float(text):.14E}" if isinstance(text, Exact) else text
            raise InputError(
                f"{self.kind} is {shown}: a spreadsheet has rounded a long id, so different ones may look the same. "
                "Export the file again, with this column as text."
            )

    def _unknown(self, name: str, alike: Collection[str]) -> str:
        if all(part.strip() in self.names for part in re.split("[,;|/]", name)):
            return f"{self.kind} {name!r} names several. Give each a row of its own."
        likely = [*alike] or (get_close_matches(name, self.names, 1) if len(self.names) <= 500 else [])
        remedy = f"Correct it (to {likely[0]!r}?)" if likely else "Correct it"
        flag = " If only zeros in front were lost, give merge_ids=True (--merge-ids)." * (len(alike) == 1)
        return f"{self.kind} {name!r} is not among the {self.kind}s. {remedy}, or add it there.{flag}"
