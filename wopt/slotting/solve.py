"""Slot a case by one method."""

from wopt.data.case import Case
from wopt.errors import check_choice
from wopt.result import Result
from wopt.runtime.run import Run
from wopt.slotting.data import SlottingData
from wopt.slotting.plans import Start, infeasible_result

METHODS = ("search", "exact", "layered", "popular", "rgrasp", "slaupr", "slaupr-v2", "slaupr-v3")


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
    if method == "rgrasp":
        from wopt.slotting.randomised import ROUNDS, reactive_grasp

        rounds, seconds = iterations or ROUNDS, run.allowed
        return reactive_grasp(case, rounds=rounds, start=start, time_limit=seconds, seed=seed, progress=progress)
    if method in ("search", "exact", "popular"):
        from wopt.slotting.improved import solve_exact, solve_popular, solve_search

        return {"search": solve_search, "exact": solve_exact, "popular": solve_popular}[method](data, run, start)
    from wopt.slotting.model_methods import solve_model

    return solve_model(data, method, run, start, solver)
