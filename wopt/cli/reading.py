"""The reading flags that the commands share, and `wopt check`."""

import json
from argparse import Namespace
from dataclasses import fields, replace
from typing import Any

from wopt.errors import InputError
from wopt.files.checking import Report, check_case
from wopt.files.options import Options
from wopt.files.priorities import priority_source
from wopt.files.reading import Reading, read_noting
from wopt.files.tables.finding import has_header

_AS_THEY_ARE = tuple(field.name for field in fields(Options) if field.name not in ("columns", "tables"))
READING_FLAGS = ("case", "column", "table", *_AS_THEY_ARE)


def reading_options(options: Namespace) -> dict[str, Any]:
    return {
        "columns": _pairs(options.column, '--column as HEADER=NAME, such as "Ref=product"'),
        "tables": _pairs(options.table, '--table as FILE=NAME, such as "week 12.csv=orders"'),
        **{name: getattr(options, name) for name in _AS_THEY_ARE},
    }


def _pairs(flags: list[str], form: str) -> dict[str, str]:
    if bad := [pair for pair in flags if "=" not in pair]:
        raise InputError(f"Write {form}, not {bad[0]!r}.")
    pairs: dict[str, str] = {}
    for theirs, ours in (pair.rsplit("=", 1) for pair in flags):
        if pairs.setdefault(theirs, ours.strip()) != ours.strip():
            raise InputError(
                f"{theirs} is given as {pairs[theirs]} and as {ours}. Put a table in front: orders:{theirs}."
            )
    return pairs


def read(options: Namespace) -> Reading:
    checked = Options.checked(**reading_options(options))
    if not getattr(options, "priorities", None):
        return read_noting(options.case, checked)
    source = priority_source(options.priorities, replace(checked, tables={}))  # which the column flags serve too
    return read_noting(
        options.case, checked, [flag for flag in checked.columns if has_header(source, "priorities", flag)]
    )


def check(options: Namespace) -> int:
    try:
        report = check_case(options.case, **reading_options(options))
    except InputError as error:
        report = Report(None, (str(error),), ())
    print(json.dumps(report.to_json()) if options.json else report)
    return 2 if report.problems else 0
