"""The places that slotting fills, one product each."""

from collections import Counter

from wopt import limits
from wopt.data.case import DEPOT, Case
from wopt.errors import InputError


def list_slots(case: Case) -> tuple[tuple[str, ...], bool]:
    """The depot, then each location once for each of its slots; and whether none had to be left out for size."""
    products = len(case.demand)
    slots = {location: min(case.slots_of(location), products) for location in case.storage}
    complete = sum(slots.values()) <= max(limits.LOCATIONS, len(slots))
    if not complete:
        slots = _nearest(case, slots)
    return (DEPOT, *Counter(slots).elements()), complete


def _nearest(case: Case, slots: dict[str, int]) -> dict[str, int]:
    """Room to spare near the depot. Far slots are of no use while near ones are free, unless capacities differ."""
    if len(case.demand) > limits.LOCATIONS or case.capacities or case.product_capacities:
        raise InputError(
            f"The locations have {sum(slots.values()):,} slots, and the limit of slotting is {limits.LOCATIONS:,}. "
            "Make a case of each zone, or give fewer slots."
        )
    kept, left = dict.fromkeys(slots, 0), min(limits.LOCATIONS, max(2 * len(case.demand), limits.LOCATIONS // 5))
    for location in sorted(slots, key=lambda name: case.walk_time([name])):
        kept[location] = min(slots[location], left)
        left -= kept[location]
    return kept
