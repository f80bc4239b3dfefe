"""Rows that add up other rows."""

import math
import re
from collections.abc import Iterable
from itertools import takewhile

from wopt.files.names import plain
from wopt.files.tables.header import LAYOUTS
from wopt.files.tables.numbers import readings, split_unit
from wopt.files.tables.table import NUMERIC, Table

_WORDS = r"(?:(?:grand|gran|sub|report|page|overall)[ -]?)?(?:totals?|totales|sum|suma|summe|gesamt)"
_BARE = re.compile(rf"\W*{_WORDS}(?: general)?\W*", re.IGNORECASE)
TOTAL = re.compile(rf"\W*{_WORDS}\b.*|(.*) {_WORDS}\W*", re.IGNORECASE)


def drop_totals(table: Table) -> None:
    totals = _Totals(table).find()
    table.drop([table.numbers[k] for k in totals], "it holds a total and no data, and was left out.")


class _Totals:
    """An order or a product may be called Total, so the word alone settles nothing."""

    def __init__(self, table: Table) -> None:
        required = LAYOUTS[table.name][0]
        keys = [key for key in ("order", "location", "product", "start", "end") if key in required] or ["location"]
        self.table, self.ids = table, [table.peek(key) for key in keys if key in table.columns]  # the subject last
        self.figures = [table.peek(column) for column in NUMERIC if column in table.columns]
        places = {0, *(i for column in (*keys, "name", "pallet") for i in table.columns.get(column, ()))}
        self.labels = {text for i in places for text in set(table.cells(i)) if len(text) < 80 and TOTAL.fullmatch(text)}
        self.found: dict[int, None] = {}

    def find(self) -> list[int]:
        suspects = {k for column in self.ids for k, text in enumerate(column) if not text or text in self.labels}
        for k in sorted(suspects):
            if self._is_total(k):
                self.found[k] = None
        return list(self.found)

    def _is_total(self, k: int) -> bool:
        said = [
            cell
            for cell in self.table.sheet.rows[self.table.numbers[k] - 1]
            if cell in self.labels or _BARE.fullmatch(cell)
        ]
        bare, named = any(map(_BARE.fullmatch, said)), [ids[k] for ids in self.ids if ids[k] and ids[k] not in said]
        subject = self.ids[-1][k]
        if not subject:
            return bool(said) or self._closes_a_group(k) or self._heads_a_group(k)
        if not said:
            return False
        if len(self.ids) == 1:
            of = TOTAL.fullmatch(subject)
            return not named and (
                self._closes_a_group(k) or bool(of and of[1] in self.ids[0]) or (bare and self._is_a_foot(k))
            )
        if not named:
            return bare or self._closes_a_group(k)
        if subject in said:  # as in `O1, Subtotal, 6`
            return bare and (plain(subject) != "total" or self._sums(k, self._same_order_above(k), 2))
        # As in `Total, 6 items, 13`.
        return bare and subject[0].isdigit() and self.ids[-1].count(subject) == 1 and self._closes_a_group(k)

    def _closes_a_group(self, k: int) -> bool:
        group = takewhile(lambda above: above not in self.found and self.ids[-1][above], range(k - 1, -1, -1))
        is_last = k >= len(self.table) - 2
        everything = (above for above in range(k) if above not in self.found) if is_last else ()
        return self._sums(k, group, 2) or self._sums(k, self._same_order_above(k), 2) or self._sums(k, everything, 2)

    def _heads_a_group(self, k: int) -> bool:
        """As in `O1 (3), , 6` above the lines of O1."""
        group = list(takewhile(self.ids[-1].__getitem__, range(k + 1, len(self.table))))
        return bool(group and self.ids[0][k].startswith(f"{self.ids[0][group[0]]} (")) and self._sums(k, group, 1)

    def _same_order_above(self, k: int) -> Iterable[int]:
        orders = self.ids[0]
        return takewhile(lambda above: orders[above] == orders[k] and self.ids[-1][above], range(k - 1, -1, -1))

    def _sums(self, k: int, rows: Iterable[int], least: int) -> bool:
        """Whether one of the row's figures is the sum of at least so many of those rows'."""
        rows = list(rows)
        for column in (column for column in self.figures if column[k]):
            others = [readings(split_unit(column[row])[0]) for row in rows]
            for mark, stated in readings(split_unit(column[k])[0]).items():
                parts = [found[mark] for found in others if found.get(mark)]
                if len(parts) >= least and math.isclose(sum(parts), stated, rel_tol=1e-6):
                    return True
        return False

    def _is_a_foot(self, k: int) -> bool:
        """The last row, which lacks what the row above it has."""
        columns = map(self.table.peek, self.table.columns)
        return 0 < k == len(self.table) - 1 and any(column[k - 1] and not column[k] for column in columns)
