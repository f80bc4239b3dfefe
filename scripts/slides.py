"""Cut the saved lessons into slides, without running them: `python scripts/slides.py [00 03 ...]`.

RISE tells a style sheet nothing about a cell but its place and whether it is skipped. So notebooks/rise.css shows a
skipped cell's outputs without its code, and does the same for a picture that opens a slide or a fragment. A fragment
of words takes the place of those that led to a picture, which so stays in sight while it is discussed.
"""

import math
import re
import sys
import zlib
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

import nbformat
from nbformat.v4 import new_markdown_cell
from slide_code import is_worth_showing
from slide_heights import code_height, pictures_height, printed_height, text_height

LESSONS = Path(__file__).resolve().parents[1] / "notebooks"
_RISE = {
    "auto_select": "none",
    "center": False,  # RISE would not centre again when a live widget grows its slide
    "slideNumber": "c/t",
    "start_slideshow_at": "beginning",  # "run all" leaves the last cell selected
    "transition": "none",
}
_ROOM = 96
_LARGE, _LEGIBLE = 800, 1100  # a picture's scale, as the pixels of it that are as high as the screen
_FEWEST_CODE_LINES = 4  # above a picture; the rest scrolls


class Block(NamedTuple):
    """A cell, as the cutting sees it. Its height may be squeezed from `wanted` to `least`."""

    kind: str  # heading, text, code, picture, widget or unseen
    wanted: float
    least: float
    code_lines: int = 0  # on show
    asks: bool = False


def mark_slides(lesson: Any) -> None:
    lesson.metadata.rise = _RISE
    lesson.cells = [part for cell in lesson.cells for part in _split_at_headings(cell)]
    seen: list[tuple[Any, Block]] = []
    for cell in lesson.cells:
        answers = bool(seen) and seen[-1][1].asks
        block = _block(cell, answers)
        hidden = cell.cell_type == "code" and not block.code_lines
        cell.metadata.slideshow = {"slide_type": "skip" if hidden else "-"}
        if block.kind != "unseen":
            seen.append((cell, block))
            if answers:  # it waits for a key, so as not to give the prediction away
                cell.metadata.slideshow = {"slide_type": "fragment"}
    blocks = [block for _, block in seen]
    for start, end in pairwise(_cheapest_cuts(blocks)):
        seen[start][0].metadata.slideshow = {"slide_type": "slide"}
        if remarks := _layout(blocks[start:end])[1]:
            seen[start + remarks][0].metadata.slideshow = {"slide_type": "fragment"}


def _split_at_headings(cell: Any) -> list[Any]:
    """RISE cuts only between cells, and the words above a heading belong to the slide before it."""
    if cell.cell_type != "markdown" or "```" in cell.source:
        return [cell]
    cell.source, *sections = re.split(r"\n\n+(?=## )", cell.source)
    return [cell, *(new_markdown_cell(section, id=_id_of(section)) for section in sections)]


def _id_of(source: str) -> str:
    return f"{zlib.crc32(source.encode()):08x}"


def _block(cell: Any, answers: bool) -> Block:
    if cell.cell_type != "code":
        height = text_height(cell.source)
        kind = "heading" if cell.source.startswith("#") else "text"
        return Block(kind, height, height, asks="<details>" in cell.source)
    if "nbval-ignore-output" in cell.metadata.get("tags", []):
        return Block("widget", _ROOM, _ROOM)
    lines, printed, large = len(cell.source.splitlines()), printed_height(cell), pictures_height(cell, _LARGE)
    shown = is_worth_showing(cell.source, has_picture=large > 0) or bool(printed and not large)
    if not large:
        height = code_height(lines) + printed
        return Block("code", height, height, lines) if shown else Block("unseen", 0, 0)
    return Block("picture", printed + large, printed + pictures_height(cell, _LEGIBLE), lines * (shown and not answers))


def _cheapest_cuts(blocks: list[Block]) -> list[int]:
    """A shortest path over the places to cut, as when a paragraph is broken into lines."""
    best: list[tuple[float, list[int]]] = [(0, [0])]
    for end in range(1, len(blocks) + 1):
        ways = (
            (cost + _cut_cost(blocks, start) + _layout(blocks[start:end])[0], [*cuts, end])
            for start, (cost, cuts) in enumerate(best)
        )
        best.append(min(ways))
    return best[-1][1]


def _cut_cost(blocks: list[Block], start: int) -> float:
    """What is lost by starting a slide here. Worst is to part a picture from the words that lead to it."""
    if start == 0 or blocks[start].kind == "heading":
        return 0
    before, block = blocks[start - 1], blocks[start]
    after_words = before.kind in ("heading", "text")
    if block.kind == "picture":
        return 1000 if block.code_lines else 100 if after_words else 15
    if block.kind == "code":
        return 25 if after_words else 3
    leads_on = any(following.kind in ("picture", "code") for following in blocks[start + 1 : start + 2])
    if before.kind == "picture":
        return 8 if leads_on else 25  # words that lead to nothing are about the picture
    return 0 if leads_on else 4


def _layout(blocks: list[Block]) -> tuple[float, int]:
    """The cost of one slide, and where its closing remarks on a picture begin, if they wait for a key; or else 0."""
    for before, block in pairwise(blocks):
        if block.kind == "heading" or "widget" in (before.kind, block.kind) or (before.asks and block.kind == "text"):
            return math.inf, 0
    kinds = [block.kind for block in blocks]
    layouts = [(_screen_cost(blocks), 0)]
    if kinds.count("picture") == 1 and set(kinds[(remarks := kinds.index("picture") + 1) :]) == {"text"}:
        discussed = [blocks[remarks - 1]._replace(code_lines=0), *blocks[remarks:]]
        layouts.append((_screen_cost(blocks[:remarks]) + _screen_cost(discussed), remarks))
    return min(layouts)


def _screen_cost(blocks: list[Block]) -> float:
    above_pictures = [block.code_lines for block in blocks if block.kind == "picture" and block.code_lines]
    wanted = sum(block.wanted for block in blocks) + sum(map(code_height, above_pictures))
    least = sum(block.least for block in blocks) + sum(code_height(min(n, _FEWEST_CODE_LINES)) for n in above_pictures)
    overflow, squeeze, empty = max(0, least - _ROOM), max(0, wanted - _ROOM), max(0, 1 - wanted / _ROOM)
    return 5 + 30 * overflow + 0.6 * squeeze + 8 * empty**2


if __name__ == "__main__":
    for file in sorted(LESSONS.glob("*.ipynb")):
        if file.name.startswith(tuple(sys.argv[1:]) or ""):
            saved = nbformat.read(file, as_version=4)
            mark_slides(saved)
            nbformat.write(saved, file)
            slides = sum(cell.metadata.slideshow["slide_type"] == "slide" for cell in saved.cells)
            print(f"{file.name}: {slides} slides")
