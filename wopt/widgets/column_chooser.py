"""What each file and column of an upload became, with a list at each to correct it from."""

from collections.abc import Callable, Sequence
from functools import partial
from html import escape
from typing import Any

import ipywidgets as ipw

from wopt.files.checking import Report
from wopt.files.names import IGNORE, TABLES
from wopt.files.tables.header import LAYOUTS
from wopt.files.tables.table import TableRead
from wopt.wording import count

_MOST_COLUMNS = 60
_ROW = {"flex_flow": "row wrap", "grid_gap": "2px 8px", "align_items": "center"}


class ColumnChooser(ipw.VBox):
    """`columns` and `tables` hold the corrections, as `read_case` takes them."""

    def __init__(self, on_correction: Callable[[], object]) -> None:
        super().__init__()
        self.columns: dict[str, str] = {}
        self.tables: dict[str, str] = {}
        self.lists: dict[tuple[str, str], Any] = {}  # by source and header; the source's own has no header
        self._on_correction = on_correction
        self.add_class("wopt-columns")

    def forget(self) -> None:
        self.columns, self.tables = {}, {}

    def show(self, report: Report | None) -> None:
        self.lists, rows = {}, []
        for read in report.tables if report else ():
            rows += [self._heading(read.source, read.table, _rows(read)), self._columns(read)]
        for source in dict.fromkeys(
            [*report.ignored, *(s for s, t in self.tables.items() if t == IGNORE)] if report else ()
        ):
            rows.append(self._heading(source, IGNORE, ""))
        self.children = rows

    def _heading(self, source: str, table: str, rows: str) -> Any:
        choice = self._list((source, ""), [*dict.fromkeys(TABLES.values())], table, partial(self._set_table, source))
        return ipw.HBox([_label(f"<b>{escape(source)}</b> holds"), choice, _label(rows)], layout=_ROW)

    def _columns(self, read: TableRead) -> Any:
        names, meaning = sum(LAYOUTS.get(read.table, ()), ()), dict(read.columns)
        boxes = []
        for header in read.headers[:_MOST_COLUMNS]:
            chosen = meaning.get(header) or self.columns.get(f"{read.table}:{header}")
            chosen = chosen or ("not needed" if header in read.not_needed else IGNORE)
            choice = self._list((read.source, header), names, chosen, partial(self._set_column, read.table, header))
            boxes.append(ipw.VBox([_label(escape(header)), choice]))
        return ipw.HBox(boxes, layout=_ROW)

    def _list(self, key: tuple[str, str], names: Sequence[str], value: str, choose: Callable[[str], None]) -> Any:
        options = [(name.replace("_", " "), name) for name in dict.fromkeys([*names, IGNORE, value])]
        choice = self.lists[key] = ipw.Dropdown(options=options, value=value, layout={"width": "7.5em"})
        choice.observe(lambda change: choose(change["new"]), "value")
        return choice

    def _set_table(self, source: str, table: str) -> None:
        self.columns = {}  # they were made for the tables as they stood
        self.tables = {other: role for other, role in self.tables.items() if role != table or role == IGNORE}
        self.tables[source] = table
        self._on_correction()

    def _set_column(self, table: str, header: str, name: str) -> None:
        rivals = {
            key for key, chosen in self.columns.items() if key.startswith(f"{table}:") and chosen == name != IGNORE
        }
        self.columns = {key: chosen for key, chosen in self.columns.items() if key not in rivals}
        self.columns[f"{table}:{header}"] = name
        self._on_correction()


def _rows(read: TableRead) -> str:
    return (
        "" if read.rows is None else count(read.rows, "row") + f", and {read.left_out:,} left out" * bool(read.left_out)
    )


def _label(html: str) -> Any:
    return ipw.HTML(f'<span class="tex2jax_ignore mathjax_ignore">{html}</span>')
