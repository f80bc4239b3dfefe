"""The copy of the course that `wopt release`, `grade` and `export` work on."""

from argparse import Namespace
from pathlib import Path

from wopt.errors import InputError
from wopt.files.samples import course_folder


def chosen_course(options: Namespace) -> Path:
    """The copy that is named, else the one that the command is run in, else the package's own."""
    if options.course and not (options.course / "notebooks").is_dir():
        raise InputError(f"{options.course} is not a copy of the course: it has no notebooks folder.")
    here = all(Path(part).is_dir() for part in ("notebooks", "exercises"))
    return options.course or (Path.cwd() if here else course_folder())
