"""The `wopt` command."""

import sys
from collections.abc import Sequence

from wopt.cli.parser import build_parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit codes: 0 with a plan, 1 without, 2 for bad input."""
    options = build_parser().parse_args(arguments)
    if hasattr(sys.stdout, "reconfigure"):  # a Windows console may lack an arrow or an accent
        sys.stdout.reconfigure(errors="backslashreplace")
    if options.command == "lab":
        from wopt.cli.lab import open_lab

        return open_lab(options)
    from wopt.cli.solving import solve_and_report

    return solve_and_report(options)
