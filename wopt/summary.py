"""A result in words."""

from wopt.result import Result


def number(value: float) -> str:
    """Thousands apart, and no more decimals than it has, up to two."""
    return f"{value:,.2f}".rstrip("0").rstrip(".")


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}{'s' * int(amount != 1)}"


def summarise(result: Result) -> str:
    head = f"{result.problem.capitalize()} of {result.case.name} by {result.method}"
    lines = [f"{head}: {_outcome(result)}", _quality(result), result.message]
    return "\n".join(line for line in lines if line)


def _outcome(result: Result) -> str:
    if result.objective is None:
        return "no plan exists." if result.status == "infeasible" else "no plan was found."
    if result.problem == "batching":
        orders = count(len(result.case.orders), "order")
        weighted = f", with priorities that add up to {number(result.objective)}" * ("priorities" in result.details)
        return f"{len(result.late_orders)} of {orders} late ({result.late_share:.1%}){weighted}."
    return f"{number(result.objective)} s of walking over {count(len(result.routes), 'tour')}."


def _quality(result: Result) -> str:
    if result.status == "optimal":
        return "Proven optimal."
    if result.bound is None:
        return "Not proven optimal." if result.has_plan else ""
    gap = "" if result.gap is None else f" (gap {result.gap:.1%})"
    return f"{'Not proven optimal. ' * result.has_plan}No plan can beat {number(result.bound)}{gap}."
