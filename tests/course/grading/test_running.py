"""Notebooks that misbehave, run in real kernels."""

import json
import sys

import pytest
from submissions import NAME, RIGHT, ROOT, THROUGH_RACKS, cell_of, new_cell, notebook, write
from traitlets.config import Config

from wopt.course.grading.exercises import read_exercise
from wopt.course.grading.marking import Marker
from wopt.course.grading.notebooks import Cell
from wopt.course.grading.running import steps_of

pytestmark = pytest.mark.slow


def marks_of(content, folder, course=ROOT):
    marker = Marker(write(folder / "in", {f"ana/{NAME}": content}), course, cell_seconds=60)
    return [(mark.points, mark.note) for mark in marker.mark(marker.students[0]).marks if mark.question.test]


def test_right_answers_in_an_untidy_notebook_earn_their_points(tmp_path):
    def untidy(content):
        cells = content["cells"]
        cells[1] = new_cell("%pip install --help\nexit()")  # in place of the imports
        cells.insert(2, new_cell("def require(t):\n    return t\ncheck = 5\ninput()"))
        cell_of(content, "task-01-1")["source"] = RIGHT["01.1"]  # written over the check
        cells.append(new_cell("import sys\nprint('a warning', file=sys.stderr)\n" + RIGHT["01.3"]))

    answers = {"01.4": "!pip install \\\n    --help\n" + RIGHT["01.4"].replace("return walk", "return require(walk)")}
    assert marks_of(notebook(answers, untidy), tmp_path) == [(1, ""), (2, ""), (3, "")]


def test_what_needs_the_students_computer_is_left_and_a_syntax_error_is_not(tmp_path):
    answers = {
        "01.1": "import only_on_my_laptop\n" + RIGHT["01.1"],
        "01.3": "def mend(t):\n    return open('my_table.txt').read()",
        "01.4": "def quickest_walk(:",
    }
    (first, why), (second, cause), (third, slip) = marks_of(notebook(answers), tmp_path)
    assert (first, second, third) == (None, None, 0)
    assert "only_on_my_laptop" in why and "my_table.txt" in cause and "SyntaxError" in slip


def test_no_notebook_installs_anything():
    cell = Cell(True, "if colab:\n    %pip install a \\\n        b\n!conda install c\npip = 1")
    assert steps_of(read_exercise(ROOT / "solutions" / NAME), (cell,))[0].source == "if colab:\n    pass\npass\npip = 1"


def test_an_f_string_of_a_newer_python_is_no_zero(tmp_path):
    answer = RIGHT["01.1"] + '\nf"{", ".join("ab")}"'
    assert marks_of(notebook({"01.1": answer}), tmp_path)[0][0] == (1 if sys.version_info >= (3, 12) else None)


def test_nobody_fails_a_test_that_the_solution_fails(tmp_path):
    solution = json.loads((ROOT / "solutions" / NAME).read_text("utf-8"))
    cell_of(solution, "task-01-3")["source"] = "assert mend is None"
    course = write(tmp_path / "course", {f"solutions/{NAME}": json.dumps(solution).encode()})
    first, second, _ = marks_of(notebook(RIGHT | {"01.1": THROUGH_RACKS}), tmp_path, course)
    assert first[0] == 0 and second == (None, "the course's own solution does not pass on this computer")


def test_nbgraders_validate_passes_only_right_work(tmp_path):
    from nbgrader.validator import Validator

    def failures(answers):
        result = Validator(config=Config(Execute={"timeout": None})).validate(
            str(write(tmp_path, {NAME: notebook(answers)}) / NAME)
        )
        assert set(result) <= {"failed"}
        return [failure["raw_error"] for failure in result.get("failed", [])]

    assert failures(RIGHT) == []
    wrong, unwritten, unfinished = failures({"01.1": THROUGH_RACKS, "01.4": RIGHT["01.4"]})
    assert wrong.startswith("Task 01.1: failed.") and unfinished.startswith("Task 01.3: not yet done.")
    assert "did not provide a response" in unwritten
