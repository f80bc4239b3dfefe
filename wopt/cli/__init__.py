"""The `wopt` command."""

import sys
from collections.abc import Sequence
from importlib import import_module

from wopt.cli.parser import build_parser
from wopt.errors import InputError

# Each command's module and function, imported only when it is run.
_HANDLERS = {
    "check": ("reading", "check"),
    "doctor": ("doctor", "doctor"),
    "lab": ("lab", "open_lab"),
    "study": ("studying", "study"),
    **dict.fromkeys(("slot", "route", "batch"), ("solving", "solve_and_report")),
    **{command: ("teaching", command) for command in ("release", "grade", "export")},
}


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit codes: 0 with a plan, 1 without, 2 for bad input."""
    options = build_parser().parse_args(arguments)
    if hasattr(sys.stdout, "reconfigure"):  # a Windows console may lack an arrow or an accent
        sys.stdout.reconfigure(errors="backslashreplace")
    module, function = _HANDLERS[options.command]
    try:
        return int(getattr(import_module(f"wopt.cli.{module}"), function)(options))
    except InputError as error:
        print(f"wopt {options.command}: {error}", file=sys.stderr)
        return 2
