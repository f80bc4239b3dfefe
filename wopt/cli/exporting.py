"""`wopt export`."""

from argparse import Namespace

from wopt.cli.teaching import chosen_course
from wopt.course.export import export_course


def export(options: Namespace) -> int:
    print(f"Open {export_course(chosen_course(options), options.folder)}")
    return 0
