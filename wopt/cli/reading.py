"""The reading flags that the commands share, and `wopt check`."""

import json
import sys
import warnings
from argparse import Namespace
from typing import Any

import wopt
from wopt.errors import CaseWarning, InputError

READING_FLAGS = ("case", "column", "decimal", "date_order", "week_start", "encoding")


def reading_options(options: Namespace) -> dict[str, Any]:
    if bad := [pair for pair in options.column if "=" not in pair]:
        raise InputError(f'Write --column as HEADER=NAME, such as "Ref=product", not {bad[0]!r}.')
    columns = dict(pair.rsplit("=", 1) for pair in options.column)
    return {"columns": columns, **{name: getattr(options, name) for name in READING_FLAGS[2:]}}


def read(options: Namespace) -> "wopt.Case":
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", CaseWarning)
        case = wopt.read_case(options.case, **reading_options(options))
    for warning in caught:
        print(f"Warning: {warning.message}", file=sys.stderr)
    return case


def check(options: Namespace) -> int:
    report = wopt.check_case(options.case, **reading_options(options))
    print(json.dumps({"problems": report.problems, "warnings": report.warnings}) if options.json else report)
    return 2 if report.problems else 0
