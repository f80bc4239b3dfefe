"""Lesson 00: play a picker's walk."""

from functools import partial

import ipywidgets as ipw

from wopt import plots
from wopt.data.case import DEPOT, Case
from wopt.data.tour import Tour
from wopt.files import sample
from wopt.routing import solve_routing
from wopt.widgets.panel import Panel, View
from wopt.wording import number

_RULES = {"Heavy boxes first": "exact", "The old software's rule": "nearest"}


def show_walk(case: Case, tour: Tour, rule: str, leg: int) -> View:
    ((route, picks),) = solve_routing(case.with_tours([tour]), rule).walks()
    stops = route.stops
    walk = [DEPOT, *stops, DEPOT]
    seconds = sum(map(case.time, walk[:leg], walk[1 : leg + 1]))
    left, right = plots.panels(2, size=(11.5, 5), width_ratios=[3.3, 1])
    title = f"Pallet {tour.label}: {number(seconds)} of {number(case.walk_time(stops))} s walked"
    plots.route(case.with_tours([tour]), route, legs=leg, title=title, ax=left)
    plots.stack(
        case,
        stops[:leg],
        assignment={p.product: at for p, at in zip(picks, stops, strict=True)},
        height=len(stops),
        ax=right,
    )
    if not 0 < leg <= len(stops):
        return View(left, "Back at the depot." if leg else "The picker sets out from the depot with an empty pallet.")
    product = picks[leg - 1].product
    name = case.product_names.get(product, product)
    return View(left, f"Stop {leg} is {walk[leg]}: {tour.boxes[product]} × {name}, {case.weights[product]:g} kg a box.")


def play_walk(case: Case | None = None, tour: Tour | None = None) -> Panel:
    """Step through one tour, by default the first with the most picks, and watch the pallet grow."""
    case = case or sample("bakery")
    tour = tour or max(case.tours, key=lambda tour: len(tour.boxes))
    legs = len(tour.boxes) + 1
    leg = ipw.IntSlider(legs // 2, 0, legs, description="Leg")
    player = ipw.Play(value=leg.value, min=0, max=legs, interval=1000, show_repeat=False)
    ipw.jslink((player, "value"), (leg, "value"))
    rule = ipw.ToggleButtons(options=_RULES, style={"button_width": "auto"})
    return Panel(partial(show_walk, case, tour), {"leg": leg, "rule": rule}, beside=[player])
