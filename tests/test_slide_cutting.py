"""How scripts/slides.py cuts the lessons. tests/browser/test_slides.py looks at the outcome."""

import copy
from importlib import import_module
from itertools import pairwise

import nbformat
import pytest

from wopt.files.samples import course_folder

LESSONS = sorted((course_folder() / "notebooks").glob("*.ipynb"))


@pytest.fixture(autouse=True)
def scripts(monkeypatch):
    monkeypatch.syspath_prepend(course_folder() / "scripts")


@pytest.mark.parametrize("path", LESSONS, ids=lambda path: path.name[:2])
def test_a_lesson_is_saved_as_cut_and_no_picture_is_parted_from_the_words_before_it(path):
    saved = nbformat.read(path, as_version=4)
    import_module("slides").mark_slides(cut := copy.deepcopy(saved))
    assert cut == saved, "run python scripts/slides.py"
    for before, cell in pairwise(saved.cells):
        has_picture = any("image/png" in output.get("data", {}) for output in cell.get("outputs", []))
        if before.cell_type == "markdown" and has_picture and "widgets." not in cell.source:
            assert cell.metadata.slideshow.slide_type != "slide", cell.source


@pytest.mark.parametrize(
    ("source", "has_picture", "shown"),
    [
        ("import wopt\nplots.use_lecture_style()", False, False),
        ("def draw(case):\n    plots.floor(case)", False, False),
        ("def greedy(left):\n    left.remove(min(left))", False, True),
        ("ax = plots.panels()\nax.plot(costs)", True, False),
        ("show(plan)", True, False),
        ("rules += [picks <= 1]\nplots.week(case, solve(rules))", True, True),
    ],
)
def test_models_and_methods_are_shown_and_plotting_is_not(source, has_picture, shown):
    assert import_module("slide_code").is_worth_showing(source, has_picture) == shown
