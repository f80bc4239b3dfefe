"""The picture that goes with a saved result."""

from wopt.plots.floors import slotting
from wopt.plots.routes import route, traffic
from wopt.plots.style import off_screen, panels, png
from wopt.plots.weeks import stock, week
from wopt.result import Result


def overview_png(result: Result) -> bytes:
    case = result.case
    with off_screen():
        if result.problem == "batching":
            ax, below = panels(rows=2, size=(11, 8), height_ratios=[3, 2])
            week(case, result, ax=ax)
            stock(case, result, ax=below)
        elif result.problem == "slotting":
            ax = slotting(case, result.assignment)
        else:
            ax = route(case, result.routes[0]) if len(result.routes) == 1 else traffic(result)
        return png(ax.figure)
