"""Lesson 05: swap two products, or move one to an empty location, and see the routes change."""

import ipywidgets as ipw
import numpy as np
from matplotlib.axes import Axes

from wopt import plots
from wopt.data.case import Case
from wopt.generate.alcove import alcove_case
from wopt.routing import solve_routing
from wopt.slotting import SlottingData
from wopt.widgets.floor.storage import slotting_scene
from wopt.widgets.floor.walks import walk_scene
from wopt.widgets.panel import Panel
from wopt.widgets.view import View
from wopt.wording import number

_TOURS_DRAWN = 2


def swapped(case: Case, product: str, location: str) -> Case:
    """The case with the product at the location. Whatever was there takes the product's old place."""
    displaced = {other: case.slotting[product] for other, place in case.slotting.items() if place == location}
    return case.with_slotting({**case.slotting, **displaced, product: location})


def misfits(case: Case) -> list[str]:
    """A sentence for each product whose whole demand does not fit its location."""
    data = SlottingData(case)
    holds = {p: data.capacity[k, case.index[case.slotting[p]]] for p, k in data.number.items()}
    return [
        f"{case.slotting[p]} holds {holds[p]:g} boxes of {p}, and the orders need {boxes}."
        for p, boxes in case.demand.items()
        if boxes > holds[p]
    ]


def show_swap(case: Case, product: str, location: str) -> View:
    after = swapped(case, product, location)
    moved = [p for p in case.slotting if case.slotting[p] != after.slotting[p]]
    walks = [list(solve_routing(state).walks()) for state in (case, after)]
    seconds = np.array([[case.walk_time(route.stops) for route, _ in plan] for plan in walks])
    change, problems = seconds[1] - seconds[0], misfits(after)
    drawn = sorted(np.argsort(-abs(change), kind="stable")[:_TOURS_DRAWN])
    names = ("Before", "Not allowed" if problems else "After")
    titles = [f"{name}: {number(row.sum())} s in all" for name, row in zip(names, seconds, strict=True)]
    rows = list(enumerate(zip((case, after), titles, (plots.COLOURS["blue"], plots.COLOURS["green"]), strict=True)))

    def heading(row: int, tour: int) -> str:
        return f"{case.tours[tour].label}: {number(seconds[row, tour])} s"

    def still() -> Axes:
        axes = iter(plots.panels(1 + len(drawn), 2, size=(12, 6.4), gridspec_kw={"wspace": 0.08, "hspace": 0.08}))
        for row, (state, title, colour) in rows:
            ax = plots.slotting(state, highlight=moved, key=False, title=title, ax=next(axes))
            plots.location_names(state, ax=ax).set_xlabel("")
            for tour in drawn:
                route = walks[row][tour][0]
                plots.route(state, route, colour=colour, title=heading(row, tour), ax=next(axes)).set_xlabel("")
        return ax

    scenes = []
    for row, (state, title, colour) in rows:
        scenes.append(slotting_scene(state, title, ringed=moved, movable=not (row and problems)).at(row, 1.35, 235))
        for tour in drawn:
            route, made = walks[row][tour]
            picks = [(stop, pick.product) for stop, pick in zip(route.stops, made, strict=True)]
            scenes.append(walk_scene(state, picks, heading(row, tour), colour=colour).at(row, 1, 235))
    return View(still, _verdict(product, location, moved, change, problems), scenes=scenes)


def _verdict(product: str, location: str, moved: list[str], change: np.ndarray, problems: list[str]) -> str:
    if not moved:
        return f"{location} already holds {product}. Drag a product onto another rack."
    move = f"Swapping {' and '.join(moved)}" if len(moved) == 2 else f"Moving {product} to the empty {location}"
    total = change.sum()
    effect = f"{'saves' if total < 0 else 'adds'} {number(abs(total))} s" if abs(total) > 1e-9 else "saves nothing"
    if problems:
        return f"{move} is not allowed: {' '.join(problems)}"
    text = f"{move} {effect}. Each tour takes its shortest route. Drag a product onto another rack to try a move."
    return text + " The tours that change most are drawn." * (len(change) > _TOURS_DRAWN)


def swap_products(case: Case | None = None) -> Panel:
    """Drag a product onto another rack. "Keep this move" makes it the start of the next one."""
    current = first = case or alcove_case()
    SlottingData(first).where(first.slotting)  # complains unless today's slotting is a valid plan
    product = ipw.Dropdown(options=list(first.demand), description="Move", layout={"width": "auto"})
    location = ipw.Dropdown(options=first.storage, description="to", layout={"width": "auto"})
    others = [name for name in first.storage if name != first.slotting[product.value]]
    location.value = min(others or first.storage, key=lambda name: first.times[0, first.index[name]])
    keep, reset = ipw.Button(description="Keep this move"), ipw.Button(description="Start again")

    def show(product: str, location: str) -> View:
        after = swapped(current, product, location)
        keep.disabled = after.slotting == current.slotting or bool(misfits(after))
        return show_swap(current, product, location)

    def start_from(state: Case) -> None:
        nonlocal current
        current = state
        panel.refresh()

    def drop(scene: int, start: str, end: str) -> None:
        """A drag on the lower floor keeps the move that it shows, and goes on from there."""
        state = swapped(current, **panel.values) if scene else current
        if carried := [p for p in state.holders.get(start, ()) if p in state.demand]:
            with panel.holding():
                product.value, location.value = carried[0], end
            start_from(state)

    panel = Panel(show, {"product": product, "location": location}, beside=[keep, reset])
    panel.floors.on_drop = drop
    keep.on_click(lambda _: start_from(swapped(current, **panel.values)))
    reset.on_click(lambda _: start_from(first))
    return panel
