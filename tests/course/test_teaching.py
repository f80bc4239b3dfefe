import csv
import re
import shutil
from html import unescape

import nbformat
import pytest

from wopt.cli import main
from wopt.course import judge
from wopt.files.samples import course_folder

ROOT, NAME = course_folder(), "02_a_route_as_a_milp.ipynb"


def roles(notebook):
    return {cell.metadata.nbgrader.grade_id: cell for cell in notebook.cells if "nbgrader" in cell.metadata}


SOLVED = roles(nbformat.read(ROOT / "solutions" / NAME, 4))
POINTS = {name[5:].replace("-", "."): c.metadata.nbgrader.points for name, c in SOLVED.items() if name[:5] == "task-"}
WRITTEN = {name[5:].replace("-", ".") for name, cell in SOLVED.items() if cell.cell_type == "markdown"}
CODED = [task for task in POINTS if task not in WRITTEN]


def hand_in(file, answers, tamper=lambda notebook: None):
    """`answers` holds, by task, the cell's text, or None for the solution's."""
    notebook = nbformat.read(ROOT / "exercises" / NAME, 4)
    for task, text in answers.items():
        cell = ("task-" if task in WRITTEN else "answer-") + task.replace(".", "-")
        roles(notebook)[cell].source = SOLVED[cell].source if text is None else text
    tamper(notebook)
    file.parent.mkdir(parents=True, exist_ok=True)
    nbformat.write(notebook, file)


def dodge_the_checks(notebook):
    notebook.cells.remove(roles(notebook)["task-02-1"])
    for cell in roles(notebook).values():
        if cell.cell_type == "code" and cell.metadata.nbgrader.grade:
            cell.source, cell.metadata.tags = "pass", ["skip-execution"]


# Right on the visible cases, which it recognises, and wrong on any other.
PASTED = SOLVED["answer-02-1"].source + (
    "\nfrom wopt.course.cases import small_pallet\n"
    "seen, right = [list(small_pallet(seed, stops=4).weights.values()) for seed in range(5)], heavy_first\n"
    "def heavy_first(u, w):\n    return right(u, w) if list(w[1:]) in seen else []"
)


@pytest.mark.slow
def test_grading(tmp_path):
    inbox = tmp_path / "submissions"
    hand_in(inbox / "=full, Ñ" / "exercises" / NAME, dict.fromkeys(POINTS))
    hand_in(inbox / f"partial_{NAME}", {"02.1": None})
    hand_in(inbox / "blank" / NAME, {}, dodge_the_checks)
    hand_in(inbox / "hanging" / NAME, {"02.1": "def heavy_first(u, w):\n    while True: pass", CODED[-1]: None})
    hand_in(inbox / "crashing" / NAME, {"02.1": "import os; os._exit(1)", "02.2": None})
    hand_in(inbox / "pasted" / NAME, {"02.1": PASTED})
    (inbox / "absent").mkdir()
    (inbox / f"garbled_{NAME}").write_text("{")
    assert main(["grade", str(inbox), "--out", str(tmp_path / "marks.csv"), "--timeout", "25"]) == 0

    with (tmp_path / "marks.csv").open(encoding="utf-8-sig", newline="") as file:
        marks = {(row["student"], row["task"]): row for row in csv.DictReader(file)}
    earned = {"'=full, Ñ": CODED, "partial": ["02.1"], "hanging": CODED[-1:], "crashing": ["02.2"]}
    earned |= {student: [] for student in ("blank", "pasted", "absent", "garbled")}
    assert set(marks) == {(student, task) for student in earned for task in POINTS}
    unjudged = {("hanging", "02.1"), ("crashing", "02.1"), *(("garbled", task) for task in POINTS)}
    for (student, task), row in marks.items():
        if task in WRITTEN and student == "'=full, Ñ":
            assert row["points"] == "" and row["note"].startswith("to be read")
        elif (student, task) in unjudged:
            assert row["points"] == "", row
        else:
            assert float(row["points"]) == POINTS[task] * (task in earned[student]), row
    notes = [marks[student, "02.1"]["note"] for student in ("hanging", "crashing", "absent")]
    assert notes == ["ran out of time", "The answer's cell did not run: crashed its kernel", "not handed in"]
    assert main(["grade", str(inbox), "--out", str(tmp_path / "marks.csv")]) == 2  # never over existing marks


def test_the_pasted_answer_does_pass_the_visible_cases():
    names = {}
    exec(PASTED, names)
    assert judge("02.1", names["heavy_first"]).outcome == "passed"


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (42, "Pass the function itself"),
        (lambda u, w: 1 / 0, "Your function raised ZeroDivisionError"),
        (lambda u, w: None, "Return a list of CVXPY constraints"),
        (lambda u, w: [u[0, 1] * u[1, 0] <= 0], "not linear"),
    ],
)
def test_a_slip_gets_a_sentence(answer, message):
    verdict = judge("02.1", answer)
    assert verdict.outcome == "failed" and message in verdict.message


def test_a_wrong_model_gets_a_picture():
    assert judge("02.1", lambda u, w: []).picture.startswith(b"\x89PNG")


def test_release_remakes_the_exercises(tmp_path):
    shutil.copytree(ROOT / "solutions", tmp_path / "solutions")
    (tmp_path / "notebooks").mkdir()
    assert main(["release", "--course", str(tmp_path)]) == 0
    assert (tmp_path / "exercises" / NAME).read_text("utf-8") == (ROOT / "exercises" / NAME).read_text("utf-8")


def test_a_students_copy_holds_no_solution(tmp_path):
    assert main(["release", "--student", str(tmp_path), "--course", str(ROOT)]) == 0
    assert {"start.py", "wopt", "notebooks", "exercises"} <= {path.name for path in tmp_path.iterdir()}
    assert not {"solutions", "tests"} & {path.name for path in tmp_path.rglob("*")}
    texts = [file.read_text("utf-8") for file in tmp_path.rglob("*") if file.suffix in (".py", ".md")]
    texts += [cell.source for file in tmp_path.rglob("*.ipynb") for cell in nbformat.read(file, 4).cells]
    everything = re.sub(r"\s+", "", "".join(texts))
    for solution in (ROOT / "solutions").glob("*.ipynb"):
        for cell in nbformat.read(solution, 4).cells:
            secrets = re.findall(r"### BEGIN [A-Z ]+\n(.*?)### END", cell.source, re.DOTALL)
            if cell.cell_type == "markdown" and ("nbgrader" in cell.metadata or cell.metadata.get("tags")):
                secrets.append(cell.source)
            assert not any(re.sub(r"\s+", "", secret) in everything for secret in secrets), cell.source
    assert main(["release", "--student", str(tmp_path)]) == 2  # it is not empty now


@pytest.mark.slow
def test_the_export_is_linked_and_needs_no_network(tmp_path):
    assert main(["export", str(tmp_path), "--course", str(ROOT)]) == 0
    pages = [page for page in tmp_path.rglob("*.html") if "mathjax" not in page.parts]
    assert {f"{path.stem}.html" for path in (ROOT / "notebooks").glob("*.ipynb")} <= {page.name for page in pages}
    assert not (tmp_path / "solutions").exists()
    for page in pages:
        text = page.read_text("utf-8")
        assert not re.search(r'<(script|link|img)[^>]+(src|href)="https?:', text)
        for target in re.findall(r'<\w+[^>]* (?:href|src)="(?!https?:|data:|#)([^"#?]+)', text):
            assert (page.parent / unescape(target)).exists(), (page.name, target)
