"""Printable pick lists: a page a tour, with its route on a map.

The maps are SVG written here, since Matplotlib would take minutes over a week's pallets.
"""

from collections.abc import Iterable
from html import escape
from itertools import pairwise

import numpy as np

from wopt.data.case import DEPOT, Case
from wopt.data.floor import WALKABLE
from wopt.data.plan import Route
from wopt.data.tour import Tour
from wopt.result import Result
from wopt.routing import solve_routing
from wopt.wording import number

_STYLE = """
body { font: 12pt sans-serif; max-width: 180mm; margin: auto }
section { break-after: page; padding: 6mm 0; content-visibility: auto; contain-intrinsic-size: auto 200mm }
@media print { section { content-visibility: visible } }
h1 { font-size: 17pt; margin: 0 } table { width: 100%; border-collapse: collapse; margin: 4mm 0 }
th, td { text-align: left; padding: 1.5mm 2mm; border-bottom: 1px solid #999; overflow-wrap: anywhere }
th { overflow-wrap: normal } section svg { width: 100%; max-height: 110mm }
polyline { fill: none; stroke: #0072B2; stroke-width: .2; stroke-linejoin: round }
circle { fill: white; stroke: black; stroke-width: .08 }
text { font-size: .85px; font-weight: bold; text-anchor: middle; dominant-baseline: central }
"""
_HEADER = "".join(f"<th>{name}</th>" for name in ("Done", "Stop", "Location", "Product", "Name", "Boxes", "kg a box"))


def pick_lists_html(result: Result) -> str | None:
    """None for a week's plan whose products have no locations to walk to."""
    case, routes = result.case, result.routes
    if result.problem == "slotting":
        case = case.with_slotting(result.assignment)
    day = {(order, pallet): day for order, pallet, day in result.schedule}
    picker = result.pickers
    tours = {(tour.order, tour.pallet): tour for tour in case.tours}
    if result.problem == "batching":
        picked = [tours[key] for key in sorted(day, key=lambda key: (day[key], picker.get(key, 0)))]
        if not picked or any(product not in case.slotting for tour in picked for product in tour.boxes):
            return None
        routes = solve_routing(case.with_tours(picked)).routes
    chart = _Map(case) if case.xy else None
    when = {key: f"Day {day[key]} · " + (f"Picker {picker[key]} · " if picker else "") for key in day}
    pages = [_page(case, tours[route[:2]], route, when.get(route[:2], ""), chart) for route in routes]
    head = f'<meta charset="utf-8"><title>Pick lists: {escape(case.name)}</title><style>{_STYLE}</style>'
    return f'<!DOCTYPE html><html lang="en">{head}{chart.ground() if chart else ""}\n' + "\n".join(pages) + "</html>"


def _page(case: Case, tour: Tour, route: Route, when: str, chart: "_Map | None") -> str:
    stored = {case.slotting[product]: product for product in tour.boxes}
    weights = [case.weights[stored[stop]] for stop in route.stops]
    rows = [
        _row(["☐", step, stop, p, case.product_names.get(p, ""), tour.boxes[p], f"{case.weights[p]:g}"])
        for step, stop in enumerate(route.stops, start=1)
        for p in [stored[stop]]
    ]
    title = f"{when}Order {tour.order}{f' · pallet {tour.pallet}' if tour.pallet else ''}"
    safe = all(first >= second for first, second in pairwise(weights))
    advice = "Pick in this order: heavy boxes go first." if safe else "Careful: this order puts heavy boxes on light."
    return (
        f"<section><h1>{escape(title)}</h1><p>{advice} About {number(case.walk_time(route.stops))} s of walking.</p>"
        f"<table><tr>{_HEADER}</tr>{''.join(rows)}</table>{chart.route(route.stops) if chart else ''}</section>"
    )


def _row(cells: Iterable[object]) -> str:
    return "<tr>" + "".join(f"<td>{escape(str(cell))}</td>" for cell in cells) + "</tr>"


class _Map:
    """The ground is drawn once, and each page refers to it."""

    def __init__(self, case: Case) -> None:
        self.case = case
        points = np.array(list(case.floor.symbols if case.floor else case.xy.values()), dtype=float)
        self.low, self.high = points.min(axis=0), points.max(axis=0)
        span = float((self.high - self.low).max()) or 1.0
        self.unit = max(1.0, span / 50) if case.floor else span / 40  # a stop's disc is about one unit wide

    def ground(self) -> str:
        floor, side = self.case.floor, 1 / self.unit if self.case.floor else 0.5
        racks = {self.case.xy[name] for name in self.case.storage}
        walls = [c for c, symbol in floor.symbols.items() if symbol not in WALKABLE and c not in racks] if floor else []
        shapes = [
            f'<path d="{"".join(self._square(point, side) for point in points)}" {paint}/>'
            for points, paint in (
                (walls, 'fill="#ccc"'),
                (sorted(racks), 'fill="#eee" stroke="#999" stroke-width=".04"'),
            )
        ]
        hidden = '<svg width="0" height="0" style="position: absolute">'
        return f'{hidden}<defs><g id="ground">{"".join(shapes)}</g></defs></svg>'

    def route(self, stops: tuple[str, ...]) -> str:
        case, walk = self.case, [DEPOT, *stops, DEPOT]
        points = [case.xy[DEPOT]]
        for start, end in pairwise(walk):
            aisle = case.floor.path(case.cell(start), case.cell(end)) if case.floor else []
            points += [*aisle, case.xy[end]]
        line = " ".join("{:g},{:g}".format(*self._place(point)) for point in points)
        discs = [
            f'<circle cx="{x:g}" cy="{y:g}" r=".62"/><text x="{x:g}" y="{y:g}">{step or "★"}</text>'
            for step, stop in enumerate(walk[:-1])
            for x, y in [self._place(case.xy[stop])]
        ]
        width, height = (self.high - self.low) / self.unit + 2
        frame = f'<svg viewBox="-1 -1 {width:g} {height:g}" role="img" aria-label="Route map">'
        return f'{frame}<use href="#ground"/><polyline points="{line}"/>{"".join(discs)}</svg>'

    def _place(self, point: tuple[float, float]) -> tuple[float, float]:
        return round((point[0] - self.low[0]) / self.unit, 2), round((self.high[1] - point[1]) / self.unit, 2)

    def _square(self, point: tuple[float, float], side: float) -> str:
        x, y = self._place(point)
        return f"M{x - side / 2:g} {y - side / 2:g}h{side:g}v{side:g}h{-side:g}z"
