"""Pickers' shifts, and how plans fare when deliveries are late."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import PercentFormatter

from wopt.batching.simulation import Service
from wopt.plots.style import COLOURS, panels, set_title


def shifts(
    seconds: Sequence[float],
    pickers: Sequence[int],
    hours: float = 8,
    *,
    title: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """One day: a row a picker and a block a pallet, given each pallet's time and picker. Overtime is red."""
    names, rows = np.unique(pickers, return_inverse=True)
    ax, lengths = ax or panels(size=(10, 1.6 + 0.25 * len(names))), np.asarray(seconds) / 3600
    for row in range(len(names)):
        own = lengths[rows == row]
        ax.barh(row, own, 0.75, own.cumsum() - own, color=COLOURS["blue"], edgecolor="white", lw=0.6)
        if own.sum() > hours + 1e-9:
            ax.barh(row, own.sum() - hours, 0.75, hours, color=COLOURS["red"])
    ends = np.bincount(rows, lengths)
    ax.axvline(hours, color="0.15", ls="--", lw=1.5)
    ax.set_yticks(range(len(names)), [str(name) for name in names], size=11, parse_math=False)
    ax.set(xlabel="hours of work", ylabel="picker", ylim=(max(1, len(names)) - 0.4, -0.6))
    ax.set_xlim(0, 1.04 * ends.max(initial=hours))
    set_title(ax, title, f"{(ends > hours + 1e-9).sum()} of {len(names)} pickers work past {hours:g} hours")
    return ax


def service_levels(
    delays: Sequence[float],
    services: Mapping[str, Sequence[Service]],
    *,
    title: str | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Each named plan's service level at each mean delay. The band holds eight weeks in ten."""
    ax = ax or panels(size=(9, 4))
    for (name, runs), colour, line in zip(
        services.items(), cycle(COLOURS.values()), cycle(("o-", "s--")), strict=False
    ):
        low, high = np.quantile([run.levels for run in runs], [0.1, 0.9], axis=1)
        ax.plot(delays, [run.level for run in runs], line, color=colour, ms=5, label=name)
        ax.fill_between(delays, low, high, color=colour, alpha=0.18, lw=0)
    ax.yaxis.set_major_formatter(PercentFormatter(1, decimals=0, symbol=" %"))
    ax.set(xlabel="mean delay of a delivery (days)", ylabel="promises kept")
    for text in ax.legend(loc="lower left").get_texts():
        text.set_parse_math(False)
    set_title(ax, title, "Service level: the mean, and eight weeks in ten")
    return ax
