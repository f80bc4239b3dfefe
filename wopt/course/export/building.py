"""Build the site with Sphinx in a scratch folder, and then move it into place."""

import io
import os
import re
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from wopt.course.export.assets import static_files
from wopt.course.export.publishing import check_target, exported_before, publish
from wopt.course.export.settings import SETTINGS
from wopt.course.release import files_in
from wopt.errors import InputError

_NEEDS = ("sphinx", "myst_nb", "sphinx_book_theme", "jupyter_server_mathjax", "nbgrader")


@dataclass(frozen=True)
class Site:
    first_page: Path
    warnings: list[str]  # each begins with the file that it is about


def export_course(course: Path, target: Path) -> Site:
    """Write the lessons with their saved outputs, the exercises, the capstones, the docs and the API."""
    if not all(map(find_spec, _NEEDS)):
        raise InputError('This needs the teaching extras. In the course\'s folder, run: pip install ".[teach]"')
    from wopt.course.export.sources import gather

    check_target(target)
    sources = gather(course, ignored=exported_before(target))
    with TemporaryDirectory() as scratch:
        folder = Path(scratch).resolve()
        for path, content in (sources.files | static_files()).items():
            (folder / "source" / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / "source" / path).write_bytes(content)
        warnings = _run_sphinx(folder / "source", folder / "site", folder / "doctrees")
        built = {file.relative_to(folder / "site"): file.read_bytes() for file in files_in(folder / "site")}
    publish(sources.attachments() | built, target)
    return Site(target / "index.html", sources.warnings + warnings)


def _run_sphinx(source: Path, site: Path, doctrees: Path) -> list[str]:
    from sphinx.application import Sphinx
    from sphinx.errors import SphinxError
    from sphinx.util.console import strip_escape_sequences
    from sphinx.util.docutils import docutils_namespace, patch_docutils

    log = io.StringIO()
    try:
        with patch_docutils(source), docutils_namespace():
            Sphinx(source, None, site, doctrees, "html", dict(SETTINGS), status=None, warning=log).build()
    except SphinxError as error:
        raise InputError(f"The site could not be built, so no file was changed. Sphinx says: {error}") from error
    lines = strip_escape_sequences(log.getvalue()).replace(f"{source}{os.sep}", "").splitlines()
    return [_with_cell(line).replace(" WARNING:", "") for line in lines if line.strip()]


def _with_cell(warning: str) -> str:
    """myst-nb numbers a notebook's lines as 10,000 times the cell, plus the line in it."""
    return re.sub(r"\.ipynb(?:\.rst)?:(\d+)\d{4}:", r".ipynb, cell \1:", warning)
