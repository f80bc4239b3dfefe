"""A result in words."""

from wopt.data.plan import Plan
from wopt.reports.moves import moves_to
from wopt.wording import count, number


def summarise(plan: Plan) -> str:
    head = f"{plan.problem.capitalize()} of {plan.case.name} by {plan.method}"
    lines = [f"{head}: {_outcome(plan)}", _saving(plan), _quality(plan), plan.message]
    return "\n".join(line for line in lines if line)


def _outcome(plan: Plan) -> str:
    if plan.objective is None:
        return "no plan exists." if plan.status == "infeasible" else "no plan was found."
    if plan.problem == "batching":
        orders = count(len(plan.case.orders), "order")
        weighted = f", with priorities that add up to {number(plan.objective)}" * bool(plan.priorities)
        return f"{len(plan.late_orders)} of {orders} late ({plan.late_share:.1%}){weighted}."
    return f"{number(plan.objective)} s of walking over {count(len(plan.routes), 'tour')}."


def _saving(plan: Plan) -> str:
    if plan.saving is None:
        return ""
    moved = count(len({move.product for move in moves_to(plan.case, plan.assignment)}), "product")
    change = f"{abs(plan.saving):.1%} {'less' if plan.saving >= 0 else 'more'}"
    return f"That is {change} than today's {number(plan.details['today'])} s, on the same orders. It moves {moved}."


def _quality(plan: Plan) -> str:
    if plan.status == "optimal":
        return "Proven optimal."
    if plan.bound is None:
        return "Not proven optimal." if plan.has_plan else ""
    gap = "" if plan.gap is None else f" (gap {plan.gap:.1%})"
    return f"{'Not proven optimal. ' * plan.has_plan}No plan can beat {number(plan.bound)}{gap}."
