"""Colours and type that carry to the back of a hall."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

import matplotlib as mpl
import numpy as np
from cycler import cycler
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from wopt.plots.alt_text import describe_shown_figures

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = {
    "blue": "#0072B2",
    "orange": "#E69F00",
    "green": "#009E73",
    "red": "#D55E00",
    "purple": "#CC79A7",
    "sky": "#56B4E9",
    "grey": "#8C8C8C",
    "ink": "#222222",
}
WEIGHT_SHADES = mpl.colormaps["cividis_r"]  # heavy is dark

_STYLE: dict[Any, Any] = {
    "axes.prop_cycle": cycler(color=list(COLOURS.values())),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlesize": 15,
    "figure.constrained_layout.use": True,
    "figure.dpi": 90,
    "figure.figsize": (9, 4.5),
    "font.size": 13,
    "legend.frameon": False,
    "lines.linewidth": 2.2,
}
_off_screen: ContextVar[bool] = ContextVar("off_screen", default=False)


def use_lecture_style() -> None:
    """Give every later figure the course's colours and type sizes."""
    import matplotlib.pyplot as plt

    # A notebook's backend brings settings of its own when it loads, so it goes first.
    plt.switch_backend(plt.get_backend())
    mpl.rcParams.update(_STYLE)
    describe_shown_figures()


@contextmanager
def off_screen() -> Iterator[None]:
    """Figures made inside have the course's style and are unknown to pyplot, so nothing shows them."""
    token = _off_screen.set(True)
    try:
        with mpl.rc_context(_STYLE):
            yield
    finally:
        _off_screen.reset(token)


def panels(columns: int = 1, rows: int = 1, size: tuple[float, float] | None = None, **options: Any) -> Any:
    """The axes of a new figure: one, or a flat list of them. The options are those of `Figure.subplots`."""
    size = size or (9 if columns == 1 else 12, 4.5 * rows)
    if _off_screen.get():
        figure = Figure(figsize=size, layout="constrained")
    else:
        import matplotlib.pyplot as plt

        figure = plt.figure(figsize=size, layout="constrained")
    axes = figure.subplots(rows, columns, **options)
    return list(axes.flat) if isinstance(axes, np.ndarray) else axes


def png(figure: Any) -> bytes:
    content = io.BytesIO()
    figure.savefig(content, format="png", pil_kwargs={"compress_level": 3})
    return content.getvalue()


def set_title(ax: Axes, title: str | None, default: str = "") -> None:
    ax.set_title(default if title is None else title, parse_math=False)


def ink_on(colour: Any) -> str:
    """Black or white, whichever reads better on the colour."""
    red, green, blue, _ = mpl.colors.to_rgba(colour)
    return "white" if 0.299 * red + 0.587 * green + 0.114 * blue < 0.52 else "black"
