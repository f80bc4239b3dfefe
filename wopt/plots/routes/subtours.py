"""What the subtour constraints add to a walk: MTZ's positions, Gavish-Graves' flow, and a bound."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyArrowPatch
from numpy.typing import ArrayLike

from wopt.data.case import Case
from wopt.plots.routes.arcs import arcs
from wopt.plots.style import COLOURS, panels, set_title
from wopt.wording import number

_BEND = 0.17  # that of `arcs`, so that a label sits on its arrow


def positions(
    case: Case,
    u: np.ndarray,
    h: np.ndarray,
    locations: Sequence[str],
    *,
    title: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """The arcs `u`, with MTZ's position beside each stop. `h` may have an entry for the depot, which is ignored."""
    ax = arcs(case, u, locations, title=title, ax=ax)
    lowest = min(case.xy[name][1] for name in locations)
    for name, position in zip(locations[1:], h[1 - len(locations) :], strict=True):
        text = f"h = {number(position)}"
        above = -31 if case.xy[name][1] == lowest else 31  # arrows reach the bottom row from above
        ax.annotate(text, case.xy[name], (0, above), textcoords="offset points", **_label(COLOURS["ink"]))
    return ax


def flow(
    case: Case,
    u: np.ndarray,
    g: np.ndarray,
    locations: Sequence[str],
    *,
    title: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """The arcs `u`, with the flow that each carries. Flow on a leg that is not walked is dotted red.

    `g` may have a column for the depot, which is ignored.
    """
    ax, g = arcs(case, u, locations, title=title, ax=ax), g[:, 1 - len(locations) :]
    for (i, j), amount in np.ndenumerate(g):
        walked = u[i, j + 1] > 1e-6
        if i == j + 1 or not (walked or abs(amount) > 1e-6):
            continue
        a, b = np.array(case.xy[locations[i]], float), np.array(case.xy[locations[j + 1]], float)
        colour = COLOURS["ink" if walked and amount >= 0 else "red"]
        bend = _BEND if walked else -0.35  # the other way, clear of the legs
        if not walked:
            line: dict[str, Any] = {"color": colour, "linestyle": ":", "lw": 1.8, "shrinkA": 22, "shrinkB": 22}
            head: dict[str, Any] = {"arrowstyle": "-|>", "mutation_scale": 16, "connectionstyle": f"arc3,rad={bend}"}
            ax.add_artist(FancyArrowPatch(tuple(a), tuple(b), zorder=4, in_layout=False, **line, **head))
        middle = (a + b) / 2 + bend / 2 * np.array([b[1] - a[1], a[0] - b[0]])
        ax.text(middle[0], middle[1], number(amount).replace("-", "−"), **_label(colour))
    return ax


def bound_gauge(bound: float, best: float, proven: bool = True, *, ax: Axes | None = None) -> Axes:
    """How far an LP bound reaches towards the best plan, and the gap that is left to close."""
    ax, goal = ax or panels(size=(6, 1.1)), "optimum" if proven else "best found"
    ax.barh(0, [best, bound], color=[COLOURS["orange"], COLOURS["blue"]])
    share = f"{bound / best:.0%}" if best else "100%"
    ax.set_xlabel(f"the bound is {share} of the {goal}, {number(best)} s")
    ax.set(xlim=(0, best or 1), xticks=[], yticks=[])
    ax.spines[:].set_visible(False)
    return ax


def bound_shares(shares: Mapping[str, ArrayLike], *, title: str | None = None, ax: Axes | None = None) -> Axes:
    """LP bounds as shares of the optimum, by formulation. A thin line is one case, and the thick one the mean."""
    ax, percent = ax or panels(), 100 * np.array([shares[name] for name in shares], dtype=float)
    ax.plot(percent, "o-", color=COLOURS["sky"], lw=1, ms=4, alpha=0.7)
    ax.plot(percent.mean(axis=1), "o-", color=COLOURS["ink"], lw=3)
    for x, mean in enumerate(percent.mean(axis=1)):
        ax.annotate(f"{mean:.0f}", (x, mean), (0, 16), textcoords="offset points", **_label(COLOURS["ink"]))
    ax.axhline(100, color=COLOURS["grey"], lw=1, ls="--")
    ax.set_xticks(range(len(shares)), list(shares), parse_math=False)
    ax.set(ylabel="LP bound (% of the optimum)", ylim=(0, 112), xlim=(-0.4, len(shares) - 0.6))
    set_title(ax, title)
    return ax


def _label(colour: str) -> dict[str, Any]:
    box = {"boxstyle": "round,pad=0.2", "facecolor": "white", "edgecolor": colour, "lw": 0.8}
    return {"size": 12, "color": colour, "ha": "center", "va": "center", "bbox": box, "zorder": 7}
