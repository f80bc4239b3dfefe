"""The course's own files: beside the package in a checkout, and inside it when installed."""

from pathlib import Path

from wopt.case import Case
from wopt.errors import check_choice
from wopt.files.reading import read_case


def course_folder() -> Path:
    """The folder that holds `notebooks`, `data` and `docs`."""
    package = Path(__file__).resolve().parents[1]
    return package / "_bundled" if (package / "_bundled").is_dir() else package.parent


def sample(name: str) -> Case:
    """A synthetic case that ships with the course: `tiny` or `bakery`."""
    data = course_folder() / "data"
    check_choice("sample", name, sorted(file.parent.name for file in data.glob("*/orders.csv")))
    return read_case(data / name)
