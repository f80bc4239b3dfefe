"""Lines and discs that several floor pictures share."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch

from wopt.data.case import Case
from wopt.plots.floors.ground import Ground
from wopt.plots.style import COLOURS, ink_on


def weights_at(case: Case, assignment: Mapping[str, str] | None) -> dict[str, float]:
    stored = case.slotting if assignment is None else assignment
    return {location: case.weights[product] for product, location in stored.items()}


def keep_right(points: np.ndarray, lane: float) -> np.ndarray:
    """The corners of a path, moved sideways into a lane."""
    if len(points) < 2 or not lane:
        return points
    steps = np.diff(points, axis=0)
    headings = steps / np.linalg.norm(steps, axis=1, keepdims=True)
    right = lane * headings[:, ::-1] * (1, -1)
    shifted = [points[0] + right[0]]
    for corner, before, after in zip(points[1:-1], right, right[1:], strict=False):
        if np.allclose(before, -after):  # a U-turn
            shifted += [corner + before, corner + after]
        elif not np.allclose(before, after):
            shifted.append(corner + before + after)
    return np.array([*shifted, points[-1] + right[-1]])


def draw_leg(ax: Axes, corners: np.ndarray, colour: str, width: float, every: int = 0) -> None:
    """A line with an arrowhead on its longest stretch, or on `every` long one."""
    if len(corners) < 2:
        return
    ax.plot(*corners.T, color=colour, lw=width, solid_capstyle="round", solid_joinstyle="round", zorder=3)
    lengths = np.linalg.norm(np.diff(corners, axis=0), axis=1)
    for i in np.flatnonzero(lengths > lengths.max() / 4) if every else [lengths.argmax()]:
        middle, step = (corners[i] + corners[i + 1]) / 2, (corners[i + 1] - corners[i]) / 50
        head = FancyArrowPatch(middle, middle + step, arrowstyle="-|>", mutation_scale=9 + 5 * width, color=colour)
        head.set(zorder=3, linewidth=0, in_layout=False)
        head.shrinkA = head.shrinkB = 0
        ax.add_artist(head)


def disc(ground: Ground, location: str, text: str, shade: Any, radius: float, alarm: bool = False) -> None:
    edge, width = (COLOURS["red"], 3.5) if alarm else (COLOURS["ink"], 0.8)
    ground.ax.plot(*ground.xy[location], "o", ms=2 * radius, mfc=shade, mec=edge, mew=width, zorder=5, clip_on=False)
    longest = max(map(len, text.split("\n")))
    size = min(11 if "\n" in text else 13, 2.9 * radius / max(longest, 2.2))
    style: dict[str, Any] = {"color": ink_on(shade), "zorder": 5, "parse_math": False, "linespacing": 1}
    ground.ax.text(*ground.xy[location], text, size=size, ha="center", va="center", **style)
