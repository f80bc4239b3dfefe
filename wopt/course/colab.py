"""Make a student's copy open in Google Colab, from the instructor's own repository on GitHub."""

import re
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from wopt.errors import InputError

_ADDRESS = re.compile(
    r"(?:(?:https?://)?(?:www\.)?github\.com/|git@github\.com:)"
    r"(?P<name>[a-z\d][\w-]*/[\w.-]*?\w[\w.-]*?)(?:\.git)?(?:/tree/(?P<branch>\w[\w.-]*))?/?",
    re.ASCII | re.IGNORECASE,
)
# Left to itself, pip would take the newest OR-Tools, and replace the protobuf that Colab has loaded.
_INSTALL = """\
# On Colab, this installs the course. Elsewhere it does nothing.
import sys

if "google.colab" in sys.modules:
    from importlib.metadata import distributions

    # Replacing one of these would need a restart, or break Colab's widgets.
    keep = "anywidget ipykernel ipython ipywidgets matplotlib numba numpy pandas protobuf scipy traitlets"
    versions = {found.name: found.version for found in reversed(list(distributions()))}
    kept = " ".join(f"{name}=={versions[name]}" for name in keep.split() if name in versions)
    %pip install --quiet --prefer-binary {kept} SOURCE"""


@dataclass(frozen=True)
class Repository:
    name: str  # OWNER/NAME
    branch: str

    @classmethod
    def at(cls, url: str) -> "Repository":
        found = _ADDRESS.fullmatch(url.strip())
        if not found:
            raise InputError(
                "Colab opens notebooks from GitHub, so --colab takes https://github.com/OWNER/NAME, "
                "with /tree/BRANCH after it if the branch is not main. It cannot be a folder of a repository."
            )
        return cls(found["name"], found["branch"] or "main")

    @property
    def url(self) -> str:
        return f"https://github.com/{self.name}"

    def badge(self, notebook: Path) -> str:
        colab = "https://colab.research.google.com"
        page = f"{colab}/github/{self.name}/blob/{self.branch}/{quote(notebook.as_posix())}"
        return f"[![Open in Colab]({colab}/assets/colab-badge.svg)]({page})"


def for_colab(contents: dict[Path, bytes], repository: Repository) -> dict[Path, bytes]:
    """The files of a student's copy, with a badge and an install cell in each notebook and a badge in the README."""
    notebooks = sorted(path for path in contents if path.suffix == ".ipynb")
    changed = {path: _notebook_for_colab(path, contents[path], repository) for path in notebooks}
    if lessons := [path for path in notebooks if path.parts[0] == "notebooks"]:
        title, _, rest = contents[Path("README.md")].decode().partition("\n")
        changed[Path("README.md")] = f"{title}\n\n{repository.badge(lessons[0])}\n{rest}".encode()
    return contents | changed


def _notebook_for_colab(path: Path, content: bytes, repository: Repository) -> bytes:
    import nbformat

    try:
        notebook = nbformat.reads(content.decode(), as_version=4)
    except (ValueError, AttributeError, nbformat.ValidationError) as error:
        raise InputError(f"{path} is not a notebook that can be read.") from error
    source = f"git+{repository.url}@{repository.branch}"
    badge = nbformat.v4.new_markdown_cell(repository.badge(path), id="colab-badge")
    install = nbformat.v4.new_code_cell(_INSTALL.replace("SOURCE", source), id="colab-install")
    cells = [cell for cell in notebook.cells if cell.get("id") not in (badge.id, install.id)]  # of an earlier release
    for cell in (badge, install):
        cell.metadata.slideshow = {"slide_type": "skip"}
        if notebook.nbformat_minor < 5:  # which brought in ids
            del cell["id"]
    first_code = next((place for place, cell in enumerate(cells) if cell.cell_type == "code"), len(cells))
    notebook.cells = [badge, *cells[:first_code], install, *cells[first_code:]]
    return f"{nbformat.writes(notebook)}\n".encode()
