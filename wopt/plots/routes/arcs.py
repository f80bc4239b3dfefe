"""The arcs of a model's solution, which need not be a walk at all."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import FancyArrowPatch

from wopt.data.case import DEPOT, Case
from wopt.errors import InputError
from wopt.plots.floors.ground import Ground, weight_scale
from wopt.plots.floors.marks import disc, weights_at
from wopt.plots.style import COLOURS, WEIGHT_SHADES, set_title
from wopt.wording import number


class ArcKind(NamedTuple):
    meaning: str
    colour: str
    dashes: str = "-"


def arc_kinds(used: Mapping[tuple[str, str], float], weight: Mapping[str, float]) -> dict[tuple[str, str], ArcKind]:
    whole, home = all(share > 1 - 1e-6 for share in used.values()), _reached_from_depot(used)

    def kind(start: str, end: str) -> ArcKind:
        if whole and weight.get(end, 0) > weight.get(start, np.inf):
            return ArcKind("leg to a heavier box", COLOURS["red"], "--")
        if start not in home:
            return ArcKind("cut off from the depot", COLOURS["orange"])
        return ArcKind("leg" if whole else "leg (width: share walked)", COLOURS["blue"])

    return {leg: kind(*leg) for leg in used}


def arcs(
    case: Case,
    used: Mapping[tuple[str, str], float] | np.ndarray,
    locations: Sequence[str] | None = None,
    *,
    assignment: Mapping[str, str] | None = None,
    key: bool = True,
    title: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """A model's arcs, right or wrong: subtours and legs to a heavier box stand out, and fractions are thin.

    `used` is a model's `arcs()`, or a matrix of values whose rows are `locations` (by default the case's).
    """
    if used is None:
        raise InputError("There are no arcs to draw: the model has no solution.")
    if isinstance(used, np.ndarray):
        locations = locations or case.locations
        if used.shape != (len(locations),) * 2:
            raise InputError(f"A matrix of shape {used.shape} needs the names of its {len(used)} locations.")
        used = {(locations[i], locations[j]): float(used[i, j]) for i, j in np.argwhere(used > 1e-6)}
    ground, weight = Ground(case, ax, faint=True, margin=0.35), weights_at(case, assignment)
    nodes = [name for name in dict.fromkeys([*(locations or ()), *np.ravel(list(used))]) if name != DEPOT]
    radius = float(np.clip(ground.points * 0.46, 11, 21))
    for name in nodes:
        shade = WEIGHT_SHADES(weight_scale(ground.case)(weight[name])) if name in weight else "white"
        text = f"{weight[name]:g}" if name in weight else ""
        disc(ground, name, f"{name}\n{text}".strip() if radius > 15 else text, shade, radius)
    kinds = {}
    for (start, end), kind in arc_kinds(used, weight).items():
        kinds[kind] = Line2D([], [], color=kind.colour, linestyle=kind.dashes, label=kind.meaning)  # type: ignore[arg-type]
        _arrow(ground, start, end, used[start, end], radius, kind.colour, kind.dashes)
    if key and kinds:
        place: dict[str, Any] = {"loc": "upper center", "bbox_to_anchor": (0.5, 0.0), "borderaxespad": 0.1}
        ground.ax.legend(handles=[*kinds.values()], ncols=3, fontsize=11, columnspacing=1, handlelength=1.4, **place)
    ground.ax.set_xlabel("")
    cost = sum(case.time(*leg) * share for leg, share in used.items())
    set_title(ground.ax, title, f"These arcs cost {number(cost)} s")
    return ground.ax


def _arrow(ground: Ground, start: str, end: str, share: float, radius: float, colour: str, dash: str) -> None:
    a, b = np.array(ground.xy[start], float), np.array(ground.xy[end], float)
    bend, clear = 0.17, radius + 1
    if start == end:  # a small loop beside the location
        size = radius * ground.side / ground.points
        a, b, bend, clear = a + size * np.array([0.7, 0.7]), b + size * np.array([-0.7, 0.7]), 1.7, 0
    head = {"arrowstyle": "-|>", "mutation_scale": 11 + 11 * share, "connectionstyle": f"arc3,rad={bend}"}
    line = {"color": colour, "linestyle": dash, "lw": 0.5 + 2.6 * share, "shrinkA": clear, "shrinkB": clear}
    ground.ax.add_artist(FancyArrowPatch(tuple(a), tuple(b), zorder=4, clip_on=False, in_layout=False, **head, **line))  # type: ignore[arg-type]
    if 0.095 < share < 0.995:
        middle = (a + b) / 2 + bend / 2 * np.array([b[1] - a[1], a[0] - b[0]])
        box = {"boxstyle": "round,pad=0.1", "facecolor": "white", "edgecolor": "none", "alpha": 0.85}
        ground.ax.text(
            middle[0], middle[1], f"{share:.2f}"[1:], size=10, ha="center", va="center", bbox=box, zorder=4.5
        )


def _reached_from_depot(used: Mapping[tuple[str, str], float]) -> set[str]:
    reached = {DEPOT}
    while more := {end for start, end in used if start in reached} - reached:
        reached |= more
    return reached
