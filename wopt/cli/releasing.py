"""`wopt release`."""

from argparse import Namespace

from wopt.cli.teaching import chosen_course
from wopt.course.release import release_exercises, release_for_students
from wopt.errors import InputError


def release(options: Namespace) -> int:
    course = chosen_course(options)
    if options.student:
        print(f"Wrote {release_for_students(course, options.student)} files to {options.student}, with no solutions.")
    elif course.name == "_bundled":
        raise InputError("Run this in your own copy of the course, made with: wopt lab DIR --solutions")
    else:
        print(f"Wrote {len(release_exercises(course))} notebooks to {course / 'exercises'}.")
    return 0
