"""From today's slotting to a new one."""

from collections import Counter
from collections.abc import Mapping
from functools import partial
from typing import NamedTuple

from wopt.data.case import Case


class Move(NamedTuple):
    product: str
    start: str | None  # None for a product that has no location today
    end: str | None  # None where no room is left


def moves_to(case: Case, assignment: Mapping[str, str]) -> list[Move]:
    """A move for each bin that a product leaves.

    A plan places only what is ordered. The rest stays, or if displaced takes the nearest free slot, if any.
    """
    today = case.found_at
    moves = [Move(p, start, end) for p, end in assignment.items() for start in today.get(p) or [None] if start != end]
    planned = Counter(assignment.values())
    room = {location: case.slots_of(location) - planned[location] for location in case.storage}
    displaced = []
    for product, location in ((p, at) for p, bins in today.items() if p not in assignment for at in bins):
        if room[location] <= 0 and planned[location]:
            displaced.append((product, location))
        room[location] -= 1
    for product, location in displaced:
        free = min((name for name, left in room.items() if left > 0), key=partial(case.time, location), default=None)
        moves.append(Move(product, location, free))
        if free is not None:
            room[free] -= 1
    return moves
