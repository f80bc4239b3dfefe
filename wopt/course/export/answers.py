"""Keep answers off the site: those of a student's worked copy, and a solution saved in the wrong folder."""

import re
from typing import Any

from nbgrader.utils import compute_checksum

from wopt.course.release import SOLUTION_ONLY, STUBS

_STUB = {"code": "raise NotImplementedError  # your code here", "markdown": STUBS["text_stub"]}
_SECRET = re.compile(r"^[^\n]*BEGIN (SOLUTION|HIDDEN TESTS|MARK SCHEME).*?(END \1[^\n]*|\Z)", re.MULTILINE | re.DOTALL)


def without_answers(notebook: Any) -> bool:
    """Change the notebook in place, and say whether it held any. An exercise loses its outputs too."""
    before = [cell.source for cell in notebook.cells]
    notebook.cells = [cell for cell in notebook.cells if SOLUTION_ONLY not in cell.metadata.get("tags", [])]
    if any("nbgrader" in cell.metadata for cell in notebook.cells):
        for cell in notebook.cells:
            role = cell.metadata.get("nbgrader", {})
            if role.get("solution") and role.get("checksum") != compute_checksum(cell):  # not as it was handed out
                cell.source = _STUB.get(cell.cell_type, "")
            cell.source = _SECRET.sub("", cell.source)
            if cell.cell_type == "code":
                cell.outputs = []
    return before != [cell.source for cell in notebook.cells]
