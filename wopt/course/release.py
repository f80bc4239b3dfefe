"""Make the exercises from the solutions, and copies of the course for students."""

import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from wopt.course.colab import Repository, for_colab
from wopt.errors import InputError
from wopt.files.samples import course_folder
from wopt.files.saving import save_files

STUDENT_PARTS = ("notebooks", "exercises", "capstones", "data", "docs")
_SET_UP = ("LICENSE", "README.md", "start.py", "pyproject.toml", "constraints.txt", "environment.yml", "conftest.py")
_LITTER = {".ipynb_checkpoints", "__pycache__", "_bundled"}

SOLUTION_ONLY = "solution-only"  # the tag of a worked explanation
STUBS = {
    "code_stub": {"python": "raise NotImplementedError  # your code here"},
    "text_stub": "○ *Not yet done. Double-click this cell, and write your answer in its place.*",
}


def need_nbgrader() -> None:
    try:
        import nbgrader  # noqa: F401
    except ImportError:
        raise InputError('This needs nbgrader. In the course\'s folder, run: pip install ".[teach]"') from None


def solution_files(course: Path) -> list[Path]:
    files = sorted((course / "solutions").glob("*.ipynb"))
    if not files:
        raise InputError(f"There are no solutions in {course}. A student's copy of the course has none.")
    return files


def without_explanations(solution: Path) -> Any:
    import nbformat

    notebook = nbformat.read(solution, as_version=4)
    notebook.cells = [cell for cell in notebook.cells if SOLUTION_ONLY not in cell.metadata.get("tags", [])]
    return notebook


def exercise_text(solution: Path) -> str:
    """The student's version of a solution notebook, by the steps of nbgrader's own release."""
    need_nbgrader()
    import nbformat
    from nbgrader import preprocessors as steps

    notebook = without_explanations(solution)
    stripping = [steps.LockCells(), steps.ClearSolutions(**STUBS), steps.ClearOutput(), steps.ClearHiddenTests()]
    for step in [*stripping, steps.ClearMarkScheme(), steps.ComputeChecksums(), steps.CheckCellMetadata()]:
        try:
            notebook, _ = step.preprocess(notebook, {})
        except Exception as error:  # nbgrader raises several kinds for a malformed cell
            raise InputError(f"{solution.name}: {error}") from error
    return nbformat.writes(notebook) + "\n"


def release_exercises(course: Path) -> list[Path]:
    return save_files(
        {course / "exercises" / file.name: exercise_text(file).encode() for file in solution_files(course)}
    )


def files_in(folder: Path) -> Iterator[Path]:
    found = (file for file in sorted(folder.rglob("*")) if file.is_file())
    return (file for file in found if not _LITTER & set(file.relative_to(folder).parts))


def release_for_students(course: Path, target: Path, colab: Repository | None = None) -> int:
    """A copy that sets itself up with start.py. It has no solutions, and no tests, which hold answers too."""
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise InputError(f"{target} is not an empty folder. Choose a new one, so that nothing is lost or leaked.")
    package = Path(__file__).resolve().parents[1]
    # Fresh exercises, since those beside the solutions may have been worked in.
    contents = {Path("exercises", file.name): exercise_text(file).encode() for file in solution_files(course)}
    sources = {file.relative_to(package.parent): file for file in files_in(package)}
    sources |= {Path(name): course_folder() / name for name in _SET_UP}
    parts = [part for part in STUDENT_PARTS if part != "exercises"]
    sources |= {file.relative_to(course): file for part in parts for file in files_in(course / part)}
    contents |= {relative: file.read_bytes() for relative, file in sources.items()}
    if colab:
        contents = for_colab(contents, colab)
    return len(save_files({target / relative: content for relative, content in contents.items()}))


def copy_course(target: Path, solutions: bool = False) -> int:
    """Copy the files that the target lacks, and return how many. A student's work is never replaced."""
    source, copied = course_folder(), 0
    if solutions:
        solution_files(source)
    parts = [*STUDENT_PARTS, *["solutions"] * solutions]
    for file in [source / "LICENSE", *(file for part in parts for file in files_in(source / part))]:
        copy = target / file.relative_to(source)
        if not copy.exists():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
            copied += 1
    return copied
