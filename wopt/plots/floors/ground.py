"""The ground that the floor pictures draw on: a map where the case has one, else points."""

from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.ticker import AutoLocator

from wopt.data.aisles import Point
from wopt.data.case import DEPOT, Case
from wopt.data.floor import ONE_WAY, WALKABLE
from wopt.plots.style import COLOURS, ink_on, panels

WALL, RACK, UNUSED = "#B9BDC2", "#E9E4D8", "#D3D6DA"
_FEW = 60  # locations; more have no room for their names, and get axes to be found by
_SQUARE = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])


class Ground:
    """Draws the floor, and then knows where things are on it and how large."""

    def __init__(self, case: Case, ax: Axes | None, faint: bool = False, margin: float = 0.0) -> None:
        self.case, self.xy = case, positions(case)
        low, high, self.side = extent(case, self.xy, margin)
        width, height = high - low
        if ax is None:
            inches = min(11.0, 0.85 * width / self.side, 6.2 * width / height)
            ax = panels(size=(max(inches, 6.5), max(inches * height / width, 2) + 0.7))
        self.ax: Axes = ax
        ax.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]), aspect="equal", xticks=[], yticks=[])
        ax.spines[:].set_visible(False)
        ax.set_label(f"A plan of the floor, with {len(case.storage)} locations")  # for its alt text
        self.points = self.side * self._points_a_unit(width, height)  # a square's side on paper
        self._draw(0.45 if faint else 1.0)

    def fill(self, colours: Mapping[str, Any]) -> None:
        self._squares([self.xy[name] for name in colours], list(colours.values()), "white")

    def write(self, texts: Mapping[str, str], colours: Mapping[str, Any] | None = None) -> None:
        """Labels inside the squares, unless they would be too small to read."""
        longest = max((len(line) for text in texts.values() for line in text.split("\n")), default=1)
        size = min(
            14,
            self.points / (0.64 * longest + 0.2),
            self.points / 2.6 if "\n" in "".join(texts.values()) else 14,
        )
        on_top = {self.xy[name]: name for name in texts}  # the levels of one rack share a square
        for name, text in ((name, texts[name]) for name in on_top.values()) if size >= 6 else ():
            ink = ink_on((colours or {}).get(name, RACK))
            self.ax.text(*self.xy[name], text, size=size, color=ink, ha="center", va="center", parse_math=False)

    def legs(self, locations: Iterable[str]) -> list[np.ndarray]:
        """The points along each leg of a walk: through the aisles where there are any."""
        return [leg_points(self.case, self.xy, a, b) for a, b in pairwise(locations)]

    def _points_a_unit(self, width: float, height: float) -> float:
        spec = self.ax.get_subplotspec()
        across, down = 72 * np.array(self.ax.figure.bbox.size) / self.ax.figure.dpi
        if spec is not None:
            grid = spec.get_gridspec()
            across *= np.take(grid.get_width_ratios(), spec.colspan).sum() / np.sum(grid.get_width_ratios())
            down *= np.take(grid.get_height_ratios(), spec.rowspan).sum() / np.sum(grid.get_height_ratios())
        return float(min(0.92 * across / width, max(down - 40, 20) / height))

    def _squares(self, centres: list[Any], face: Any, edge: Any, alpha: float = 1.0) -> None:
        squares = np.reshape(centres, (-1, 1, 2)) + self.side * _SQUARE
        patches = PolyCollection(list(squares), facecolors=face, edgecolors=edge, linewidths=0.6, alpha=alpha)
        self.ax.add_collection(patches, autolim=False)

    def _draw(self, alpha: float) -> None:
        if floor := self.case.floor:
            solid = {cell: symbol for cell, symbol in floor.symbols.items() if symbol not in WALKABLE}
            self._squares([c for c, symbol in solid.items() if symbol == "#"], WALL, "none", alpha)
            self._squares([c for c, symbol in solid.items() if symbol != "#"], UNUSED, "white", alpha)
            for symbol in ONE_WAY:
                if cells := [cell for cell, drawn in floor.symbols.items() if drawn == symbol]:
                    self.ax.plot(*np.transpose(cells), symbol, color=WALL, markersize=self.points / 3)
            self.ax.set_xlabel(f"one square is one step of {floor.seconds_per_step:g} s", size=11, color="0.35")
        for y in self.case.cross_aisles:
            self.ax.axhline(y, color=UNUSED, lw=6, alpha=alpha, zorder=0)
        if self.case.xy and not self.case.floor and len(self.xy) > _FEW:
            self.ax.xaxis.set_major_locator(AutoLocator())
            self.ax.yaxis.set_major_locator(AutoLocator())
        self._squares([self.xy[name] for name in self.case.storage], RACK, "#A39E91", alpha)
        size = float(np.clip(self.points * 0.6, 12, 24))
        star = {"marker": "*", "markersize": size * 1.25, "markeredgecolor": "white", "zorder": 6}
        self.ax.plot(*self.xy[DEPOT], color=COLOURS["ink"], **star)  # type: ignore[arg-type]
        self.ax.annotate(
            DEPOT,
            self.xy[DEPOT],
            (0, -size * 0.62),
            textcoords="offset points",
            ha="center",
            va="top",
            size=11,
            zorder=6,
        )


def extent(case: Case, xy: Mapping[str, Point], margin: float = 0.0) -> tuple[np.ndarray, np.ndarray, float]:
    """A picture's lowest and highest corner, and the side of a location's square."""
    crossings = [(xy[DEPOT][0], y) for y in case.cross_aisles]
    corners = np.array([*(case.floor.symbols if case.floor else set(xy.values())), *crossings], dtype=float)
    low, high = corners.min(axis=0), corners.max(axis=0)
    # A cell of the map, or small enough for the points not to merge.
    side = 1.0 if case.floor else (float((high - low).max()) or 1) / max(14, 2.6 * len(corners) ** 0.5)
    pad = side * (0.5 + margin + (not case.floor))
    return low - pad, high + pad, side


def leg_points(case: Case, xy: Mapping[str, Point], start: str, end: str) -> np.ndarray:
    return np.array(case.path(start, end) if case.xy else list(dict.fromkeys([xy[start], xy[end]])), float)


def weight_scale(case: Case) -> Normalize:
    weights = [case.weights[product] for product in case.demand or case.weights] or [0]
    return Normalize(min(weights) - 0.01, max(weights) + 0.01)


def positions(case: Case) -> Mapping[str, tuple[float, float]]:
    """A case with only a travel-time matrix is drawn on a circle."""
    angles = np.linspace(0, 2 * np.pi, len(case.locations), endpoint=False)
    return case.xy or {name: (np.sin(a), -np.cos(a)) for name, a in zip(case.locations, angles, strict=True)}
