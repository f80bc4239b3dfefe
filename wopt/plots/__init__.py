"""One picture a function. Each takes an optional Matplotlib `ax` and returns it."""

from wopt.plots.floors import floor, slotting
from wopt.plots.routes import aisle_walk, route, stack, traffic
from wopt.plots.runs import bars, progress
from wopt.plots.solutions import arcs
from wopt.plots.style import COLOURS, panels, use_lecture_style
from wopt.plots.weeks import stock, week

__all__ = [
    "COLOURS",
    "aisle_walk",
    "arcs",
    "bars",
    "floor",
    "panels",
    "progress",
    "route",
    "slotting",
    "stack",
    "stock",
    "traffic",
    "use_lecture_style",
    "week",
]
