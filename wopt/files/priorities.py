"""Read what it costs for each order to be late."""

from collections.abc import Mapping
from os import PathLike
from pathlib import Path

from wopt.batching.data import LOWEST_PRIORITY
from wopt.data.case import Case
from wopt.errors import InputError
from wopt.files.findings import Findings
from wopt.files.options import Options
from wopt.files.rows import rows_of
from wopt.files.sheets import WORKBOOKS, open_sheets, text_sheet

_PROBLEMS_SHOWN = 20


def read_priorities(
    path: str | PathLike[str],
    case: Case,
    *,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
) -> dict[str, float]:
    """The columns `order` and `priority` of a CSV file, or of a case's own orders, as a folder or a workbook.

    A priority is a weight: an order of 3 counts as three late orders of 1. An order without one counts as 1.
    """
    path, options, findings = Path(path), Options.checked(columns, decimal, encoding=encoding), Findings()
    is_case = path.is_dir() or path.suffix.lower() in WORKBOOKS
    sheet = open_sheets(path, options)("orders") if is_case else text_sheet(path, "priorities", options)
    if sheet is None:
        raise InputError(f"{path.name}: it has no table of orders. Put order and priority in one, or in a CSV file.")
    priorities: dict[str, float] = {}
    orders = set(case.orders)
    for row in rows_of(sheet, ("order", "priority"), (), options, findings):
        with findings.noting():
            if row.has("priority"):
                order, priority = row.known("order", orders), row.number("priority", LOWEST_PRIORITY)
                if priorities.setdefault(order, priority) != priority:
                    raise row.error(f"order {order!r} already has the priority {priorities[order]:g}. Give it one.")
    if findings.problems:
        more = len(findings.problems) - _PROBLEMS_SHOWN
        raise InputError("\n".join(findings.problems[:_PROBLEMS_SHOWN]) + f"\n... and {more:,} more." * (more > 0))
    if not priorities:
        raise InputError(f"{sheet.name}: no order has a priority. Fill the column in, or leave the option out.")
    return priorities
