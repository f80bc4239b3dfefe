"""One pallet on a floor so small that every arc of a routing model can be drawn."""

import numpy as np

from wopt.data.case import Case
from wopt.data.floor import Floor
from wopt.data.tour import Tour
from wopt.errors import InputError

# The racks are staggered, so that a straight arrow between two seldom crosses a third.
_FLOOR = """
    seconds per step: 2
    ###A###A###
    A.........A
    #.###B###.#
    #.........#
    #.#B#.#B#.#
    C.........C
    ##C##@##C##
"""
_PRODUCTS = "flour wraps cake pita bread bagels buns rolls scones tarts wafers"


def pallet_case(stops: int = 8, tied: int = 4, seed: int = 0) -> Case:
    """A pallet whose `tied` middle products weigh the same. `seed` chooses the racks, whatever `tied` is."""
    floor = Floor.from_text(_FLOOR)
    racks = list(floor.locations)[1:]
    if not 1 <= stops <= len(racks) or tied < 1 or seed < 0:
        raise InputError(f"A pallet has 1 to {len(racks)} stops; tied must be at least 1, and the seed at least 0.")
    tied = min(tied, stops)
    first = (stops - tied) // 2
    kilos = np.linspace(12, 2, stops - tied + 1).round() if tied < stops else np.array([8.0])
    kilos = np.insert(kilos, first, [kilos[first]] * (tied - 1))
    weights = dict(zip(_PRODUCTS.split(), kilos.tolist(), strict=False))
    slotting = dict(zip(weights, np.random.default_rng(seed).permutation(racks).tolist(), strict=False))
    tour = Tour("O1", None, dict.fromkeys(weights, 1))
    return Case.on_floor(floor, slotting.values(), name="pallet", weights=weights, slotting=slotting, tours=[tour])
