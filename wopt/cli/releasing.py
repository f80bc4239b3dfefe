"""`wopt release`."""

from argparse import Namespace

from wopt.cli.teaching import chosen_course
from wopt.course.colab import Repository
from wopt.course.release import release_exercises, release_for_students
from wopt.errors import InputError


def release(options: Namespace) -> int:
    course = chosen_course(options)
    colab = None if options.colab is None else Repository.at(options.colab)
    if options.student:
        written = release_for_students(course, options.student, colab)
        print(f"Wrote {written} files to {options.student}, with no solutions.")
        if colab:
            print(f"For Colab, push them to the top of the branch {colab.branch} of {colab.url}, which must be public.")
    elif colab:
        raise InputError("--colab changes a student's copy, so it needs --student DIR too.")
    elif course.name == "_bundled":
        raise InputError("Run this in your own copy of the course, made with: wopt lab DIR --solutions")
    else:
        print(f"Wrote {len(release_exercises(course))} notebooks to {course / 'exercises'}.")
    return 0
