"""Lesson 01: order the picks by hand, and race the optimum."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import ipywidgets as ipw

from wopt import plots
from wopt.data.case import DEPOT, Case
from wopt.data.tour import Tour
from wopt.routing import solve_routing
from wopt.widgets.panel import Panel, View
from wopt.wording import number

_FLOOR = """
    seconds per step: 2
    ..........
    .AA.BB.CC.
    .AA.BB.CC.
    .AA.BB.CC.
    .AA.BB.CC.
    ...@......
    ##########
"""
_WEIGHTS = {"flour": 12, "wraps": 12, "cake": 12, "bread": 7, "bagels": 7, "buns": 7, "toast": 3, "wafers": 3}
_RACKS = ("C3", "C6", "B2", "B6", "B3", "A1", "C8", "C7")


def race_case() -> Case:
    """Eight picks in three weights, on which "the nearest of the heaviest" loses."""
    tour = Tour("race", None, dict.fromkeys(_WEIGHTS, 1))
    return Case.on_floor(_FLOOR, weights=_WEIGHTS, slotting=dict(zip(_WEIGHTS, _RACKS, strict=True)), tours=[tour])


def show_race(case: Case, tour: Tour, best: Sequence[str], order: Sequence[str], reveal: bool) -> View:
    """`order` and `best` are products: the player's so far, and those of a shortest walk."""
    order = list(dict.fromkeys(order))
    stops, target = [case.slotting[p] for p in order], case.walk_time(case.slotting[p] for p in best)
    complete = len(order) == len(tour.boxes)
    seconds = case.walk_time(stops) if complete else sum(map(case.time, [DEPOT, *stops], stops))
    left, right = plots.panels(2, size=(11.5, 5.6), width_ratios=[3.3, 1])
    if reveal:
        title = f"A shortest walk: {number(target)} s"
        plots.walk_so_far(case, tour, best, colour=plots.COLOURS["green"], title=title, ax=left)
        plots.stack(case, [case.slotting[p] for p in best], ax=right)
        return View(left, f"One shortest walk is {', '.join(best)}. Untick the box to go back to yours.")
    title = f"You: {number(seconds)} s{' so far' * (not complete)}. The optimum: {number(target)} s"
    plots.walk_so_far(case, tour, order, title=title, ax=left)
    plots.stack(case, stops, height=len(tour.boxes), ax=right)
    return View(left, _verdict(case, tour, order, seconds - target))


def race_the_optimum(case: Case | None = None, tour: Tour | None = None) -> Panel:
    """Click the products of one tour, by default the one with the most picks, in the order of your choice."""
    case = case or race_case()
    tour = tour or max(case.tours, key=lambda tour: len(tour.boxes))
    stored = {case.slotting[p]: p for p in tour.boxes}
    best = [stored[stop] for stop in solve_routing(case.with_tours([tour])).routes[0].stops]
    products = case.heaviest_first(tour.boxes)
    # The buttons write to this list, so it need not be seen.
    order = ipw.TagsInput(value=[], allowed_tags=products, layout={"display": "none"})
    picks = {p: _button(f"{p}, {case.weights[p]:g} kg", button_style="primary") for p in products}
    undo, restart = _button("Undo"), _button("Start again")
    reveal = ipw.Checkbox(False, description="Show a shortest walk", indent=False, layout={"width": "auto"})

    def choose(chosen: list[str]) -> None:
        with panel.holding():
            order.value, reveal.value = chosen, False
        for product, button in picks.items():
            button.disabled = product in chosen
        panel.refresh()

    for product, button in picks.items():
        button.on_click(lambda _, product=product: choose(list(dict.fromkeys([*order.value, product]))))
    undo.on_click(lambda _: choose(order.value[:-1]))
    restart.on_click(lambda _: choose([]))
    row = ipw.HBox([*picks.values()], layout={"flex_flow": "row wrap", "width": "100%"})
    panel = Panel(partial(show_race, case, tour, best), {"order": order, "reveal": reveal}, beside=[row, undo, restart])
    return panel


def _button(label: str, **options: Any) -> Any:
    return ipw.Button(description=label, layout={"width": "auto"}, **options)


def _verdict(case: Case, tour: Tour, order: Sequence[str], behind: float) -> str:
    for below, above in pairwise(order):
        if case.weights[above] > case.weights[below]:
            return f"Crushed: {above} ({case.weights[above]:g} kg) on {below} ({case.weights[below]:g} kg). Press Undo."
    if not order:
        return "Click the products in the order that you would pick them, heavy boxes first."
    if left := [p for p in case.heaviest_first(tour.boxes) if p not in order]:
        warning = f" But {left[0]} will crush {order[-1]}." * (case.weights[left[0]] > case.weights[order[-1]])
        return f"{len(order)} picked, {len(left)} to go.{warning}"
    if behind < 1e-6:
        return "You have matched the optimum: no shorter walk keeps heavy boxes first."
    return f"Nothing is crushed, but the optimum is {number(behind)} s quicker. Try another order among equal weights."
