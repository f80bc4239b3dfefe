"""`wopt slot`, `route` and `batch`: read, call the one function, report."""

import json
import os
import sys
from argparse import Namespace
from dataclasses import fields
from typing import Any

import wopt
from wopt.cli.reading import READING_FLAGS, read, reading_options
from wopt.errors import InputError
from wopt.files.writing import check_result_path
from wopt.result import Result
from wopt.runtime.run import solver_threads

_FUNCTIONS = {"slot": "solve_slotting", "route": "solve_routing", "batch": "solve_batching"}
_NOT_FOR_THE_FUNCTION = ("command", "out", "json", *READING_FLAGS)
_ROWS_SHOWN = 12


def solve_and_report(options: Namespace) -> int:
    try:
        if options.out:
            check_result_path(options.out)
        case = read(options)
        settings = {name: value for name, value in vars(options).items() if name not in _NOT_FOR_THE_FUNCTION}
        if options.command == "batch":
            settings = _batch_settings(settings, case, options)
        result = getattr(wopt, _FUNCTIONS[options.command])(case, progress=sys.stderr.isatty(), **settings)
    except InputError as error:
        return _fail(options, str(error), 2)
    except KeyboardInterrupt:
        return _fail(options, "Interrupted before a plan was found.", 1)
    # The plan is printed before it is saved, so that a full disk does not lose it.
    print(json.dumps(result.to_json()) if options.json else _report(result, saved=bool(options.out)), flush=True)
    code = 0 if result.has_plan else 1
    if options.out and result.has_plan:
        code = _save(result, options)
    if solver_threads():
        os._exit(code)  # Python's own shutdown would pull the ground from under a solver still winding down
    return code


def _batch_settings(flags: dict[str, Any], case: wopt.Case, options: Namespace) -> dict[str, Any]:
    names = {field.name for field in fields(wopt.Shifts)}
    settings = {name: value for name, value in flags.items() if name not in names}
    if shifts := {name: flags[name] for name in names if flags[name] is not None}:
        settings["shifts"] = wopt.Shifts(**shifts)
    if options.priorities:
        how = {name: reading_options(options)[name] for name in ("columns", "decimal", "encoding")}
        settings["priorities"] = wopt.read_priorities(options.priorities, case, **how)
    return settings


def _fail(options: Namespace, message: str, code: int) -> int:
    print(f"wopt {options.command}: {message}", file=sys.stderr)
    if options.json:
        print(json.dumps({"status": "unknown", "objective": None, "bound": None, "seconds": 0, "message": message}))
    return code


def _report(result: Result, saved: bool) -> str:
    parts = [f"{result.summary()}\nIt took {result.seconds:.2f} s."]
    if result.problem == "batching" and result.has_plan:
        parts[0] += f" {result.early_share:.1%} of the orders are complete before their due day."
    for table in list(result.tables().values())[:1]:
        parts.append(table.head(_ROWS_SHOWN).to_string(index=False, max_colwidth=70, na_rep=""))
        if len(table) > _ROWS_SHOWN:
            parts[-1] += f"\n... and {len(table) - _ROWS_SHOWN:,} more rows." + " --out saves them all." * (not saved)
    if causes := result.causes:
        parts.append("\n".join(f"{order} is late. {cause}" for order, cause in list(causes.items())[:_ROWS_SHOWN]))
        if len(causes) > _ROWS_SHOWN:
            parts[-1] += f"\n... and {len(causes) - _ROWS_SHOWN:,} more late orders."
    return "\n\n".join(parts)


def _save(result: Result, options: Namespace) -> int:
    from wopt.plots.overview import overview_png

    try:
        files = wopt.write_result(result, options.out, picture=overview_png(result))
    except InputError as error:
        print(f"wopt {options.command}: {error}", file=sys.stderr)
        return 2
    print("Saved " + ", ".join(map(str, files)), file=sys.stderr, flush=True)
    return 0
