"""`wopt study`: run what is left of a study, then write its tables."""

import sys
from argparse import Namespace

from wopt.files.studies import RESULTS
from wopt.study import run_study, tables
from wopt.study.report import beside_thesis, write_report


def study(options: Namespace) -> int:
    settings = {name: value for name, value in vars(options).items() if name != "command"}
    try:
        done = run_study(progress=True, **settings)
    except KeyboardInterrupt:
        print("Interrupted. Finished runs are saved, and the same command resumes.", file=sys.stderr)
        return 1
    print(done)
    for number in tables(done):
        print(f"\nAfter the thesis's {number}, with shares in %:\n{beside_thesis(done, number).to_string(na_rep='')}")
    files = [options.out / RESULTS, *write_report(done, options.out)]
    print(f"\nSaved {', '.join(file.name for file in files)} in {options.out}.")
    return 0
