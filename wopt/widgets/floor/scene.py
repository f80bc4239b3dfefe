"""One picture of a widget, and the widget that shows them."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import anywidget
import traitlets

MIME_TYPE = "application/vnd.wopt.floors+json"  # of the scenes in a saved output, which the site brings to life


class Scene(NamedTuple):
    """Scenes of one `row` stand side by side, and share its width by their `width`."""

    title: str
    html: str  # in which all of a user's text is escaped
    row: int = 0
    width: float = 1.0
    height: int = 300  # at most, in a notebook's pixels
    steps: Sequence[str] = ()  # for a walk to play: a sentence for its start, and one for each leg

    def at(self, row: int = 0, width: float = 1.0, height: int = 300) -> "Scene":
        return self._replace(row=row, width=width, height=height)


class Floors(anywidget.AnyWidget):
    """`on_click(location)` and `on_drop(scene's number, location, other location)` hear of what the user does."""

    _esm = Path(__file__).with_name("floor.js").read_text("utf-8")
    scenes: Any = traitlets.List().tag(sync=True)

    def __init__(self) -> None:
        super().__init__()
        self.on_click: Callable[[str], object] = str
        self.on_drop: Callable[[int, str, str], object] = lambda *_: None
        self.on_msg(lambda _, event, __: self._hear(event))

    def show(self, scenes: Sequence[Scene]) -> None:
        self.scenes = [{**scene._asdict(), "steps": list(scene.steps)} for scene in scenes]

    def _hear(self, event: dict[str, Any]) -> None:
        if event.get("type") == "click":
            self.on_click(event["name"])
        elif event.get("type") == "drop":
            self.on_drop(event["scene"], event["name"], event["on"])
