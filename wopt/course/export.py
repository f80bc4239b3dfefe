"""The course as linked HTML pages that need no kernel and no network."""

import logging
import re
from collections.abc import Iterator
from html import escape
from importlib.util import find_spec
from pathlib import Path

from wopt.course.release import files_in
from wopt.errors import InputError
from wopt.files.saving import save_files

_PARTS = ("notebooks", "exercises", "capstones", "docs", "data")
_MATHJAX = "mathjax/MathJax.js?config=TeX-AMS-MML_HTMLorMML-full,Safe"
_STYLE = """<style>
body.jp-Notebook { max-width: 1150px; margin: auto !important; --jp-content-font-size1: 16px }
.jp-RenderedImage img { max-width: 100%; height: auto }
.jp-RenderedMarkdown table { table-layout: auto; font-size: 15px }
nav { padding: 8px 0 16px 76px; font: 15px sans-serif } nav a { color: #0072B2; margin-right: 1.5em }
</style>"""


def export_course(course: Path, target: Path) -> Path:
    """Write the lessons with their saved outputs, the exercises and the docs. Returns the first page."""
    mathjax = find_spec("jupyter_server_mathjax")
    if mathjax is None or mathjax.origin is None:
        raise InputError('This needs the teaching extras. In the course\'s folder, run: pip install ".[teach]"')
    sources = [file for part in _PARTS for file in files_in(course / part)]
    pages = {file.relative_to(course): file for file in sources if file.suffix in (".ipynb", ".md")}
    contents = {path.with_suffix(".html"): _page(file, path, set(pages)).encode() for path, file in pages.items()}
    contents |= {
        file.relative_to(course): file.read_bytes() for file in sources if file.suffix in (".png", ".xlsx", ".csv")
    }
    contents |= dict(_mathjax_files(Path(mathjax.origin).parent / "static"))
    contents[Path("index.html")] = (
        b'<!DOCTYPE html><meta charset="utf-8"><meta http-equiv="refresh" content="0; url=notebooks/README.html">'
        b'<title>Syllabus</title><a href="notebooks/README.html">Syllabus</a>'
    )
    save_files({target / path: content for path, content in contents.items()})
    return target / "index.html"


def _mathjax_files(static: Path) -> Iterator[tuple[Path, bytes]]:
    for file in files_in(static):
        if "localization" not in file.parts:
            yield "mathjax" / file.relative_to(static), file.read_bytes()


def _page(file: Path, path: Path, pages: set[Path]) -> str:
    import nbformat
    from nbconvert import HTMLExporter

    if file.suffix == ".md":
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell(file.read_text("utf-8"))])
    else:
        notebook = nbformat.read(file, as_version=4)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = re.sub(r"(\]\((?!https?:)[^)#\s]+)\.(?:ipynb|md)(?=[)#])", r"\1.html", cell.source)
    logging.getLogger("traitlets").setLevel(logging.ERROR)  # it notes each picture that has no alt text
    up = "../" * (len(path.parts) - 1)
    exporter = HTMLExporter(mathjax_url=up + _MATHJAX, require_js_url="", exclude_anchor_links=True)
    title = re.match(r"# (.*)", notebook.cells[0].source) if notebook.cells else None
    html, _ = exporter.from_notebook_node(notebook, {"metadata": {"name": title[1] if title else file.stem}})
    links = {"Syllabus": Path("notebooks/README.md"), "Notation": Path("docs/notation.md")}
    if file.suffix == ".ipynb":
        links |= {"Lesson": Path("notebooks", file.name), "Exercises": Path("exercises", file.name)}
    shown = {name: link for name, link in links.items() if link in pages and link != path}
    nav = "".join(
        f'<a href="{up}{escape(link.with_suffix(".html").as_posix())}">{name}</a>' for name, link in shown.items()
    )
    html = html.replace('<script src=""></script>', "").replace("</head>", _STYLE + "</head>", 1)
    return re.sub(r"<body[^>]*>", lambda body: f"{body[0]}<nav>{nav}</nav>", html, count=1)
