"""The course's own files: beside the package in a checkout, and inside it when installed."""

from pathlib import Path

from wopt.data.case import Case
from wopt.errors import check_choice
from wopt.files.options import Options
from wopt.files.reading import read_noting


def course_folder() -> Path:
    """The folder that holds `notebooks`, `data` and `docs`."""
    package = Path(__file__).resolve().parents[1]
    return package / "_bundled" if (package / "_bundled").is_dir() else package.parent


def sample(name: str) -> Case:
    """A synthetic case that ships with the course: `tiny`, `bakery`, `capstone` or `template`."""
    check_choice("sample", name, sorted(_paths().keys() - {"export"}))  # which needs options; see lesson 17
    return read_noting(sample_path(name), Options()).case_or_error()  # the capstones' own tables need no warning


def sample_path(name: str) -> Path:
    """Where a sample lies. Beside those of `sample` there is `export`, one untidy file of order lines."""
    check_choice("sample", name, sorted(_paths()))
    return _paths()[name]


def _paths() -> dict[str, Path]:
    data = course_folder() / "data"
    folders = (file.parent for file in data.glob("*/orders.csv"))
    return {path.stem: path for path in [*folders, *data.glob("*.xlsx"), *data.glob("*.csv")]}
