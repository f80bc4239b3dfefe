"""Lesson 11: what stock and pickers do to a full-size week."""

from functools import lru_cache

import ipywidgets as ipw

from wopt import generate, plots
from wopt.batching import solve_batching
from wopt.result import Result
from wopt.widgets.panel import Panel
from wopt.widgets.view import View
from wopt.wording import count

_ORDERS = 150  # with seed 0, the sample bakery's orders
_PALLETS_A_PICKER = 21
_SECONDS = 3


@lru_cache(maxsize=64)
def _plan(opening_stock: int, in_transit: int, pickers: int) -> Result:
    case = generate.week(_ORDERS, opening_stock=opening_stock / 100, in_transit=in_transit / 100)
    return solve_batching(case, pallets_per_day=pickers * _PALLETS_A_PICKER, time_limit=_SECONDS)


def show_plan(opening_stock: int, in_transit: int, pickers: int) -> View:
    """The two stocks are percentages of each product's demand."""
    plan = _plan(opening_stock, in_transit, pickers)
    calendar, shelf = plots.panels(rows=2, size=(11, 7), height_ratios=[3, 2])
    late = f"{len(plan.late_orders)} of {_ORDERS} orders are late"
    title = f"{opening_stock} % in stock, {in_transit} % in transit, {pickers} pickers: {late}"
    plots.week(plan.case, plan, title=title, ax=calendar)
    plots.stock(plan.case, plan, ax=shelf)
    proof = "proven optimal" if plan.status == "optimal" else f"and no plan has fewer than {plan.bound}"
    busy = len(plan.schedule) / (plan.case.days * pickers * _PALLETS_A_PICKER)
    return View(
        calendar,
        f"{late} ({plan.late_share:.1%}), {proof}. This plan picks {count(len(plan.schedule), 'pallet')}, "
        f"which is {busy:.0%} of what the pickers could. Below the calendar is the product in shortest supply.",
    )


def plan_week() -> Panel:
    """Batch the bakery's orders again whenever its stock or its staff changes."""
    controls = {
        "opening_stock": ipw.IntSlider(40, 20, 100, 10, description="Opening stock (%)"),
        "in_transit": ipw.IntSlider(60, 0, 100, 10, description="In transit (%)"),
        "pickers": ipw.IntSlider(11, 7, 15, description="Pickers"),
    }
    return Panel(show_plan, controls)
