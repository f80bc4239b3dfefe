"""Batch a week by one method."""

from functools import partial

from wopt.batching.causes import late_causes
from wopt.batching.data import PALLETS_PER_DAY, WeekData
from wopt.batching.verify import verify_batching
from wopt.case import Case
from wopt.errors import check_choice
from wopt.result import Result, status_of
from wopt.run import Run

METHODS = ("exact", "ppl")


def solve_batching(
    case: Case,
    method: str = "exact",
    *,
    pallets_per_day: int = PALLETS_PER_DAY,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    solver: str | None = None,
    progress: bool = False,
) -> Result:
    """Choose a day for each pallet so that the fewest orders are late, and verify the plan.

    `exact` decomposes the week, and `ppl` is the thesis's MILP.
    `iterations` counts the solver's nodes. `details["causes"]` says what blocks each late order.
    """
    check_choice("batching method", method, METHODS)
    run, data = Run(time_limit, iterations, seed, progress), WeekData(case, pallets_per_day)
    from wopt.batching.decomposition import solve_by_decomposition
    from wopt.batching.ppl import solve_ppl

    days, bound, trace, details = (solve_ppl if method == "ppl" else solve_by_decomposition)(data, run, solver)
    details["pallets_per_day"] = data.pallets_per_day
    make = partial(Result, case=case, problem="batching", method=method, bound=bound, trace=trace)
    if days is None:
        return make(status="unknown", seconds=run.elapsed, message=run.stop_reason, details=details)
    late = data.late(days)
    status = status_of(late, bound)
    result = make(
        status=status,
        objective=late,
        schedule=data.schedule(days),
        details={**details, "causes": late_causes(data, days)},
        message="" if status == "optimal" else run.stop_reason,
        seconds=run.elapsed,
    )
    verify_batching(case, result, pallets_per_day)
    return result
