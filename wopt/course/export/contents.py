"""The site's contents. The syllabus orders the lessons, and a README the pages that it links to."""

import posixpath
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from urllib.parse import unquote

HOME = Path("index.md")
SYLLABUS = Path("notebooks/README.md")
_PART = re.compile(r"\|\s*\*\*([^|\[]+)\*\*[\s|]*$")  # a row of the syllabus with nothing but a bold name
_FIRST_CELL = re.compile(r"\|[^|]*")
_LINK = re.compile(r"\]\(<?([^)#>]+)")


def tables_of_contents(pages: Iterable[Path], texts: Mapping[Path, str]) -> dict[Path, str]:
    """By page, the hidden toctrees to put at its end. Every page but the first is in exactly one."""
    left = dict.fromkeys(sorted(set(pages) - {HOME}))

    def take(wanted: Iterable[Path]) -> list[Path]:
        taken = [page for page in dict.fromkeys(wanted) if page in left]
        for page in taken:
            del left[page]
        return taken

    def take_folder(folder: str, index: Path) -> list[Path]:
        inside = [page for page in left if page.parts[0] == folder]
        return take(page for page in [*_listed(index, texts.get(index, "")), *inside] if page in inside)

    parts = {caption: take(listed) for caption, listed in _syllabus(texts.get(SYLLABUS, "")).items()}
    parts.setdefault("More lessons", []).extend(take_folder("notebooks", SYLLABUS))
    lessons = [page for listed in parts.values() for page in listed if page.suffix == ".ipynb"]
    under = {lesson: take([Path("exercises", lesson.name)]) for lesson in lessons}
    capstones = Path("capstones/README.md")
    if capstones in texts:
        parts.setdefault("Capstones", []).extend(take([capstones]))
        under[capstones] = take_folder("capstones", capstones)
    rest = [
        ("More exercises", take_folder("exercises", HOME)),
        ("Capstones", take_folder("capstones", HOME)),
        ("Manual", take_folder("docs", HOME) + take_folder("data", HOME)),
        ("Python API", take(page for page in texts if page.parts[0] == "api")),
    ]
    trees = {page: _toctree("", children) for page, children in under.items()}
    return trees | {HOME: "".join(_toctree(caption, listed) for caption, listed in [*parts.items(), *rest])}


def _syllabus(text: str) -> dict[str, list[Path]]:
    parts = {"": [SYLLABUS]}
    caption = ""
    for line in text.splitlines():
        if part := _PART.match(line):
            caption = part[1].strip()
        else:
            parts.setdefault(caption, []).extend(_listed(SYLLABUS, line))
    return parts


def _listed(page: Path, text: str) -> list[Path]:
    """What the first column of a page's tables links to."""
    cells = (cell[0] for line in text.splitlines() if (cell := _FIRST_CELL.match(line)))
    links = (unquote(link) for cell in cells for link in _LINK.findall(cell))
    return [Path(posixpath.normpath(posixpath.join(page.parent.as_posix(), link))) for link in links]


def _toctree(caption: str, pages: list[Path]) -> str:
    if not pages:
        return ""
    options = [":hidden:", *[f":caption: {caption!r}"] * bool(caption)]
    return "\n".join(["```{toctree}", *options, "", *(f"/{page.as_posix()}" for page in pages), "```\n\n"])
