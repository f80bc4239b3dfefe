"""Lesson 01: order the picks by hand, and race the optimum."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import ipywidgets as ipw
from matplotlib.axes import Axes

from wopt import plots
from wopt.data.case import DEPOT, Case
from wopt.data.tour import Tour
from wopt.routing import solve_routing
from wopt.widgets.floor.storage import by_weight
from wopt.widgets.floor.walks import stack_scene, walk_scene
from wopt.widgets.panel import Panel
from wopt.widgets.view import View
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
    shown, target = best if reveal else order, case.walk_time(case.slotting[p] for p in best)
    stops, complete = [case.slotting[p] for p in shown], len(shown) == len(tour.boxes)
    seconds = case.walk_time(stops) if complete else sum(map(case.time, [DEPOT, *stops], stops))
    title = f"You: {number(seconds)} s{' so far' * (not complete)}. The optimum: {number(target)} s"
    colour, text = plots.COLOURS["blue"], _verdict(case, tour, order, seconds - target)
    if reveal:
        title, colour = f"A shortest walk: {number(target)} s", plots.COLOURS["green"]
        text = f"One shortest walk is {', '.join(best)}. Untick the box to go back to yours."

    def still() -> Axes:
        left, right = plots.panels(2, size=(11.5, 5.6), width_ratios=[3.3, 1])
        plots.stack(case, stops, height=len(tour.boxes), ax=right)
        return plots.walk_so_far(case, tour, shown, colour=colour, title=title, ax=left)

    waiting = {case.slotting[product] for product in tour.boxes if product not in order}
    racks = {at: rack._replace(click=at in waiting) for at, rack in by_weight(case, only=tour.boxes).items()}
    picks = list(zip(stops, shown, strict=True))
    floor = walk_scene(case, picks, title, colour=colour, racks=racks, home=complete, playable=complete)
    return View(still, text, scenes=[floor.at(0, 3.6, 440), stack_scene(case, picks, complete).at(0, 1, 440)])


def race_the_optimum(case: Case | None = None, tour: Tour | None = None) -> Panel:
    """Click the products of one tour, by default the one with the most picks, in the order of your choice."""
    case = case or race_case()
    tour = tour or max(case.tours, key=lambda tour: len(tour.boxes))
    tour = Tour(tour.order, tour.pallet, tour.boxes)
    case = case.with_slotting(case.slotting)  # one bin a product, so that a click says which pick it is
    ((_, picks),) = solve_routing(case.with_tours([tour])).walks()
    order: list[str] = []
    undo, restart = _button("Undo"), _button("Start again")
    reveal = ipw.Checkbox(False, description="Show a shortest walk", indent=False, layout={"width": "auto"})

    def choose(chosen: list[str]) -> None:
        with panel.holding():
            order[:], reveal.value = chosen, False
        panel.refresh()

    def pick_at(location: str) -> None:
        there = [p for p in case.heaviest_first(tour.boxes) if case.slotting[p] == location and p not in order]
        choose([*order, *there[:1]])

    undo.on_click(lambda _: choose(order[:-1]))
    restart.on_click(lambda _: choose([]))
    show = partial(show_race, case, tour, [pick.product for pick in picks], order)
    panel = Panel(show, {"reveal": reveal}, beside=[undo, restart])
    panel.floors.on_click = pick_at
    return panel


def _button(label: str) -> Any:
    return ipw.Button(description=label, layout={"width": "auto"})


def _verdict(case: Case, tour: Tour, order: Sequence[str], behind: float) -> str:
    for below, above in pairwise(order):
        if case.weights[above] > case.weights[below]:
            return f"Crushed: {above} ({case.weights[above]:g} kg) on {below} ({case.weights[below]:g} kg). Press Undo."
    if not order:
        return "Click the products in your order of picking, heavy boxes first. Arrow keys and Enter work too."
    if left := [p for p in case.heaviest_first(tour.boxes) if p not in order]:
        warning = f" But {left[0]} will crush {order[-1]}." * (case.weights[left[0]] > case.weights[order[-1]])
        return f"{len(order)} picked, {len(left)} to go.{warning}"
    if behind < 1e-6:
        return "You have matched the optimum: no shorter walk keeps heavy boxes first."
    return f"Nothing is crushed, but the optimum is {number(behind)} s quicker. Try another order among equal weights."
