"""Lesson 14: pick a late order, and see what blocks it."""

from collections import Counter
from functools import partial

import ipywidgets as ipw

from wopt import plots
from wopt.batching import solve_batching
from wopt.batching.data import PALLETS_PER_DAY
from wopt.data.case import Case
from wopt.files import sample
from wopt.result import Result
from wopt.widgets.panel import Panel
from wopt.widgets.view import View
from wopt.wording import count

_SECONDS = 4


def show_late_order(plan: Result, order: str | None) -> View:
    case = plan.case
    if order is None:
        return View(plots.week(case, plan), "No order is late.")
    calendar, lacking = plots.panels(rows=2, size=(11.5, 7), height_ratios=[3, 2])
    title = f"{len(plan.late_orders)} of {len(case.orders)} orders are late; {order} is outlined"
    plots.week(case, plan, highlight=[order], title=title, ax=calendar)
    plots.shortages(plan, order, ax=lacking)
    pallets = count(sum(tour.order == order for tour in case.tours), "pallet")
    text = f"Order {order} has {pallets} and is due on day {case.due_days[order]}. {plan.details['causes'][order]}"
    return View(calendar, text + " The plan is not proven optimal." * (plan.status != "optimal"))


def explain_late_order(case: Case | None = None, pallets_per_day: int = PALLETS_PER_DAY) -> Panel:
    """Batch a week, by default the bakery's, and list its late orders from the largest down."""
    case = case or sample("bakery")
    plan = solve_batching(case, pallets_per_day=pallets_per_day, time_limit=_SECONDS)
    size = Counter(tour.order for tour in case.tours)
    options: list[tuple[str, str | None]] = [
        (f"{order}: {count(size[order], 'pallet')}, due on day {case.due_days[order]}", order)
        for order in sorted(plan.late_orders, key=lambda order: -size[order])
    ]
    order = ipw.Dropdown(options=options or [("none", None)], description="Late order", layout={"width": "auto"})
    return Panel(partial(show_late_order, plan), {"order": order})
