"""Cut a lesson into slides. Heights are estimates, in hundredths of the screen, by the sizes of notebooks/rise.css."""

import math
import re
from typing import Any

# Not centred: RISE would not centre again when a live widget grows its slide.
_RISE = {"center": False, "scroll": True, "transition": "none", "slideNumber": "c/t", "auto_select": "none"}
_ROOM = 92
_LINE, _CODE_LINE, _TABLE_ROW, _PICTURE = 3.9, 2.75, 3.8, 57
_LETTERS_A_LINE = 95


def mark_slides(lesson: Any) -> None:
    """A heading starts a slide, and so does a cell that would not fit on the current one."""
    lesson.metadata.rise = _RISE
    used = math.inf
    for cell in lesson.cells:
        height = _text_height(cell.source) if cell.cell_type == "markdown" else _code_height(cell)
        new = used + height > _ROOM or (cell.cell_type == "markdown" and cell.source.startswith("#"))
        cell.metadata.slideshow = {"slide_type": "slide" if new else "-"}
        used = height if new else used + height
        if "<details>" in cell.source:
            used = math.inf  # the next cell would give the prediction away


def _text_height(source: str) -> float:
    equations = re.findall(r"\$\$.*?\$\$", source, flags=re.DOTALL)
    lines = re.sub(r"\$\$.*?\$\$|\]\(.*?\)", "", source, flags=re.DOTALL).splitlines()
    words = sum(8 if line.startswith("#") else _LINE * math.ceil(len(line) / _LETTERS_A_LINE) or 1.4 for line in lines)
    return 3 + words + sum(5 + 8 * (1 + equation.count("\\\\")) for equation in equations)


def _code_height(cell: Any) -> float:
    if "nbval-ignore-output" in cell.metadata.get("tags", []):
        return math.inf  # a widget stands alone
    height = 4 + _CODE_LINE * len(cell.source.splitlines())
    for output in cell.outputs:
        data = output.get("data", {})
        if "image/png" in data:
            height += _PICTURE
        elif "text/html" in data:
            height += 3 * _LINE + _TABLE_ROW * data["text/html"].count("<tr")
        elif "text/markdown" in data:
            height += 2 * _TABLE_ROW * len(data["text/markdown"].splitlines())
        else:
            height += 1 + _CODE_LINE * len((output.get("text") or data.get("text/plain", "")).splitlines())
    return height
