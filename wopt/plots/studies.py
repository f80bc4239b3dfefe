"""Pictures of many runs. `rows` are those of a study's results."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import LogLocator, NullFormatter, PercentFormatter, StrMethodFormatter

from wopt.plots.style import COLOURS, panels, set_title

_DASHES = ("-", "--", "-.", ":")
_ROUTERS = {"exact": "exact, as PER", "picker": "picker's rule", "nearest": "WMS's rule (crushes boxes)"}


def performance_profile(
    costs: pd.DataFrame, *, unit: str = "cost", title: str | None = None, ax: Axes | None = None
) -> Axes:
    """For each method, the share of cases on which it is within a factor of the best.

    `costs` has a row a case and a column a method. A missing value is a failure, which no factor makes good.
    """
    ax = ax or panels(size=(10, 4.5))
    best = costs.min(axis=1)
    ratios = costs.div(best, axis=0).mask(costs.eq(best, axis=0), 1).fillna(np.inf).to_numpy(float)
    end = max(1.1, ratios[np.isfinite(ratios)].max(initial=1) ** 1.08)
    for name, column, colour, dashes in zip(costs, ratios.T, cycle(COLOURS.values()), cycle(_DASHES), strict=False):
        factors = np.unique([1, *column[np.isfinite(column)], end])
        shares = (column <= factors[:, None] * (1 + 1e-9)).sum(axis=1) / max(1, len(column))
        ax.step(factors, shares, dashes, where="post", color=colour, label=name)
    if end > 4:
        ax.set_xscale("log")
        ax.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if end < 300 else (1,)))
        ax.xaxis.set_minor_formatter(NullFormatter())
    ax.xaxis.set_major_formatter(StrMethodFormatter("{x:,g} ×"))
    ax.yaxis.set_major_formatter(PercentFormatter(1, symbol=" %"))
    ax.set(xlim=(1, end), ylim=(-0.02, 1.03), ylabel="share of cases", xlabel=f"{unit}, as a multiple of the best")
    if len(costs.columns):
        for text in ax.legend(loc="upper left", bbox_to_anchor=(1, 1)).get_texts():
            text.set_parse_math(False)
    set_title(ax, title)
    return ax


def open_gaps(rows: pd.DataFrame, *, title: str | None = None, ax: Axes | None = None) -> Axes:
    """Figure 3.1: the gap that is left on each case, by the best of the warm models and by `exact`."""
    ax = ax or panels(size=(12, 4.8))
    rows = rows[rows.part == "suite"]
    cells = list(rows.groupby(["size", "scenario"], observed=True).groups)
    sides = {
        "best model with a MIP start": (rows[rows.method.str.endswith("+start")], -0.18, "orange", "o"),
        "exact": (rows[rows.method == "exact"], 0.18, "blue", "."),
    }
    jitter = np.random.default_rng(0)
    for name, (runs, shift, colour, marker) in sides.items():
        gaps = runs.groupby(["size", "scenario", "case"], observed=True).gap.min()
        x = np.array([cells.index(key[:2]) for key in gaps.index]) + shift + jitter.uniform(-0.1, 0.1, len(gaps))
        ax.plot(x, gaps, marker, color=COLOURS[colour], ms=7, alpha=0.75, label=f"{name} ({len(gaps)} cases)")
    sizes = [size for size, _ in cells]
    ax.set_xticks(range(len(cells)), [f"{scenario:g}" for _, scenario in cells])
    middles = {size: np.flatnonzero(np.array(sizes) == size).mean() for size in sizes}
    ax.secondary_xaxis(-0.09).set_xticks(list(middles.values()), list(middles))
    for axis in ax.child_axes:
        axis.spines["bottom"].set_visible(False)
        axis.tick_params(length=0)
        axis.set_xlabel("scenario and size")
    for size in list(middles)[1:]:
        ax.axvline(sizes.index(size) - 0.5, color=COLOURS["grey"], lw=0.8)
    ax.set(ylabel="gap at the limit (%)", ylim=(-4, 104))
    ax.legend(loc="lower center", bbox_to_anchor=(0.5, 0.98), ncols=2)
    ax.set_title("What is left to prove; a gap of 0 is a proof" if title is None else title, pad=30, parse_math=False)
    return ax


def daily_walks(rows: pd.DataFrame, *, title: str | None = None, ax: Axes | None = None) -> Axes:
    """Figure 4.2: a day's mean walking by each rule, over the batches that all of them routed."""
    ax = ax or panels(size=(12, 4.5))
    walks = rows.pivot_table(index=["size", "day", "case"], columns="method", values="objective", observed=True)
    names = [name for name in _ROUTERS if name in walks] or list(walks)
    hours = walks[names].dropna().groupby(["size", "day"], observed=True).mean() / 3600
    sizes = hours.index.get_level_values("size")
    x = np.arange(len(hours)) + 0.7 * pd.factorize(sizes)[0]
    for place, name in enumerate(names):
        ax.bar(x + (place - (len(names) - 1) / 2) * 0.28, hours[name], 0.28, label=_ROUTERS.get(name, name))
    middles = {size: np.flatnonzero(sizes == size)[(sizes == size).sum() // 2] for size in sizes.unique()}
    labels = [f"{day}" + f"\n{size}" * int(middles[size] == i) for i, (size, day) in enumerate(hours.index)]
    ax.set_xticks(x, labels)
    ax.set(xlabel="day, and size of week", ylabel="walking (hours)")
    ax.margins(y=0.18)
    ax.legend(loc="upper left", ncols=3)
    set_title(ax, title, "A day's walking under each rule")
    return ax


def intervals(
    estimates: Mapping[str, tuple[float, float, float]],
    unit: str,
    *,
    claim: tuple[float, float] | None = None,
    title: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Each named (estimate, low, high) as a dot on a line. `claim` shades the values that would make a claim true."""
    ax = ax or panels(size=(9, 1.5 + 0.5 * len(estimates)))
    for row, (middle, low, high) in enumerate(estimates.values()):
        ax.plot([low, high], [row, row], "|-", color=COLOURS["blue"], ms=12, mew=2)
        ax.plot(middle, row, "o", color=COLOURS["blue"], ms=8)
    ax.set_yticks(range(len(estimates)), list(estimates), parse_math=False)
    ax.set(xlabel=unit, ylim=(len(estimates) - 0.4, -0.6))
    if claim:
        ends = [value for value in (*claim, *np.ravel(list(estimates.values()))) if np.isfinite(value)]
        margin = 0.12 * (max(ends) - min(ends)) or 1
        ax.set_xlim(min(ends) - margin, max(ends) + margin)
        ax.axvspan(*np.clip(claim, *ax.get_xlim()), color=COLOURS["green"], alpha=0.18, lw=0, label="the claim")
        ax.legend(loc="upper left", bbox_to_anchor=(1, 1))
    set_title(ax, title)
    return ax
