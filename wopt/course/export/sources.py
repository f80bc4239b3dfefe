"""Gather what the site is made from: the course's public parts, their contents and the API."""

from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import nbformat
from markdown_it import MarkdownIt

from wopt.course.export.answers import without_answers
from wopt.course.export.api import api_pages
from wopt.course.export.contents import HOME, SYLLABUS, tables_of_contents
from wopt.course.export.outputs import prepare_outputs
from wopt.course.export.settings import TITLE
from wopt.course.release import STUDENT_PARTS, exercise_text, files_in
from wopt.errors import InputError

_ATTACHMENTS = (".csv", ".xlsx", ".png", ".jpg", ".jpeg", ".gif", ".svg")


@dataclass
class Sources:
    files: dict[Path, bytes] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)

    def attachments(self) -> dict[Path, bytes]:
        """The files that keep their address. Any other is published only if a page links to it."""
        return {path: content for path, content in self.files.items() if path.suffix.lower() in _ATTACHMENTS}


def gather(course: Path, ignored: Collection[Path] = ()) -> Sources:
    """`ignored` holds the resolved paths of an earlier export, which may lie inside the course."""
    sources = Sources()
    texts = {HOME: _front_page(course)} | api_pages()
    notebooks = {}
    for path in _public_files(course, ignored):
        if path.suffix == ".ipynb":
            notebooks[path] = _notebook(course, path, sources.warnings)
            sources.files |= prepare_outputs(notebooks[path], path)
        elif path.suffix == ".md":
            texts[path] = _text(course / path)
        else:
            sources.files[path] = _content(course / path)
    for twin in texts.keys() & {path.with_suffix(".md") for path in notebooks}:
        raise InputError(f"{twin} and {twin.stem}.ipynb would be the same page. Rename one of them.")

    contents = tables_of_contents([*texts, *notebooks], texts)
    for path, text in texts.items():
        sources.files[path] = f"{_missing_title(path, text)}{text}\n\n{contents.get(path, '')}".encode()
    for path, notebook in notebooks.items():
        prose = "\n\n".join(cell.source for cell in notebook.cells if cell.cell_type == "markdown")
        cell = nbformat.v4.new_markdown_cell
        before, after = _missing_title(path, prose), contents.get(path, "")
        notebook.cells = [*[cell(before)] * bool(before), *notebook.cells, *[cell(after)] * bool(after)]
        notebook.metadata.setdefault("language_info", {"name": "python"})
        notebook.nbformat_minor = max(notebook.nbformat_minor, nbformat.v4.nbformat_minor)
        sources.files[path] = nbformat.writes(nbformat.validator.normalize(notebook)[1]).encode()
    return sources


def _public_files(course: Path, ignored: Collection[Path]) -> list[Path]:
    files = [*course.glob("LICEN[CS]E"), *(file for part in STUDENT_PARTS for file in files_in(course / part))]
    paths = (file.relative_to(course) for file in files if file.resolve() not in ignored)
    return [path for path in paths if not any(name.startswith(".") for name in path.parts)]


def _front_page(course: Path) -> str:
    if (course / "README.md").is_file():
        return _text(course / "README.md")
    start = f"Start with [the syllabus]({SYLLABUS.as_posix()})." * (course / SYLLABUS).is_file()
    return f"# {TITLE}\n\nA course on slotting, batching and routing, where heavy boxes are picked first. {start}"


def _notebook(course: Path, path: Path, warnings: list[str]) -> Any:
    notebook = _parsed(course / path, _text(course / path))
    solution = course / "solutions" / path.name
    if path.parent == Path("exercises") and solution.is_file():
        return nbformat.reads(exercise_text(solution), as_version=4)  # fresh, since this one may have been worked in
    if without_answers(notebook):
        warnings.append(f"{path}: it holds answers, which were left out.")
    return notebook


def _parsed(file: Path, text: str) -> Any:
    try:
        notebook = nbformat.reads(text, as_version=4)
        nbformat.validate(notebook)
    except Exception as error:  # nbformat raises several kinds for a malformed file
        raise InputError(f"{file}: it is not a valid notebook ({str(error).splitlines()[0]}).") from error
    return notebook


def _text(file: Path) -> str:
    try:
        return _content(file).decode("utf-8-sig").replace("\r\n", "\n")
    except UnicodeDecodeError:
        raise InputError(f"{file}: it is not UTF-8 text. Save it as UTF-8.") from None


def _content(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise InputError(f"{file}: it cannot be read ({error.strerror}).") from error


def _missing_title(path: Path, markdown: str) -> str:
    """Sphinx leaves a page without a title out of the contents."""
    has_title = any(token.tag == "h1" for token in MarkdownIt().parse(markdown))
    return "" if has_title else f"# {path.stem}\n\n"
