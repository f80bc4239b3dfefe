"""Lesson 10: the generator's parameters against Table 4.1."""

from collections import Counter

import ipywidgets as ipw

from wopt import plots
from wopt.data.case import Case
from wopt.generate import TABLE_4_1, week, week_figures
from wopt.generate.weeks import OMEGA
from wopt.widgets.panel import Panel
from wopt.widgets.view import View

_SIZES = {
    orders: size for size, row in TABLE_4_1.items() for orders in range(row["orders"][0], row["orders"][1] + 1, 10)
}


def show_week(orders: int, omega: float, opening: int, least_delivery: int, seed: int) -> View:
    """`opening` and `least_delivery` are percentages. The rest of the demand is in transit."""
    omega, share = round(omega, 6), opening / 100
    case = week(
        orders, omega=omega, opening_stock=share, in_transit=1 - share, least_delivery=least_delivery / 100, seed=seed
    )
    figures, ranges = week_figures(case), TABLE_4_1[_SIZES[orders]]
    table, popularity, supply = plots.panels(3, size=(12.5, 4.3), width_ratios=[1.1, 1, 1])
    plots.against_ranges(figures, ranges, title=f"Table 4.1, {_SIZES[orders]} weeks", ax=table)
    requests = _requests(case)
    popularity.stairs(requests, fill=True, color=plots.COLOURS["blue"])
    popularity.set(xlabel="products, most ordered first", ylabel="orders that ask for it", title=f"Ω = {omega:g}")
    popularity.set(xlim=(0, len(case.weights)), ylim=(0, orders))
    plots.supply_and_demand(case, ax=supply)
    outside = [name for name, (low, high) in ranges.items() if not low <= figures[name] <= high]
    if omega == OMEGA:
        text = f"Inside Table 4.1, by design: at Ω = {OMEGA} the generator draws again until it is."
    else:
        text = f"Outside Table 4.1 in {' and '.join(outside)}." if outside else "Inside Table 4.1."
        text += " At this Ω the first draw is kept."
    return View(table, f"{text} This synthetic week has {len(case.tours):,} pallets.")


def tune_generator() -> Panel:
    """Draw a week, and see its size, its products' popularity and its supply."""
    controls = {
        "orders": ipw.SelectionSlider(options=list(_SIZES), value=80, description="Orders"),
        "omega": ipw.FloatSlider(OMEGA, min=0, max=1, step=0.05, description="Ω"),
        "seed": ipw.IntSlider(0, 0, 20, description="Seed"),
        "opening": ipw.IntSlider(40, 0, 100, 10, description="Opening stock (%)"),
        "least_delivery": ipw.IntSlider(20, 0, 100, 10, description="Least delivery (%)"),
    }
    return Panel(show_week, controls)


def _requests(case: Case) -> list[int]:
    lines = {(tour.order, product) for tour in case.tours for product in tour.boxes}
    return sorted(Counter(product for _, product in lines).values(), reverse=True)
