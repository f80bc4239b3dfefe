"""Inside a batching plan: the variable r, and what a late order lacks."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap

from wopt.batching.shortages import shortages_of
from wopt.data.case import Case
from wopt.plots.style import COLOURS, panels, set_title
from wopt.result import Result
from wopt.wording import count, number

_MOST_SHORTAGES = 5


def pallet_days(case: Case, r: np.ndarray, *, title: str | None = None, ax: Axes | None = None) -> Axes:
    """The values of `r`, a column a pallet and a row a day. A pallet that is picked more than once is red."""
    pallets, days = r.shape
    ax = ax or panels(size=(10, 1.5 + 0.45 * days))
    shades = LinearSegmentedColormap.from_list("picked", ["0.94", COLOURS["blue"]]).with_extremes(over=COLOURS["red"])
    repeated = (r.sum(axis=1, keepdims=True) > 1 + 1e-6) & (r > 1e-6)
    ax.pcolormesh(np.where(repeated, 2, r.clip(0, 1)).T, cmap=shades, vmin=0, vmax=1, edgecolors="white", lw=2)
    for pallet, day in np.argwhere(r > 0.005):
        ink = "white" if r[pallet, day] > 0.6 else "black"
        ax.text(pallet + 0.5, day + 0.5, number(r[pallet, day]), color=ink, size=11, ha="center", va="center")
    ax.set_xticks(np.arange(pallets) + 0.5, [tour.label for tour in case.tours], size=11, parse_math=False)
    ax.set_yticks(np.arange(days) + 0.5, [f"day {day + 1}" for day in range(days)])
    ax.set(xlabel="order/pallet", ylim=(days, 0))
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    set_title(ax, title, "The day of each pallet")
    return ax


def shortages(plan: Result, order: str, *, title: str | None = None, ax: Axes | None = None) -> Axes:
    """What a late order needs against what the shipped orders leave, for its worst shortages."""
    ax, found = ax or panels(size=(10, 3.2)), shortages_of(plan, order)
    shown, names = found[:_MOST_SHORTAGES], plan.case.product_names
    room, unit = ("picking time", "seconds") if "shifts" in plan.details else ("room for pallets", "pallets")
    rows, left = range(len(shown)), [lack.left for lack in shown]
    ax.barh(rows, left, 0.65, color=COLOURS["green"], label="left for it")
    missing = ax.barh(rows, [lack.missing for lack in shown], 0.65, left, color=COLOURS["red"], label="missing")
    ax.bar_label(missing, [f"needs {lack.need:,}, finds {lack.left:,}" for lack in shown], padding=5, size=11)
    what = [room if lack.product is None else names.get(lack.product, lack.product) for lack in shown]
    labels = [f"{name}, by day {lack.day}" for name, lack in zip(what, shown, strict=True)]
    ax.set_yticks(rows, labels, size=11, parse_math=False)
    units = sorted({unit if lack.product is None else "boxes" for lack in shown})
    widest = max((lack.need for lack in shown), default=1)
    ax.set(xlabel=" or ".join(units), xlim=(0, 1.45 * widest), ylim=(max(len(shown), 3) - 0.5, -0.5))
    if shown:
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1), fontsize=11, handlelength=1.2)
    worst = f", the worst {len(shown)} shown" * (len(found) > len(shown))
    set_title(ax, title, f"Order {order} meets {count(len(found), 'shortage')}{worst}")
    return ax
