"""A tour in the layered model."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from wopt.plots.style import COLOURS, panels, set_title


def layers(
    locations: Sequence[str],
    steps: Sequence[str],
    stops: np.ndarray,
    legs: Sequence[np.ndarray],
    *,
    title: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """A column for each step and a row for each location. Fractions are thin, and a leg that stands still is red.

    `stops` holds the values of one tour's z, by step and location, and `legs` those of its x, a matrix a leg.
    """
    ax = ax or panels(size=(6, 3.6))
    columns, rows = np.indices(stops.shape).reshape(2, -1)
    ax.scatter(columns, rows, s=190, color="white", edgecolors="0.75", zorder=2)
    ax.scatter(columns, rows, s=190 * stops.clip(0).ravel(), color=COLOURS["ink"], zorder=3)
    for step, leg in enumerate(legs):
        for start, end in np.argwhere(leg > 1e-6):
            colour = COLOURS["red" if start == end else "blue"]
            ax.plot([step, step + 1], [start, end], color=colour, lw=0.8 + 3.2 * leg[start, end], zorder=1)
    ax.set_xticks(range(len(steps)), [f"step {n}\n{step}" for n, step in enumerate(steps, 1)], parse_math=False)
    ax.set_yticks(range(len(locations)), locations, parse_math=False)
    ax.set(xlim=(-0.4, len(steps) - 0.6), ylim=(len(locations) - 0.5, -0.5))
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    set_title(ax, title)
    return ax
