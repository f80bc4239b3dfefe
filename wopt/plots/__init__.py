"""One picture a function. Each takes an optional Matplotlib `ax` and returns it."""

from wopt.plots.batches import pallet_days, shortages
from wopt.plots.floors import floor, slotting
from wopt.plots.generated import against_ranges, supply_and_demand
from wopt.plots.graphs import floor_graph, step_counts
from wopt.plots.layered import layers
from wopt.plots.picking import walk_so_far
from wopt.plots.randomised import candidate_list, cost_histogram, costs_by_alpha, probabilities, spread
from wopt.plots.routes import aisle_walk, route, stack, traffic
from wopt.plots.runs import bars, progress
from wopt.plots.services import service_levels, shifts
from wopt.plots.slotting_models import location_names, paired, picking, stored_shares
from wopt.plots.solutions import arcs
from wopt.plots.studies import daily_walks, intervals, open_gaps, performance_profile
from wopt.plots.style import COLOURS, panels, use_lecture_style
from wopt.plots.subtours import bound_gauge, bound_shares, flow, positions
from wopt.plots.weeks import stock, week

__all__ = [
    "COLOURS",
    "against_ranges",
    "aisle_walk",
    "arcs",
    "bars",
    "bound_gauge",
    "bound_shares",
    "candidate_list",
    "cost_histogram",
    "costs_by_alpha",
    "daily_walks",
    "floor",
    "floor_graph",
    "flow",
    "intervals",
    "layers",
    "location_names",
    "open_gaps",
    "paired",
    "pallet_days",
    "panels",
    "performance_profile",
    "picking",
    "positions",
    "probabilities",
    "progress",
    "route",
    "service_levels",
    "shifts",
    "shortages",
    "slotting",
    "spread",
    "stack",
    "step_counts",
    "stock",
    "stored_shares",
    "supply_and_demand",
    "traffic",
    "use_lecture_style",
    "walk_so_far",
    "week",
]
