"""Lesson 12: batch and route a week, then look at one day and one pallet."""

from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple

import ipywidgets as ipw
from matplotlib.axes import Axes

from wopt import generate, plots
from wopt.batching import solve_batching
from wopt.data.case import Case
from wopt.data.tour import Tour
from wopt.errors import InputError
from wopt.files import sample
from wopt.result import Result
from wopt.routing import solve_routing
from wopt.widgets.floor.figures import bars_scene, image
from wopt.widgets.floor.scene import Scene
from wopt.widgets.floor.walks import stack_scene, walk_scene
from wopt.widgets.panel import Panel
from wopt.widgets.view import View
from wopt.wording import count, number

SAMPLE = 0  # in place of a number of orders
_WEEKS = {"The sample bakery": SAMPLE} | {f"Generated: {orders} orders": orders for orders in range(70, 161, 10)}
_DAYS = {1: "Monday", 2: "Tuesday", 3: "Wednesday", 4: "Thursday", 5: "Friday"}
_RULES = {"exact": "Shortest, heavy first", "picker": "The picker's rule", "nearest": "The WMS's rule"}
_PICKERS = 11
_SECONDS = 4

Stops = tuple[str, ...]


class RoutedWeek(NamedTuple):
    plan: Result
    batches: Mapping[int, Mapping[str, Tour]]  # by day and label, those with most picks first
    stops: Mapping[str, Mapping[str, Stops]]  # by rule and label
    walked: Mapping[str, Mapping[int, float]]  # seconds, by rule and day

    def seconds(self, rule: str, label: str) -> float:
        return self.plan.case.walk_time(self.stops[rule][label])


@lru_cache(maxsize=16)
def routed_week(orders: int, seed: int) -> RoutedWeek:
    """Both stages, with the routes of every rule."""
    case = sample("bakery") if orders == SAMPLE else generate.week(orders, seed=seed)
    plan = solve_batching(case, time_limit=_SECONDS)
    day_of = {(order, pallet): day for order, pallet, day in plan.schedule}
    tours = sorted(case.tours, key=lambda tour: -len(tour.boxes))
    batches = {day: {t.label: t for t in tours if day_of.get((t.order, t.pallet)) == day} for day in _DAYS}
    stops = {
        rule: {t.label: route.stops for t, route in zip(case.tours, solve_routing(case, rule).routes, strict=True)}
        for rule in _RULES
    }
    walked = {
        rule: {day: sum(case.walk_time(stops[rule][label]) for label in batch) for day, batch in batches.items()}
        for rule in _RULES
    }
    return RoutedWeek(plan, batches, stops, walked)


def show_week(orders: int, seed: int, day: int, pallet: str | None, rule: str) -> View:
    """`pallet` is the label of one of the day's pallets, or None on a day that has none."""
    week = routed_week(orders, seed)
    plan, case, batch = week.plan, week.plan.case, week.batches[day]
    walked = week.walked[rule]
    late = f"{len(plan.late_orders)} of {len(case.orders)} orders are late"
    proof = "proven optimal" if plan.status == "optimal" else f"and no plan has fewer than {plan.bound}"
    text = (
        f"{late}, {proof}. {_DAYS[day]} has {count(len(batch), 'pallet')} and {walked[day] / 3600:.1f} hours "
        f"of walking, {walked[day] / 60 / _PICKERS:.0f} minutes a picker."
    )
    if pallet is None:
        return View(plots.week(case, plan), text)
    tour, stops = batch[pallet], week.stops[rule][pallet]
    by_day = {_DAYS[d][:3]: round(seconds / 3600, 1) for d, seconds in walked.items()}
    title = f"{_DAYS[day]}, pallet {pallet}: {count(len(stops), 'pick')} in {number(week.seconds(rule, pallet))} s"

    def still() -> Axes:
        calendar, hours, floor, stack = _four_panels()
        plots.week(case, plan, highlight=[tour.order], title=f"{late}; order {tour.order} is outlined", ax=calendar)
        calendar.axvspan(day - 0.5, day + 0.5, color=plots.COLOURS["orange"], alpha=0.25, lw=0, zorder=0)
        plots.bars(by_day, "hours, all pickers", highlight=_DAYS[day][:3], title="Walking", ax=hours)
        hours.margins(x=0.4)
        plots.route(case, stops, title=title, ax=floor)
        plots.stack(case, stops, ax=stack)
        return calendar

    picks = [(stop, pick.product) for stop, pick in zip(stops, case.picks_along(tour, stops), strict=True)]
    scenes = [
        Scene("", _calendar(plan)).at(0, 3, 150),
        bars_scene("Hours of walking", by_day, {_DAYS[day][:3]: plots.COLOURS["orange"]}).at(0, 1, 130),
        walk_scene(case, picks, title, playable=True).at(1, 3, 255),
        stack_scene(case, picks, playable=True).at(1, 1, 255),
    ]
    best, picker, nearest = (number(week.seconds(name, pallet)) for name in _RULES)
    return View(
        still,
        f"{text}\nPallet {pallet} takes {best} s by the shortest heavy-first walk, {picker} s by the picker's rule, "
        f"and {nearest} s by the WMS's rule.",
        scenes=scenes,
    )


@lru_cache(maxsize=16)
def _calendar(plan: Result) -> str:
    """It changes only with the week."""
    return image(plots.week(plan.case, plan, title="", ax=plots.panels(size=(10.5, 2.2))))


def _describe(case: Case, tour: Tour) -> str:
    tied = len({case.weights[product] for product in tour.boxes}) < len(tour.boxes)
    return f"{tour.label}: {count(len(tour.boxes), 'pick')}" + ", with a tie" * tied


def _four_panels() -> list[Axes]:
    """Two rows whose columns do not line up, because the calendar's legend takes room in the first only."""
    whole = plots.panels(size=(12, 8.2))
    figure = whole.figure
    whole.remove()
    rows = figure.add_gridspec(2, 1, height_ratios=[2.7, 5])
    top, bottom = rows[0].subgridspec(1, 2, width_ratios=[3.4, 1]), rows[1].subgridspec(1, 2, width_ratios=[3, 1])
    return [*top.subplots(), *bottom.subplots()]


def browse_week() -> Panel:
    """Choose the sample or a generated week, then a day, a pallet and a routing rule."""
    fit = {"width": "auto"}
    orders = ipw.Dropdown(options=_WEEKS, description="Week", layout=fit)
    seed = ipw.BoundedIntText(0, min=0, max=999, description="Seed", layout={"width": "120px"})
    days = {name[:3]: day for day, name in _DAYS.items()}
    day = ipw.ToggleButtons(options=days, style={"button_width": "auto"})
    pallet = ipw.Dropdown(description="Pallet", layout=fit)
    rule = ipw.ToggleButtons(options={name: key for key, name in _RULES.items()}, style={"button_width": "auto"})

    def list_pallets() -> None:
        seed.disabled = orders.value == SAMPLE
        week = routed_week(orders.value, seed.value)
        options = [(_describe(week.plan.case, tour), label) for label, tour in week.batches[day.value].items()]
        pallet.options = options or [("none", None)]
        pallet.index = 0

    def follow(_: Any) -> None:
        # A week that cannot be made fails again in the redraw, which shows why.
        with panel.holding(), suppress(InputError):
            panel.status.value = "Working …"
            list_pallets()

    list_pallets()
    for control in (orders, seed, day):
        control.observe(follow, "value")  # before the panel's own observer, so that it draws the new pallet
    panel = Panel(show_week, {"orders": orders, "seed": seed, "day": day, "pallet": pallet, "rule": rule})
    return panel
