"""Run one of the MILP models as a slotting method."""

from typing import Any

import numpy as np

from wopt.errors import InputError
from wopt.milp.solving import solve_within
from wopt.result import Result
from wopt.run import Run
from wopt.slotting.data import SlottingData
from wopt.slotting.layered import LayeredModel
from wopt.slotting.plans import Start, best_tours, plan_result, start_where
from wopt.slotting.slaupr import FORMULATIONS, SlottingModel

MOST_NONZEROS = 50_000_000  # about 5 GB while the model is built and loaded

_DETOURS = (
    "These travel times break the triangle inequality, so the model can gain by passing locations that a "
    "tour does not need. The routes here go straight from pick to pick, and may cost more than the bound."
)


def solve_model(data: SlottingData, method: str, run: Run, start: Start | None, solver: str | None) -> Result:
    _check_size(data, method)
    model = LayeredModel(data.case) if method == "layered" else SlottingModel(data.case, FORMULATIONS[method])
    values = None if start is None else model.start_values(start)
    outcome = solve_within(model.problem, run, values, solver)
    notes = [] if outcome.status == "optimal" else [run.stop_reason]
    if method != "layered" and _has_shortcuts(data.times):
        notes.append(_DETOURS)
    report: dict[str, Any] = {"message": " ".join(notes), "trace": outcome.trace, "details": {"nodes": outcome.nodes}}
    plans = []
    if outcome.objective is not None:
        where = data.where(model.assignment())
        plans.append(plan_result(data, method, run, where, model.picked(), outcome.bound, **report))
    if start is not None:  # the limit may come before the solver has read the start
        where = start_where(data, start)
        plans.append(plan_result(data, method, run, where, best_tours(data, where), outcome.bound, **report))
    if plans:
        return min(plans, key=lambda plan: plan.objective or 0)
    return Result(
        case=data.case,
        problem="slotting",
        method=method,
        status="unknown",
        bound=outcome.bound,
        seconds=run.elapsed,
        **report,
    )


def _check_size(data: SlottingData, method: str) -> None:
    # (3.14) dominates: a row for each tour and leg, with every product twice in it.
    nonzeros = len(data.tours) * len(data.times) ** 2 * (2 * len(data.products) + 8)
    if method == "layered":  # few coefficients, but a variable for each costs far more memory
        nonzeros = 10 * len(data.lines.product) * len(data.times) ** 2
    if nonzeros > MOST_NONZEROS:
        raise InputError(
            f"{method} would need about {nonzeros / 1e6:,.0f} million coefficients for this case, and the "
            f"limit is {MOST_NONZEROS // 10**6} million. Use the method search."
        )


def _has_shortcuts(times: np.ndarray) -> bool:
    """Whether some leg is quicker by way of a storage location."""
    legs = ~np.eye(len(times), dtype=bool)
    return any((times > times[:, [via]] + times[via] + 1e-9)[legs].any() for via in range(1, len(times)))
