"""What a slotting saves over today's."""

from dataclasses import replace

from wopt.result import Result
from wopt.routing.solve import solve_routing


def against_today(plan: Result, *, time_limit: float | None = None) -> Result:
    """The plan with `details["today"]`, the walk of today's slotting routed exactly, and so with its `saving`.

    It comes back as it was if an ordered product has no location today.
    """
    case = plan.case
    if not plan.has_plan or case.homeless:
        return plan
    today = solve_routing(case, time_limit=time_limit)
    unproven = "Today's routes are not proven shortest, so the saving may be less." * (today.status != "optimal")
    details = plan.details.copy()
    details["today"] = today.objective or 0.0
    return replace(plan, details=details, message=f"{plan.message} {unproven}".strip())
