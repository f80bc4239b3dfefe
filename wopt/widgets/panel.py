"""The frame that every widget shares: controls above, and below them what a plain function makes of their values."""

import base64
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from html import escape
from typing import Any

import ipywidgets as ipw
import pandas as pd

from wopt.errors import InputError
from wopt.plots.alt_text import describe
from wopt.plots.style import off_screen, png
from wopt.widgets.floor.figures import image
from wopt.widgets.floor.scene import MIME_TYPE, Floors
from wopt.widgets.view import View

CONTROLS_ROW = {"flex_flow": "row wrap", "align_items": "center", "grid_gap": "2px 14px"}
_TEXT = '<div style="font-size: 15px; line-height: 1.35">{}</div>'
_EQUATION = r'<div style="flex: 1; text-align: center"><b>{}</b><br>\(\displaystyle {}\)</div>'
_EQUATIONS = '<div style="display: flex; gap: 2em; font-size: 14px; line-height: 1.3">{}</div>'
# With its controls and its words, a widget must fit a laptop's notebook pane.
_STYLE = """<style>.wopt-panel img { display: block; max-width: 100%; max-height: 400px }
.wopt-panel:has(table) img { max-height: 330px } .wopt-panel .wopt-caption table { margin: 2px 0 0 }
.wopt-panel .wopt-caption :is(td, th) { padding: 3px 10px } .wopt-panel > * { flex-shrink: 0 }
.wopt-panel .widget-htmlmath-content { flex: 1 }</style>"""
_TABLE = '<div class="jp-RenderedHTMLCommon" style="line-height: 1.1; --jp-ui-font-size1: 14px">{}</div>'


class Panel(ipw.VBox):
    """Calls `show(**values of the controls)` at once, and again on each change.

    Slow work takes a `button` label and waits for a click. `seconds` is its time limit, for the progress bar.
    `beside` holds widgets that go with the controls but are no argument of `show`.
    """

    def __init__(
        self,
        show: Callable[..., View],
        controls: Mapping[str, Any],
        *,
        button: str = "",
        seconds: float = 5.0,
        beside: Sequence[Any] = (),
    ) -> None:
        self.show, self.controls, self.seconds = show, dict(controls), seconds
        self.button = (
            ipw.Button(description=button, button_style="primary", layout={"width": "auto"}) if button else None
        )
        self.status, self.caption, self.equations = ipw.HTML(), ipw.HTML(), ipw.HTMLMath()
        self.picture, self.floors = ipw.HTML(), Floors()  # an HTML picture, since ipywidgets' own takes no alt text
        self._bar = ipw.FloatProgress(max=seconds, layout={"visibility": "hidden"})
        self._held = False
        for control in self.controls.values():
            if hasattr(control.style, "description_width"):
                control.style.description_width = "initial"
            if hasattr(control, "continuous_update"):
                control.continuous_update = False
            control.observe(self._changed, "value")
        row = [*beside, *self.controls.values(), *([self.button, self._bar] if self.button else []), self.status]
        if self.button:
            self.button.on_click(lambda _: self.refresh())
        top = ipw.HBox(row, layout=CONTROLS_ROW)
        super().__init__([top, self.equations, self.floors, self.picture, self.caption])
        self.add_class("wopt-panel")
        self.caption.add_class("wopt-caption")
        self.status.add_class("wopt-status")
        self._draw()  # outside `refresh`, so that a broken widget fails its cell

    @property
    def values(self) -> dict[str, Any]:
        return {name: control.value for name, control in self.controls.items()}

    @contextmanager
    def holding(self) -> Iterator[None]:
        """Change several controls, or one control's options, without a redraw for each."""
        held, self._held = self._held, True
        try:
            yield
        finally:
            self._held = held

    def refresh(self) -> None:
        self.status.value = "Working …"
        with self._telling(), self._progress():
            self._draw()
            self.status.value = ""

    def clear(self) -> None:
        """Take the picture and its words away, until the next drawing."""
        self.picture.value = self.caption.value = ""
        self.floors.show(())

    @contextmanager
    def _telling(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._complain(str(error))
        except KeyboardInterrupt:
            self._complain("Interrupted.")
        except Exception as error:  # Jupyter would hide it in a log, and the widget would seem frozen
            self._complain(f"This failed with {type(error).__name__}: {error}")

    def _draw(self) -> None:
        with off_screen():
            self.view = view = self.show(**self.values)
            self.picture.value = _STYLE + ("" if view.scenes else image(view.ax))
        self.floors.show(view.scenes)
        table = "" if view.table is None else _TABLE.format(view.table.to_html(border=0, index=_has_labels(view.table)))
        self.caption.value = _TEXT.format(escape(view.text).replace("\n", "<br>")) + _link(view.download) + table
        boxes = [_EQUATION.format(escape(heading), escape(latex)) for heading, latex in view.equations]
        self.equations.value = _EQUATIONS.format("".join(boxes)) * bool(boxes)

    def _changed(self, _: Any) -> None:
        if self._held:
            return
        if self.button:
            self.status.value = f"Press “{escape(self.button.description)}” to update."
        else:
            self.refresh()

    def _complain(self, sentence: str) -> None:
        self.status.value = f'<b style="color: #D55E00; white-space: pre-line; line-height: 1.4">{escape(sentence)}</b>'

    @contextmanager
    def _progress(self) -> Iterator[None]:
        if not self.button:
            yield
            return
        began, done = time.perf_counter(), threading.Event()

        def tick() -> None:
            while not done.wait(0.2):
                self._bar.value = time.perf_counter() - began

        self._bar.value, self._bar.layout.visibility, self.button.disabled = 0, "visible", True
        threading.Thread(target=tick, daemon=True).start()
        try:
            yield
        finally:
            done.set()
            self._bar.layout.visibility, self.button.disabled = "hidden", False

    _ipython_display_ = None  # ipywidgets 7 has one, which would leave the still out

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widget, with a still for readers who have no kernel."""
        with off_screen():
            figure = self.view.ax.figure
            still = base64.b64encode(png(figure)).decode()
        data = {
            "application/vnd.jupyter.widget-view+json": {
                "version_major": 2,
                "version_minor": 0,
                "model_id": self.model_id,
            },
            "image/png": still,
            "text/plain": "A widget. Run the cell to use its controls.",
            **({MIME_TYPE: self.floors.scenes} if self.floors.scenes else {}),
        }
        return data, {"image/png": {"alt": f"{describe(figure)} {self.view.text}"}}


def _has_labels(table: pd.DataFrame) -> bool:
    return not isinstance(table.index, pd.RangeIndex)


def _link(download: tuple[str, bytes] | None) -> str:
    if download is None:
        return ""
    name, address = (
        escape(download[0]),
        "data:application/octet-stream;base64," + base64.b64encode(download[1]).decode(),
    )
    return _TEXT.format(f'<a download="{name}" href="{address}" style="color: #0072B2"><b>⬇ Download {name}</b></a>')
