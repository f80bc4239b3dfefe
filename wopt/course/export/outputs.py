"""A notebook's saved pictures as HTML: each with alt text, and with its floors where it has them."""

import json
import re
from base64 import b64decode
from hashlib import sha256
from html import escape
from pathlib import Path
from typing import Any

from wopt.widgets.floor.scene import MIME_TYPE as FLOORS

FLOORS_CLASS = "wopt-site-floors"
_LIVE_WIDGET = "application/vnd.jupyter.widget-view+json"
_SUFFIXES = {"image/svg+xml": ".svg", "image/png": ".png", "image/jpeg": ".jpg", "image/gif": ".gif"}
_STILL = "A still of a widget. Run the notebook to use its controls."
_LIVE = "Point at a rack to see what it holds. Run the notebook to use the widget's other controls."


def prepare_outputs(notebook: Any, page: Path) -> dict[Path, bytes]:
    """Change the notebook in place, and return the picture files that it then refers to."""
    pictures: dict[Path, bytes] = {}
    up = "../" * (len(page.parts) - 1)

    def address(kind: str, saved: str) -> str:
        content = saved.encode() if saved.lstrip().startswith("<") else b64decode(saved)  # an SVG is saved as text
        path = Path("_images", sha256(content).hexdigest()[:20] + _SUFFIXES[kind])
        pictures[path] = content
        return up + path.as_posix()

    notebook.metadata.pop("widgets", None)  # myst-nb would fetch the scripts that draw them
    section = page.stem
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            section = [section, *re.findall(r"^#+ (.+)", cell.source, re.MULTILINE)][-1]
        for name, bundle in cell.pop("attachments", {}).items():
            for kind in bundle.keys() & _SUFFIXES.keys():
                cell.source = cell.source.replace(f"attachment:{name}", address(kind, bundle[kind]))
        for output in (output for output in cell.get("outputs", []) if "data" in output):
            was_live = output.data.pop(_LIVE_WIDGET, None) is not None
            picture = next((kind for kind in _SUFFIXES if kind in output.data), None)
            if picture and (FLOORS in output.data or not {"text/html", "text/markdown"} & output.data.keys()):
                about = output.metadata.get(picture, {})
                image = _image(address(picture, output.data[picture]), about, section)
                is_widget = was_live or output.data.get("text/plain", "").startswith("A widget")
                output.data = {"text/html": _figure(image, output.data.get(FLOORS), is_widget)}
    return pictures


def _image(address: str, about: dict[str, Any], section: str) -> str:
    attributes = {"src": address, "alt": about.get("alt") or f"A picture in the section “{section}”"}
    attributes |= {side: about[side] for side in ("width", "height") if side in about}
    return "<img " + " ".join(f'{name}="{escape(str(value))}"' for name, value in attributes.items()) + ">"


def _figure(image: str, scenes: list[Any] | None, is_widget: bool) -> str:
    still = f'{image}<p class="wopt-site-note">{_STILL}</p>'
    if not scenes:
        return still if is_widget else image
    text = json.dumps(scenes).replace("<", r"\u003c")  # so that no product's name can end the element
    return (
        f'<div class="{FLOORS_CLASS}"><script type="application/json">{text}</script>'
        f'<div class="wopt-site-still">{still}</div>'
        f'<div class="wopt-site-live" hidden><div></div><p class="wopt-site-note">{_LIVE}</p></div></div>'
    )
