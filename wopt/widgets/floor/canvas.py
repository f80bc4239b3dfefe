"""A floor as SVG, layer by layer. One unit is the side of a rack."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from html import escape
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from matplotlib.colors import to_hex

from wopt.data.aisles import Point
from wopt.data.case import DEPOT, Case
from wopt.data.floor import ONE_WAY, WALKABLE
from wopt.plots.floors.ground import RACK, UNUSED, WALL, extent, positions
from wopt.plots.style import COLOURS, ink_on
from wopt.widgets.floor.scene import Scene

_MOST_SQUARES_ACROSS = 22  # on a wider floor, text in a rack is too small to read


class Rack(NamedTuple):
    """How a location is shown. `tip` is said of it on hover, after its name."""

    shade: Any = RACK
    label: str = ""
    tip: str = ""
    ringed: bool = False
    click: bool = False
    drag: str = ""  # what is carried


class Canvas:
    def __init__(self, case: Case, racks: Mapping[str, Rack], faint: bool = False) -> None:
        self.case, self.racks, self.faint = case, racks, faint
        self.xy = positions(case)
        self.low, self.high, self.side = extent(case, self.xy, margin=0.3)
        self.size = (self.high - self.low) / self.side
        self.roomy = self.size[0] <= _MOST_SQUARES_ACROSS
        self.pen = max(1.0, float(self.size[0]) / 20)  # marks grow on a large floor, to stay in sight
        self.marks: list[str] = []

    def place(self, point: Sequence[float]) -> Point:
        return (point[0] - self.low[0]) / self.side, (self.high[1] - point[1]) / self.side

    def spot(self, location: str) -> np.ndarray:
        return np.array(self.place(self.xy[location]))

    def disc(self, at: Sequence[float], text: str, shade: Any, step: int = 0, alarm: bool = False) -> None:
        edge = f'stroke="{COLOURS["red"]}" stroke-width=".13"' if alarm else 'stroke="#222" stroke-width=".035"'
        circle = f'<circle r=".36" fill="{to_hex(shade)}" {edge}/>'
        place = f'transform="translate({at[0]:.2f} {at[1]:.2f}) scale({self.pen:.2f})"'
        self.marks.append(f"<g {place}{at_step(step)}>{circle}{label((0, 0), text, shade, 0.66)}</g>")

    def scene(self, title: str, told: str, foot: str = "", steps: Sequence[str] = ()) -> Scene:
        """`told` describes the picture to someone who cannot see it."""
        picker = f'<circle class="wopt-picker" r="{0.3 * self.pen:.2f}" fill="{COLOURS["orange"]}" stroke="#222" '
        layers = (
            f'<g opacity="{0.45 if self.faint else 1}">{self._ground()}</g>{"".join(self._racks())}'
            f'<g class="wopt-over">{"".join(self.marks)}{self._depot()}</g>'
            + f'{picker}stroke-width=".06"/>'
            * bool(steps)
        )
        return Scene(title, frame(self.size, f"{title}. {told}", layers) + foot, steps=steps)

    def _ground(self) -> str:
        lines = "".join(f"M0 {self.place((0, y))[1]:.2f}h{self.size[0]:.2f}" for y in self.case.cross_aisles)
        ground = f'<path d="{lines}" stroke="{UNUSED}" stroke-width=".4"/>' * bool(lines)
        return ground + (_map(self.case.floor, *self.place((0, 0))) if self.case.floor else "")

    def _racks(self) -> Iterable[str]:
        on_square: dict[Point, list[str]] = {}  # the levels of one rack share a square
        for name in self.case.storage:
            on_square.setdefault(self.xy[name], []).append(name)
        for point, names in on_square.items():
            shown = next((name for name in names if name in self.racks), names[0])
            (x, y), rack = self.place(point), self.racks.get(shown, Rack())
            tips = [f"{name}: {self.racks[name].tip}" if self.racks.get(name, Rack()).tip else name for name in names]
            role = ' role="button"' if rack.click or rack.drag else ' role="img"'
            acts = " data-click" * rack.click + f' data-drag="{escape(rack.drag)}"' * bool(rack.drag)
            edge = (
                f'stroke="{COLOURS["red"]}" stroke-width=".12"'
                if rack.ringed
                else 'stroke="#A39E91" stroke-width=".025"'
            )
            said = escape("\n".join(tips[:8]) + f"\nand {len(tips) - 8} more" * (len(tips) > 8))
            square = f'x="{x - 0.47:.2f}" y="{y - 0.47:.2f}" width=".94" height=".94"'
            yield (
                f'<g class="wopt-rack" tabindex="-1"{role} data-name="{escape(shown)}" aria-label="{said}"{acts}>'
                f'<rect {square} fill="{to_hex(rack.shade)}" {edge}/>'
                f"{label((x, y), rack.label, rack.shade, 0.9) if self.roomy and rack.label else ''}</g>"
            )

    def _depot(self) -> str:
        x, y = self.spot(DEPOT)
        halo = f'stroke="white" stroke-width="{0.08 * self.pen:.2f}" paint-order="stroke"'
        return (
            f'<text x="{x:.2f}" y="{y - 0.05:.2f}" font-size="{0.8 * self.pen:.2f}" {halo}>★</text>'
            f'<text x="{x:.2f}" y="{y + 0.52 * self.pen:.2f}" font-size="{0.34 * self.pen:.2f}" {halo}>{DEPOT}</text>'
        )


def frame(size: Sequence[float] | np.ndarray, told: str, layers: str) -> str:
    return f'<svg viewBox="0 0 {size[0]:.2f} {size[1]:.2f}" role="group" aria-label="{escape(told)}">{layers}</svg>'


def at_step(step: int) -> str:
    return f' data-step="{step}"' * bool(step)


def label(at: Sequence[float], text: str, shade: Any, room: float) -> str:
    """One or two lines, as large as fits."""
    lines = text.split("\n")
    size = min(0.42, room / (0.58 * max(map(len, lines)) + 0.1), room / (1.25 * len(lines) + 0.35))
    return "".join(
        f'<text x="{at[0]:.2f}" y="{at[1] + 1.15 * size * (row - (len(lines) - 1) / 2):.2f}" font-size="{size:.2f}" '
        f'fill="{ink_on(shade)}">{escape(line)}</text>'
        for row, line in enumerate(lines)
    )


def leg(corners: np.ndarray, colour: str, width: float, step: int = 0) -> str:
    """A line with an arrowhead on its longest stretch."""
    path = "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in corners)
    paint = f'fill="none" stroke="{colour}" stroke-width="{width:.2f}" stroke-linejoin="round"'
    line = f'<path class="wopt-leg" pathLength="1" d="{path}" {paint}{at_step(step)}/>'
    if len(corners) < 2:
        return line
    start, end = max(pairwise(corners), key=lambda ends: float(np.hypot(*(ends[1] - ends[0]))))
    return line + arrowhead((start + end) / 2, end - start, colour, 3.6 * width, step)


def arrowhead(tip: np.ndarray, heading: np.ndarray, colour: str, size: float, step: int = 0) -> str:
    turn = np.degrees(np.arctan2(heading[1], heading[0]))
    place = f"translate({tip[0]:.2f} {tip[1]:.2f}) rotate({turn:.0f}) scale({size:.2f})"
    return f'<path d="M.2 0L-.8 .45V-.45z" transform="{place}" fill="{colour}"{at_step(step)}/>'


@lru_cache(maxsize=32)
def _map(floor: Any, left: float, bottom: float) -> str:
    """Walls, the racks that the case does not use, and one-way arrows."""
    solid = {cell: symbol for cell, symbol in floor.symbols.items() if symbol not in WALKABLE}

    def squares(walls: bool) -> str:
        cells = (cell for cell, symbol in solid.items() if (symbol == "#") == walls)
        return "".join(f"M{left + x - 0.5:.2f} {bottom - y - 0.5:.2f}h1v1h-1z" for x, y in cells)

    arrows = (
        arrowhead(np.array([left + x, bottom - y]), np.array(ONE_WAY[symbol]) * (1, -1), WALL, 0.4)
        for (x, y), symbol in floor.symbols.items()
        if symbol in ONE_WAY
    )
    return f'<path d="{squares(True)}" fill="{WALL}"/><path d="{squares(False)}" fill="{UNUSED}"/>{"".join(arrows)}'
