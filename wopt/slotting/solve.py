"""Slot a case by one method."""

from wopt import methods
from wopt.data.case import Case
from wopt.errors import check_choice
from wopt.result import Result
from wopt.runtime.run import Run
from wopt.slotting.data import SlottingData
from wopt.slotting.plans import Start, infeasible_result

METHODS = methods.names(methods.SLOTTING)


def solve_slotting(
    case: Case,
    method: str = "search",
    *,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    start: Start | None = None,
    solver: str | None = None,
    progress: bool = False,
) -> Result:
    """Give each ordered product a location and each tour a route, and verify the plan.

    `search` anneals, `exact` branches and bounds from its plan, `layered` is the MILP behind that bound, and
    `popular` puts the most ordered products nearest the depot. The other methods are the thesis's.

    `iterations` counts the moves of `search`, the rounds of `rgrasp` and the nodes of the others. `start` is a
    result or an assignment to begin from; the plan returned is no worse.
    """
    check_choice("slotting method", method, METHODS)
    run, data = Run(time_limit, iterations, seed, progress), SlottingData(case)
    if no_plan := infeasible_result(data, method, run):
        return no_plan
    chosen = methods.SLOTTING[method]
    result: Result = chosen.load()(data, run, start, *([method, solver] if chosen.milp else []))
    return result
