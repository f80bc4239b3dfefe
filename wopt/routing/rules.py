"""Rules of thumb: the two that section 4.3.3.2 of the thesis compares PER with, and a greedy start."""

from wopt.routing.stops import Stops, Walk
from wopt.runtime.run import Run


def picker_rule(stops: Stops, _: Run) -> Walk:
    """Heaviest first, with equal weights as the product list has them, each from its first bin."""
    return Walk([choice[0] for choice in stops.choices])


def nearest_rule(stops: Stops, _: Run) -> Walk:
    """The WMS's rule, blind to weight: go where the leg plus the way home from there is shortest (3.3.1)."""
    t, walk = stops.times, [0]
    choice_of = {stop: choice for choice in stops.choices for stop in choice}
    # Equally near stops go by name: taking them as listed would let the weights in.
    left = sorted(choice_of, key=stops.locations.__getitem__)
    while left:
        walk.append(min(left, key=lambda j: t[walk[-1], j] + t[j, 0]))
        left = [stop for stop in left if stop not in choice_of[walk[-1]]]
    return Walk(walk[1:])


def nearest_of_the_heaviest(stops: Stops) -> list[int]:
    walk = [0]
    for tied in stops.classes():
        left = {stop: choice for choice in tied for stop in choice}
        while candidates := list(left):
            walk.append(candidates[int(stops.times[walk[-1], candidates].argmin())])
            for stop in left[walk[-1]]:
                del left[stop]
    return walk[1:]
