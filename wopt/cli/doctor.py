"""`wopt doctor`: is everything installed, and does each solver work?"""

import platform
import re
import subprocess
import sys
from argparse import Namespace
from importlib import metadata

_DISTRIBUTION = "warehouse-picking-course"
_REDISTRIBUTABLE = (
    "On Windows the solvers need the Microsoft Visual C++ Redistributable (x64). Without it, or with an old one, they "
    "fail to load or crash,\nand installing them again does not help. Get it first: "
    "https://aka.ms/vs/17/release/vc_redist.x64.exe"
)
_TINY = "import wopt; case = wopt.sample('tiny'); "
# What is tried, the code, what it should print, and the package to reinstall.
TRIALS = [
    ("The sample data", _TINY + "print(len(case.tours))", "2", None),
    ("HiGHS through CVXPY", _TINY + "print(wopt.solve_routing(case, 'per').objective)", "44.0", "highspy cvxpy"),
    ("OR-Tools' CP-SAT", _TINY + "print(wopt.solve_routing(case, 'cp-sat').objective)", "44.0", "ortools"),
    (
        "Both in one process",
        _TINY + "print({wopt.solve_routing(case, method).objective for method in ('cp-sat', 'per')})",
        "{44.0}",
        '"highspy>=1.16.1" ortools',
    ),
    ("Numba", _TINY + "print(wopt.solve_slotting(case, 'exact').objective)", "30.0", "numba"),
    (
        "Pictures and widgets",
        _TINY + "print(wopt.widgets.play_walk(case).view.ax.get_title()[:9])",
        "Pallet O1",
        "matplotlib ipywidgets",
    ),
    ("JupyterLab", "import jupyterlab, ipykernel; print('found')", "found", "jupyterlab"),
    (
        "Widgets in JupyterLab",  # the requirements admit ipywidgets 7 for Colab, which draws widgets itself
        "import os, sys, ipywidgets as w; drawn = int(w.__version__.split('.')[0]) >= 8 or 'COLAB_RELEASE_TAG' in "
        "os.environ; print('drawn') if drawn else sys.exit(f'JupyterLab cannot draw ipywidgets {w.__version__}.')",
        "drawn",
        '"ipywidgets>=8.1"',
    ),
]


def doctor(_: Namespace) -> int:
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    print(", ".join(f"{name} {_version(name)}" for name in [_DISTRIBUTION, *_dependencies()]), end="\n\n")
    failures = 0
    for name, code, expected, packages in TRIALS:
        trouble = _try(code, expected)
        print(f"{'FAILED' if trouble else 'ok':7}{name}", flush=True)
        if trouble:
            failures += 1
            remedy = (
                f"run: python -m pip install --force-reinstall {packages}" if packages else "install the course again"
            )
            print(f"       {trouble}\n       To mend it, {remedy}")
    if failures and platform.system() == "Windows":
        print(f"\n{_REDISTRIBUTABLE}")
    print("\nIn a clone, deleting .venv and running start.py renews everything." if failures else "\nAll is well.")
    return 1 if failures else 0


def _try(code: str, expected: str) -> str:
    """In a process of its own, since a broken solver can take Python down with it."""
    try:
        done = subprocess.run(
            [sys.executable, "-c", code], capture_output=True, text=True, errors="replace", timeout=300
        )
    except subprocess.TimeoutExpired:
        return "It did not finish in 5 minutes."
    if done.returncode:
        return (done.stderr.strip().splitlines() or [f"It crashed with code {done.returncode}."])[-1]
    return "" if done.stdout.strip() == expected else f"It gave {done.stdout.strip()}, not {expected}."


def _dependencies() -> list[str]:
    try:
        required = metadata.requires(_DISTRIBUTION) or []
    except metadata.PackageNotFoundError:
        return []
    return sorted({re.split(r"[^\w-]", line)[0] for line in required if "extra" not in line})


def _version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return "MISSING"
