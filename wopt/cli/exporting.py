"""`wopt export`."""

import sys
from argparse import Namespace

from wopt.cli.teaching import chosen_course
from wopt.course.export import export_course


def export(options: Namespace) -> int:
    course = chosen_course(options)
    print(f"Building the site from {course} ...", flush=True)
    site = export_course(course, options.folder)
    for warning in site.warnings:
        print(f"Warning: {warning}", file=sys.stderr)
    print(f"Open {site.first_page}")
    return 0
