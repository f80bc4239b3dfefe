"""A plan as the object that `--json` prints."""

from typing import Any

from wopt.data.plan import Plan


def json_object(plan: Plan) -> dict[str, Any]:
    answer = {key: getattr(plan, key) for key in ("status", "objective", "bound", "seconds", "method", "message")}
    if plan.problem == "slotting":
        answer["assignment"] = dict(plan.assignment)
    if plan.saving is not None:
        answer |= {"today": plan.details["today"], "saving": plan.saving}
    if plan.problem == "batching":
        answer["schedule"] = [pallet._asdict() for pallet in plan.schedule]
        if plan.pickers:
            answer["schedule"] = [{**p._asdict(), "picker": plan.pickers[p[:2]]} for p in plan.schedule]
        answer["late_orders"] = dict(plan.causes)
    else:
        answer["routes"] = [
            {**route._asdict(), "stops": list(route.stops), "products": [pick.product for pick in picks]}
            for route, picks in plan.walks()
        ]
    return answer
