"""The site's scripts and styles: its own, the floor's, and MathJax from the installed package."""

from importlib.resources import files
from pathlib import Path

from wopt.course.release import files_in

_FLOOR_EXPORT = "export default { render };"
_UNUSED_IN_MATHJAX = {"localization", "SVG"}


def static_files() -> dict[Path, bytes]:
    own = {Path(file.name): file.read_bytes() for file in files_in(Path(__file__).with_name("static"))}
    found = own | _mathjax() | {Path("floor.js"): _floor_script().encode()}
    return {"_static" / path: content for path, content in found.items()}


def _floor_script() -> str:
    """The widget's module as a classic script, since a page on disk cannot import one."""
    module = (files("wopt") / "widgets" / "floor" / "floor.js").read_text("utf-8").rstrip()
    return f'const showFloors = (() => {{\n"use strict";\n{module.removesuffix(_FLOOR_EXPORT)}\nreturn show;\n}})();\n'


def _mathjax() -> dict[Path, bytes]:
    static = Path(str(files("jupyter_server_mathjax") / "static"))
    paths = (file.relative_to(static) for file in files_in(static))
    return {"mathjax" / path: (static / path).read_bytes() for path in paths if not _UNUSED_IN_MATHJAX & {*path.parts}}
