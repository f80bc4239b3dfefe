"""What a widget's plain function returns."""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import NamedTuple

import pandas as pd
from matplotlib.axes import Axes

from wopt.plots.style import off_screen
from wopt.widgets.floor.scene import Scene


class _Parts(NamedTuple):
    ax: Axes | Callable[[], Axes]  # any one of the figure's axes, or what draws it
    text: str = ""
    table: pd.DataFrame | None = None
    equations: Sequence[tuple[str, str]] = ()  # (heading, LaTeX), side by side above the picture
    download: tuple[str, bytes] | None = None  # a file's name and content
    scenes: Sequence[Scene] = ()


class View(_Parts):
    """What a widget shows. `text` and `table` are shown as plain text, whatever they hold.

    With `scenes`, those are shown and the figure is only the still, so give a function for `ax` to spare drawing it.
    """

    @cached_property
    def ax(self) -> Axes:
        given = super().ax
        with off_screen():
            return given() if callable(given) else given
