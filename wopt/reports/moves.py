"""From today's slotting to a new one."""

from collections.abc import Mapping
from functools import partial

from wopt.data.case import Case


def full_slotting(case: Case, assignment: Mapping[str, str]) -> dict[str, str | None]:
    """A plan places only what is ordered. The rest stays, or if displaced takes the nearest free location, if any."""
    idle = {product: location for product, location in case.slotting.items() if product not in assignment}
    taken = set(assignment.values())
    occupied = taken | set(idle.values())
    free = [location for location in case.storage if location not in occupied]
    where: dict[str, str | None] = {**assignment, **idle}
    for product in (product for product, today in idle.items() if today in taken):
        free.sort(key=partial(case.time, idle[product]))
        where[product] = free.pop(0) if free else None
    return where
