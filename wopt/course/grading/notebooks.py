"""The cells of a student's notebook, read leniently: editors leave files that nbformat would refuse."""

import json
from typing import Any, NamedTuple


class Cell(NamedTuple):
    is_code: bool
    source: str
    grade_id: str = ""  # nbgrader's name for an answer or a check; some editors drop it


Notebook = tuple[Cell, ...]


def read_notebook(content: bytes) -> Notebook | None:
    """None unless this is a notebook. Saved outputs are left out, since they prove nothing."""
    try:
        return tuple(_cell(cell) for cell in json.loads(content)["cells"])
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return None


def _cell(cell: Any) -> Cell:
    role = (cell.get("metadata") or {}).get("nbgrader") or {}
    source = "".join(cell.get("source") or "").replace("\r\n", "\n")
    return Cell(cell["cell_type"] == "code", writable(source), str(role.get("grade_id", "")))


def writable(text: str) -> str:
    """JSON and file names can hold half a character, which no file can."""
    return text.encode("utf-8", "replace").decode()
