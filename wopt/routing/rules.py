"""The two rules of thumb that section 4.3.3.2 of the thesis compares PER with."""

from wopt.routing.stops import Stops, Walk
from wopt.runtime.run import Run


def picker_rule(stops: Stops, _: Run) -> Walk:
    """Heaviest first, with equal weights as the product list has them."""
    return Walk(list(range(1, len(stops.locations))))


def nearest_rule(stops: Stops, _: Run) -> Walk:
    """The WMS's rule, blind to weight: go where the leg plus the way home from there is shortest (3.3.1)."""
    t, walk = stops.times, [0]
    # Equally near stops go by name: taking them as listed would let the weights in.
    left = sorted(range(1, len(stops.locations)), key=stops.locations.__getitem__)
    while left:
        walk.append(min(left, key=lambda j: t[walk[-1], j] + t[j, 0]))
        left.remove(walk[-1])
    return Walk(walk[1:])
