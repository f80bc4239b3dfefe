"""The figures that stand beside a floor and change with it. Matplotlib would take longer than all the rest."""

import base64
from collections.abc import Mapping
from html import escape

import numpy as np
from matplotlib.axes import Axes

from wopt.plots.alt_text import describe
from wopt.plots.style import COLOURS, png
from wopt.widgets.floor.scene import Scene
from wopt.wording import number

_COLUMNS = 24


def image(ax: Axes) -> str:
    content = base64.b64encode(png(ax.figure)).decode()
    return f'<img alt="{escape(describe(ax.figure))}" src="data:image/png;base64,{content}">'


def key(colours: Mapping[str, str]) -> str:
    swatches = (f'<span><b style="color: {colour}">■</b> {escape(name)}</span>' for name, colour in colours.items())
    return f'<div class="wopt-key">{"".join(swatches)}</div>'


def bars_scene(
    title: str, values: Mapping[str, float], colours: Mapping[str, str], line: float | None = None, foot: str = ""
) -> Scene:
    """A bar a name, blue unless `colours` has it, and a dashed `line` across them."""
    most = max([*values.values(), line or 0]) or 1
    rule = "" if line is None else f'<u style="left: {line / most:.1%}"></u>'
    rows = (
        f'<span>{escape(name)}</span><div class="wopt-track"><i style="width: {value / most:.1%}; '
        f'background: {colours.get(name, COLOURS["blue"])}"></i>{rule}</div><span>{number(value)}</span>'
        for name, value in values.items()
    )
    return Scene(title, f'<div class="wopt-bars">{"".join(rows)}</div>{foot}')


def histogram_scene(
    title: str, samples: Mapping[str, np.ndarray], span: tuple[float, float], line: float, unit: str
) -> Scene:
    """`samples` are by colour."""
    low, high = min(span[0], line), max(span[1], line, span[0] + 1)
    counts = {colour: np.histogram(values, _COLUMNS, (low, high))[0] for colour, values in samples.items()}
    most = max(int(found.max()) for found in counts.values()) or 1
    columns = (
        "<div>"
        + "".join(f'<i style="height: {n[i] / most:.1%}; background: {c}"></i>' for c, n in counts.items())
        + "</div>"
        for i in range(_COLUMNS)
    )
    rule = f'<u style="left: {(line - low) / (high - low):.1%}"></u>'
    axis = f"<span>{number(low)}</span><span>{escape(unit)}</span><span>{number(high)}</span>"
    told = escape(f"{title}: a histogram from {number(low)} to {number(high)}")
    plot = f'<div class="wopt-columns" role="img" aria-label="{told}">{"".join(columns)}{rule}</div>'
    return Scene(title, f'{plot}<div class="wopt-key" style="justify-content: space-between">{axis}</div>')


def gauge(bound: float, best: float, proven: bool) -> str:
    """How far an LP bound reaches towards the best plan."""
    share = bound / best if best else 1
    paint = f"background: linear-gradient(to right, {COLOURS['sky']} {share:.1%}, {COLOURS['orange']} {share:.1%})"
    goal = "optimum" if proven else "best found"
    return f'<div class="wopt-gauge" style="{paint}">the bound is {share:.0%} of the {goal}, {number(best)} s</div>'
