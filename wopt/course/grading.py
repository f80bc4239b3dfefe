"""Mark submissions with nbgrader, each in a process of its own. This runs the students' code."""

import secrets
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from wopt.course.release import STUBS, files_in, need_nbgrader, solution_files, without_explanations
from wopt.errors import InputError
from wopt.runtime.environment import with_our_commands
from wopt.runtime.run import Run

_SECONDS_TO_START = 120  # for nbgrader and a kernel, on a busy machine


class Mark(NamedTuple):
    student: str
    task: str
    points: float | None  # None for a written answer, which a person must read
    out_of: float
    note: str


def find_submissions(folder: Path, names: list[str]) -> dict[str, dict[str, list[Path]]]:
    """Each student's files for each exercise. A student is a folder, or what precedes an exercise's file name."""
    if not folder.is_dir():
        raise InputError(f"{folder}: there is no such folder.")
    students: dict[str, dict[str, list[Path]]] = {p.name: {} for p in sorted(folder.iterdir()) if p.is_dir()}
    students = {name: found for name, found in students.items() if not name.startswith((".", "__"))}
    for file in files_in(folder):
        top, *below = file.relative_to(folder).parts
        for name in names:
            # A copy of the whole course holds a lesson of the same name.
            if name in file.stem and file.suffix == ".ipynb" and "notebooks" not in below and file.name[0] != ".":
                student = top if below else file.stem.partition(name)[0].strip(" _-") or file.stem
                if student in students or not below:
                    students.setdefault(student, {}).setdefault(name, []).append(file)
    if not any(students.values()):
        raise InputError(
            f"{folder} holds no exercise. Give each student a folder, with files such as {names[0]}.ipynb."
        )
    return students


def grade(submissions: Path, course: Path, cell_seconds: int = 60, progress: bool = False) -> Iterator[Mark]:
    """A mark for each student and task, for the exercises that anyone handed in."""
    need_nbgrader()
    from wopt.slotting.precompile import precompile

    solutions = {file.stem: file for file in solution_files(course)}
    students = find_submissions(submissions, list(solutions))
    handed_in = [name for name in solutions if any(name in files for files in students.values())]
    precompile()
    with Run(progress=progress).bar("Grading", len(students) * len(handed_in), " notebooks") as bar:
        for name in handed_in:
            with TemporaryDirectory(prefix="wopt-grading-") as folder:
                marker = _Marker(Path(folder), solutions[name], cell_seconds)
                for number, (student, files) in enumerate(students.items()):
                    yield from marker.mark(student, f"s{number}", files.get(name, []))
                    bar.update()


class _Marker:
    """An nbgrader course with one assignment. Students go by numbers in it, whatever their names hold."""

    def __init__(self, root: Path, solution: Path, cell_seconds: int) -> None:
        import nbformat

        self.root, notebook = root, without_explanations(solution)
        roles = [cell.metadata.get("nbgrader", {}) for cell in notebook.cells]
        self.tasks = {role["grade_id"]: float(role["points"]) for role in roles if role.get("grade")}
        self.seconds = _SECONDS_TO_START + cell_seconds * sum(cell.cell_type == "code" for cell in notebook.cells)
        settings = {
            **{f"ClearSolutions.{name}": stub for name, stub in STUBS.items()},
            "CourseDirectory.course_id": "wopt",
            "Execute.timeout": cell_seconds,
            # By default a deleted or skipped check raises nothing, and so earns its marks.
            "OverwriteCells.add_missing_cells": True,
            "Execute.skip_cells_with_tag": secrets.token_hex(8),
        }
        (root / "nbgrader_config.py").write_text("".join(f"c.{k} = {v!r}\n" for k, v in settings.items()), "utf-8")
        (root / "source" / "work").mkdir(parents=True)
        nbformat.write(notebook, root / "source" / "work" / "exercise.ipynb")
        if trouble := self._nbgrader("generate_assignment", "work"):
            raise InputError(f"nbgrader cannot release {solution.name}: {trouble}")

    def mark(self, student: str, number: str, files: list[Path]) -> list[Mark]:
        if len(files) > 1:
            note = "not marked, as there are several files: " + ", ".join(file.name for file in files)
            return [Mark(student, _task(cell), None, points, note) for cell, points in self.tasks.items()]
        trouble = "not handed in"
        if files:
            inbox = self.root / "submitted" / number / "work"
            inbox.mkdir(parents=True)
            shutil.copyfile(files[0], inbox / "exercise.ipynb")
            trouble = self._nbgrader("autograde", "work", "--student", number)
        if trouble:
            return [Mark(student, _task(cell), 0.0, points, trouble) for cell, points in self.tasks.items()]
        return self._read_marks(student, number)

    def _read_marks(self, student: str, number: str) -> list[Mark]:
        import nbformat
        from nbgrader.api import Gradebook

        ran = nbformat.read(self.root / "autograded" / number / "work" / "exercise.ipynb", as_version=4)
        cells = {cell.metadata.get("nbgrader", {}).get("grade_id"): cell for cell in ran.cells}
        with Gradebook(f"sqlite:///{self.root / 'gradebook.db'}", "wopt") as book:
            scores = {g.name: g.auto_score for g in book.find_submission_notebook("exercise", "work", number).grades}
        return [
            Mark(student, _task(cell), scores[cell], points, _note(cells.get(cell), scores[cell]))
            for cell, points in self.tasks.items()
        ]

    def _nbgrader(self, *arguments: str) -> str:
        """Returns what went wrong, or an empty string."""
        import psutil

        log = self.root / "log.txt"
        with log.open("wb") as file:
            streams: dict[str, Any] = {"stdin": subprocess.DEVNULL, "stdout": file, "stderr": file}
            process = psutil.Popen(
                [sys.executable, "-m", "nbgrader", *arguments], cwd=self.root, env=with_our_commands(), **streams
            )
        try:
            if process.wait(self.seconds) == 0:
                return ""
        except psutil.TimeoutExpired:
            return f"stopped after {self.seconds} s"
        finally:
            with suppress(psutil.Error):
                for running in [*process.children(recursive=True), process]:
                    running.kill()
        said = log.read_text("utf-8", errors="replace")
        if "DeadKernelError" in said:
            return "the notebook crashed its kernel"
        return "the notebook could not be read or run" if arguments[0] == "autograde" else said[-500:]


def _task(cell: str) -> str:
    """The cell `task-02-1` marks task 02.1."""
    return cell.removeprefix("task-").replace("-", ".")


def _note(cell: Any, score: float | None) -> str:
    if cell is None:
        return "the cell is missing"
    if cell.cell_type == "markdown":
        return "not yet done" if score is not None else f"to be read: {cell.source}"
    errors = [output for output in cell.outputs if output.output_type == "error"]
    if any(error.ename in ("CellTimeoutError", "KeyboardInterrupt") for error in errors):
        return "ran out of time"
    return " ".join(
        error.evalue if error.ename == "AssertionError" else f"{error.ename}: {error.evalue}" for error in errors
    )
