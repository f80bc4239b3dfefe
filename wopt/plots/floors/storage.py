"""The floor, and what is stored where."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Literal

from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize, to_rgba
from matplotlib.patches import Patch, Rectangle

from wopt.data.case import Case
from wopt.errors import check_choice
from wopt.plots.floors.ground import Ground, weight_scale
from wopt.plots.style import COLOURS, WEIGHT_SHADES, set_title


def floor(case: Case, *, title: str | None = None, ax: Axes | None = None) -> Axes:
    """The locations, coloured by area, and named where there is room."""
    ground = Ground(case, ax)
    area = {name: case.floor.symbols[case.cell(name)] for name in case.storage} if case.floor else {}
    sizes = Counter(sorted(area.values()))
    tints = [to_rgba(COLOURS[name], 0.6) for name in ("sky", "orange", "green", "purple", "red", "blue")]
    tint = {letter: tints[number % len(tints)] for number, letter in enumerate(sizes)}
    ground.fill({name: tint[letter] for name, letter in area.items()})
    if len(case.storage) <= 60:
        ground.write({name: name for name in case.storage})
    elif sizes:
        keys = [Patch(color=tint[letter], label=f"area {letter}: {size}") for letter, size in sizes.items()]
        ground.ax.legend(handles=keys, loc="best", ncols=2, fontsize=12, columnspacing=1, handlelength=1)
    set_title(ground.ax, title, f"{len(case.storage)} storage locations")
    return ground.ax


def slotting(
    case: Case,
    assignment: Mapping[str, str] | None = None,
    *,
    colour_by: Literal["weight", "picks"] = "weight",
    highlight: Iterable[str] = (),
    key: bool = True,
    title: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Where each product is stored (by default, today), shaded by box weight or by how often it is picked.

    `highlight` names products to outline, and `key` draws the colour bar.
    """
    check_choice("colouring", colour_by, ("weight", "picks"))
    ground = Ground(case, ax)
    assignment = case.slotting if assignment is None else assignment
    value: Mapping[str, float] = case.weights
    scale, unit = weight_scale(ground.case), "box weight (kg)"
    if colour_by == "picks":
        value = Counter(product for tour in case.tours for product in tour.boxes)
        scale, unit = Normalize(0, max(value.values(), default=1)), "tours that stop here"
    shades = {location: WEIGHT_SHADES(scale(value[product])) for product, location in assignment.items()}
    ground.fill(shades)
    if len(assignment) <= 40:
        ground.write({location: f"{p}\n{value[p]:g}" for p, location in assignment.items()}, shades)
    for product in highlight:
        x, y = ground.xy[assignment[product]]
        corner, side = (x - ground.side / 2, y - ground.side / 2), ground.side
        ground.ax.add_patch(Rectangle(corner, side, side, fill=False, color=COLOURS["red"], lw=3, zorder=4))
    if key:
        place = ground.ax.inset_axes((1.02, 0.1, 0.025, 0.8))
        ground.ax.figure.colorbar(ScalarMappable(scale, WEIGHT_SHADES), cax=place, label=unit)
    set_title(ground.ax, title, "Where the products are stored")
    return ground.ax
