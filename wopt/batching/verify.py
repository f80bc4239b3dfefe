"""Play a week's plan day by day against the case alone. Nothing here is shared with a solver."""

from collections import Counter, defaultdict

from wopt.case import Case, Tour
from wopt.errors import PlanError
from wopt.result import Result
from wopt.routing.verify import verify_claims


def verify_batching(case: Case, result: Result, pallets_per_day: int) -> None:
    """Raise `PlanError` unless whole orders are picked in time, from stock, within each day's capacity."""
    if not result.has_plan:
        return
    waiting = {(tour.order, tour.pallet): tour for tour in case.tours}
    work: dict[int, list[Tour]] = defaultdict(list)
    for order, pallet, day in result.schedule:
        tour = waiting.pop((order, pallet), None)
        if tour is None:
            raise PlanError(f"Pallet {pallet} of order {order} is unknown or picked twice.")
        if day not in range(1, case.due_days[order] + 1):
            raise PlanError(f"{tour.label} is picked on day {day}, but is due on day {case.due_days[order]}.")
        work[day].append(tour)
    late = {order for order, _ in waiting}
    for order, _, _ in result.schedule:
        if order in late:
            raise PlanError(f"Order {order} is picked only in part.")
    picked: Counter[str] = Counter()
    for day in sorted(work):
        if len(work[day]) > pallets_per_day:
            raise PlanError(f"Day {day} has {len(work[day])} pallets, and the limit is {pallets_per_day}.")
        arrived: Counter[str] = Counter()
        for (product, arrival), boxes in (case.stock or {}).items():
            arrived[product] += boxes if arrival < day else 0
        for tour in work[day]:
            picked.update(tour.boxes)
        for product, missing in (picked - arrived).items():
            raise PlanError(f"Day {day} is short of {product} by {missing}.")
    verify_claims(result, len(late))
