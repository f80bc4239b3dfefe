"""`wopt release`, `grade` and `export`."""

import sys
from argparse import Namespace
from pathlib import Path

from wopt.course import grading
from wopt.course.export import export_course
from wopt.course.release import release_exercises, release_for_students
from wopt.errors import InputError
from wopt.files.samples import course_folder
from wopt.files.saving import csv_bytes, save_files


def _course(options: Namespace) -> Path:
    """The copy that is named, else the one that the command is run in, else the package's own."""
    if options.course and not (options.course / "notebooks").is_dir():
        raise InputError(f"{options.course} is not a copy of the course: it has no notebooks folder.")
    here = all(Path(part).is_dir() for part in ("notebooks", "exercises"))
    return options.course or (Path.cwd() if here else course_folder())


def release(options: Namespace) -> int:
    course = _course(options)
    if options.student:
        print(f"Wrote {release_for_students(course, options.student)} files to {options.student}, with no solutions.")
    elif course.name == "_bundled":
        raise InputError("Run this in your own copy of the course, made with: wopt lab DIR --solutions")
    else:
        print(f"Wrote {len(release_exercises(course))} notebooks to {course / 'exercises'}.")
    return 0


def grade(options: Namespace) -> int:
    if options.timeout < 1:
        raise InputError(f"The timeout must be at least 1 second, not {options.timeout}.")
    if options.out and options.out.exists():
        raise InputError(f"{options.out} exists, and may hold marks that you entered. Choose another name.")
    marks: list[grading.Mark] = []
    code = 0
    try:
        for mark in grading.grade(options.submissions, _course(options), options.timeout, sys.stderr.isatty()):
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


def export(options: Namespace) -> int:
    print(f"Open {export_course(_course(options), options.folder)}")
    return 0
