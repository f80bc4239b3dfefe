"""The floor as a graph, and a search across it."""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from wopt.data.case import Case
from wopt.data.floor import Cell
from wopt.plots.floors.ground import Ground
from wopt.plots.floors.marks import draw_leg
from wopt.plots.style import COLOURS, set_title


def floor_graph(
    case: Case, onward: Mapping[Cell, Iterable[Cell]], *, title: str | None = None, ax: Axes | None = None
) -> Axes:
    """A dot for each cell, a line for each two-way step and an arrow for each one-way step."""
    ground = Ground(case, ax)
    ground.write({name: name for name in case.storage})
    arcs = {(start, end) for start, ends in onward.items() for end in ends}
    two_way = sorted(arc for arc in arcs if arc[::-1] in arcs)
    ground.ax.add_collection(LineCollection(two_way, color=COLOURS["blue"], linewidths=2), autolim=False)
    for arc in sorted(arcs.difference(two_way)):
        draw_leg(ground.ax, np.array(arc, dtype=float), COLOURS["orange"], 2.6)
    ground.ax.plot(*np.transpose(list(onward)), "o", color=COLOURS["blue"], markersize=7, zorder=4)
    set_title(ground.ax, title, f"{len(onward)} nodes and {len(arcs)} arcs")
    return ground.ax


def step_counts(
    case: Case,
    steps: Mapping[Cell, int],
    walk: Sequence[Cell] = (),
    *,
    title: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """The steps from a search's start to each cell, written on the floor, with the cells of one walk marked."""
    ground = Ground(case, ax)
    ground.write({name: name for name in case.storage})
    for star in [line for line in ground.ax.lines if line.get_marker() == "*"]:
        star.remove()  # the depot's cell needs the room for its number
    if walk:
        band = {"color": COLOURS["orange"], "alpha": 0.55, "solid_capstyle": "round", "solid_joinstyle": "round"}
        ground.ax.plot(*np.transpose(walk), lw=ground.points * 0.75, **band)  # type: ignore[arg-type]
    for cell, count in steps.items():
        patch = {"boxstyle": "circle,pad=0.2", "color": "white" if count else COLOURS["blue"]}
        ink = COLOURS["blue"] if count else "white"
        size = min(14, ground.points / 2.6)
        ground.ax.text(*cell, str(count), size=size, color=ink, ha="center", va="center", bbox=patch, zorder=7)
    set_title(ground.ax, title, f"A shortest walk: {len(walk) - 1} steps" if walk else "Steps from the start")
    return ground.ax
