"""A tour that is still being picked."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from wopt.data.case import DEPOT, Case
from wopt.data.tour import Tour
from wopt.plots.floors.ground import Ground, weight_scale
from wopt.plots.floors.marks import draw_leg, keep_right
from wopt.plots.style import COLOURS, WEIGHT_SHADES, set_title


def walk_so_far(
    case: Case,
    tour: Tour,
    picked: Sequence[str],
    *,
    colour: str = COLOURS["blue"],
    title: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """A tour's products by name, and the walk through the picked ones. It goes home once all are picked."""
    ground, scale = Ground(case, ax), weight_scale(case)
    shades = {case.slotting[p]: WEIGHT_SHADES(scale(case.weights[p])) for p in tour.boxes}
    ground.fill(shades)
    ground.write({case.slotting[p]: f"{p}\n{case.weights[p]:g} kg" for p in tour.boxes}, shades)
    walk = [DEPOT, *(case.slotting[p] for p in picked), *[DEPOT] * (len(picked) == len(tour.boxes))]
    legs = ground.legs(walk)
    for count, leg in enumerate(legs):
        draw_leg(ground.ax, keep_right(leg, ground.side * (0.1 + 0.2 * (count % 2))), colour, 2.4)
    steps_at: dict[tuple[float, float], list[str]] = {}  # facing racks share the cell that serves them
    for step, leg in enumerate(legs[: len(picked)], start=1):
        steps_at.setdefault((leg[-1][0], leg[-1][1]), []).append(str(step))
    size = float(np.clip(ground.points / 3.6, 8, 13))
    for spot, steps in steps_at.items():
        patch = {"boxstyle": "circle,pad=0.3", "facecolor": "white", "edgecolor": colour, "linewidth": 2}
        ground.ax.text(*spot, ",".join(steps), size=size, ha="center", va="center", bbox=patch, zorder=7)
    set_title(ground.ax, title, f"{len(picked)} of {len(tour.boxes)} picked")
    return ground.ax
