"""Check a slotting against the case alone. Nothing here is shared with a solver."""

from collections import Counter

from wopt.data.case import Case
from wopt.errors import PlanError
from wopt.result import Result
from wopt.routing.verify import verify_routes


def verify_slotting(case: Case, result: Result) -> None:
    """Raise `PlanError` unless each ordered product has a slot of its own that fits, and the routes hold."""
    if not result.has_plan:
        return
    stored = {*case.slotting.items(), *((p, location) for p, bins in case.other_bins.items() for location in bins)}
    today = Counter(location for _, location in stored.union(*(tour.named_bins for tour in case.tours)))
    for location, products in Counter(result.assignment.values()).items():
        if products > case.slots.get(location, max(today[location], 1)):
            raise PlanError(f"{products} products share {location}, which has fewer slots.")
    ordered: Counter[str] = Counter()
    for tour in case.tours:
        ordered.update(tour.boxes)
    storage = set(case.locations) - {"depot"}
    for product, boxes in ordered.items():
        location = result.assignment.get(product, "")
        if location not in storage:
            raise PlanError(f"{product} has no storage location.")
        room = case.product_capacities.get((location, product), case.capacities.get(location))
        if room is not None and boxes > room:
            raise PlanError(f"{boxes} boxes of {product} do not fit {location}, which holds {room}.")
    verify_routes(case, result.assignment, result, heavy_first=True)
