"""Lesson 00: play a picker's walk."""

from functools import partial

import ipywidgets as ipw
from matplotlib.axes import Axes

from wopt import plots
from wopt.data.case import Case
from wopt.data.tour import Tour
from wopt.files import sample
from wopt.routing import solve_routing
from wopt.widgets.floor.walks import crushes, stack_scene, walk_scene
from wopt.widgets.panel import Panel
from wopt.widgets.view import View
from wopt.wording import count, number

_RULES = {"Heavy boxes first": "exact", "The old software's rule": "nearest"}


def show_walk(case: Case, tour: Tour, rule: str) -> View:
    ((route, made),) = solve_routing(case.with_tours([tour]), rule).walks()
    picks = [(stop, pick.product) for stop, pick in zip(route.stops, made, strict=True)]
    title = f"Pallet {tour.label}: {count(len(picks), 'pick')} in {number(case.walk_time(route.stops))} s"

    def still() -> Axes:
        left, right = plots.panels(2, size=(11.5, 5), width_ratios=[3.3, 1])
        plots.stack(case, route, ax=right)
        return plots.route(case, route, title=title, ax=left)

    floor, stack = walk_scene(case, picks, title, playable=True), stack_scene(case, picks, playable=True)
    damage = "A ringed stop is one at which a box is crushed." if any(crushes(case, picks)) else "Heavy boxes go first."
    text = f"{damage} Press Play to follow the picker, and point at a rack to see what it holds."
    return View(still, text, scenes=[floor.at(0, 3.6, 430), stack.at(0, 1, 430)])


def play_walk(case: Case | None = None, tour: Tour | None = None) -> Panel:
    """Play one tour, by default the first with the most picks, and watch the pallet grow."""
    case = case or sample("bakery")
    tour = tour or max(case.tours, key=lambda tour: len(tour.boxes))
    rule = ipw.ToggleButtons(options=_RULES, style={"button_width": "auto"})
    return Panel(partial(show_walk, case, tour), {"rule": rule})
