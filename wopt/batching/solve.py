"""Batch a week by one method."""

import math
from functools import partial

import numpy as np

from wopt.batching.causes import late_causes
from wopt.batching.data import PALLETS_PER_DAY, WeekData
from wopt.batching.verify import verify_batching
from wopt.case import Case
from wopt.errors import check_choice
from wopt.result import Result, status_of
from wopt.run import Run

METHODS = ("ppl",)


def solve_batching(
    case: Case,
    method: str = "ppl",
    *,
    pallets_per_day: int = PALLETS_PER_DAY,
    time_limit: float | None = None,
    iterations: int | None = None,
    seed: int = 0,
    solver: str | None = None,
    progress: bool = False,
) -> Result:
    """Choose a day for each pallet so that the fewest orders are late, and verify the plan.

    `iterations` counts the solver's nodes. `details["causes"]` says what blocks each late order.
    """
    check_choice("batching method", method, METHODS)
    run, data = Run(time_limit, iterations, seed, progress), WeekData(case, pallets_per_day)
    from wopt.batching.ppl import BatchingModel
    from wopt.milp.solving import solve_within

    model = BatchingModel(case, pallets_per_day)
    outcome = solve_within(model.problem, run, solver=solver)
    days = None if outcome.objective is None else data.plan(model.schedule())
    # Orders are whole, so a fractional bound rounds up.
    bound = None if outcome.bound is None else max(0, math.ceil(outcome.bound - 1e-6))
    details = {"pallets_per_day": data.pallets_per_day, "nodes": outcome.nodes}
    make = partial(Result, case=case, problem="batching", method=method, bound=bound, trace=outcome.trace)
    if days is None:
        return make(status="unknown", seconds=run.elapsed, message=run.stop_reason, details=details)
    late = len(data.orders) - len(np.unique(data.order_of[days > 0]))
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
