"""The picture that goes with a saved result."""

from matplotlib.axes import Axes

from wopt.plots.batches.weeks import stock, week
from wopt.plots.floors.storage import slotting
from wopt.plots.routes.walks import route, traffic
from wopt.plots.style import off_screen, panels, png
from wopt.result import Result


def overview(result: Result) -> Axes:
    case = result.case
    if result.problem == "batching":
        calendar, shelf = panels(rows=2, size=(11, 7.5), height_ratios=[3, 2])
        stock(case, result, ax=shelf)
        return week(case, result, ax=calendar)
    if result.problem == "slotting":
        return slotting(case, result.assignment)
    return route(case, result.routes[0]) if len(result.routes) == 1 else traffic(result)


def overview_png(result: Result) -> bytes:
    with off_screen():
        return png(overview(result).figure)
