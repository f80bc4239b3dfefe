"""Read a case."""

import warnings
from collections.abc import Mapping
from datetime import date
from os import PathLike
from pathlib import Path

from wopt import limits
from wopt.data.case import Case
from wopt.errors import CaseWarning, InputError
from wopt.files import goods
from wopt.files.days import Calendar
from wopt.files.findings import Findings
from wopt.files.geometry import read_geometry, read_locations
from wopt.files.options import Options
from wopt.files.published import read_published
from wopt.files.rows import Row, rows_of
from wopt.files.sheets import WORKBOOKS, Sheet, open_sheets

_COLUMNS = {  # required, and optional
    "products": (["product", "weight"], ["location", "name"]),
    "orders": (["order", "product", "quantity"], ["pallet", "due_day"]),
    "stock": (["product", "day", "quantity"], []),
    "capacities": (["location", "product", "capacity"], []),
}
_PROBLEMS_SHOWN = 5


def read_case(
    path: str | PathLike[str],
    *,
    columns: Mapping[str, str] | None = None,
    decimal: str | None = None,
    date_order: str | None = None,
    week_start: date | str | None = None,
    encoding: str | None = None,
) -> Case:
    """Read a folder of CSV files, a workbook with a sheet for each, or a published tour.

    `columns` maps your headers to ours, as in {"Ref": "product"}. The other options settle what a file leaves open:
    the decimal mark, "dmy" or "mdy", the date of day 1, and the text encoding. See docs/case-files.md.
    """
    findings = Findings()
    case = read_noting(Path(path), Options.checked(columns, decimal, date_order, week_start, encoding), findings)
    if case is None:
        more = len(findings.problems) - _PROBLEMS_SHOWN
        rest = [f"... and {more:,} more. `wopt check` lists them all."] * (more > 0)
        raise InputError("\n".join([*findings.problems[:_PROBLEMS_SHOWN], *rest]))
    for sentence in findings.warnings:
        warnings.warn(sentence, CaseWarning, stacklevel=2)
    return case


def read_noting(path: Path, options: Options, findings: Findings) -> Case | None:
    """The case, or None with every problem noted."""
    if path.is_file() and path.suffix.lower() not in WORKBOOKS:
        return findings.attempt(read_published, path)
    return findings.attempt(_read_tables, path, options, findings)


def _read_tables(path: Path, options: Options, findings: Findings) -> Case | None:
    find = open_sheets(path, options)

    def sheet(table: str) -> Sheet | None:
        found = find(table)
        if found is None and table in ("locations", "products", "orders"):
            raise InputError(f"{path}: there is no {f'{table}.csv' if path.is_dir() else f'sheet {table}'}. Add it.")
        return found

    def rows(table: str) -> list[Row] | None:
        if (found := sheet(table)) is None:
            return None
        if len(found.rows) > limits.ORDER_LINES:
            raise InputError(
                f"{found.name}: the limit of every method is {limits.ORDER_LINES:,} rows. Take fewer weeks."
            )
        read = rows_of(found, *_COLUMNS[table], options, findings)
        if not read and table == "orders":
            raise InputError(f"{found.name}: there are no orders below the header. Add some.")
        return read

    fields: goods.Fields = {}
    locations = None
    with findings.noting():
        locations = read_locations(sheet("locations") or Sheet("", []), options, findings)
        fields |= read_geometry(locations, sheet("travel_times"), sheet("floor"), options, findings)
    if (listed := findings.attempt(rows, "products")) is not None:
        fields |= goods.read_products(listed, locations, findings)
    products = fields.get("weights")
    ordered, arriving, limited = (findings.attempt(rows, table) for table in ("orders", "stock", "capacities"))
    calendar = Calendar(_column(ordered, "due_day"), _column(arriving, "day"), options, findings)
    fields |= goods.read_orders(ordered or [], products, calendar, findings)
    if arriving is not None:
        fields |= goods.read_stock(arriving, products, calendar, findings)
    fields |= goods.read_capacities(limited or [], locations, products, findings)
    return None if findings.problems else Case(name=path.resolve().name if path.is_dir() else path.stem, **fields)


def _column(rows: list[Row] | None, name: str) -> set[str]:
    return {row.cells.get(name, "") for row in rows or []}
