"""`wopt grade`."""

import sys
from argparse import Namespace

from wopt.cli.teaching import chosen_course
from wopt.course import grading
from wopt.errors import InputError
from wopt.files.saving import csv_bytes, save_files


def grade(options: Namespace) -> int:
    if options.timeout < 1:
        raise InputError(f"The timeout must be at least 1 second, not {options.timeout}.")
    if options.out and options.out.exists():
        raise InputError(f"{options.out} exists, and may hold marks that you entered. Choose another name.")
    marks: list[grading.Mark] = []
    code = 0
    try:
        for mark in grading.grade(options.submissions, chosen_course(options), options.timeout, sys.stderr.isatty()):
            marks.append(mark)
    except KeyboardInterrupt:
        print("Interrupted. The marks so far follow.", file=sys.stderr)
        code = 1
    table = [grading.Mark._fields, *sorted(marks, key=lambda mark: mark[:2])]
    if options.out:
        save_files({options.out: csv_bytes(table, "utf-8-sig")})
        print(f"Wrote {len(marks)} marks to {options.out}.", file=sys.stderr)
    else:
        print(csv_bytes(table).decode(), end="")
    return code
