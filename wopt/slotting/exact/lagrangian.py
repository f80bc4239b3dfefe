"""A bound on the layered model, by Lagrangian relaxation, compiled.

Each tour walks its layers alone, by a shortest path that never steps straight back. Prices stand in for
what that ignores: a location holds one product, a product has one location for all tours, and each of a
run of tied products is picked once. Any prices give a valid bound; the volume algorithm looks for good ones.
"""

from typing import NamedTuple

import numpy as np

from wopt.runtime.compiled import inlined, kernel


class Layers(NamedTuple):
    """A layer is one step of one tour. There are as many as order lines, and they are numbered alike."""

    times: np.ndarray
    times_to: np.ndarray  # transposed
    product: np.ndarray  # by line
    frequency: np.ndarray  # by product
    tour_starts: np.ndarray
    tie_start: np.ndarray  # a layer may pick any line of its run of ties
    tie_end: np.ndarray


class Prices(NamedTuple):
    rent: np.ndarray  # by location; at least 0
    agreement: np.ndarray  # by line and location; sums to 0 over a product's lines
    once: np.ndarray  # by line


@kernel
def raise_bound(
    layers: Layers,
    allowed: np.ndarray,
    prices: Prices,
    shares: np.ndarray,
    pace: float,
    blend: float,
    rounds: int,
    target: float,
    cutoff: float,
) -> tuple[float, float]:
    """Improve `prices` in place, and return their bound and the pace to go on with.

    `allowed` is by product and location. `shares`, by line and location, is a running average of the
    paths: an estimate of the LP's solution.
    """
    lines, locations = shares.shape
    product, frequency = layers.product, layers.frequency
    trial = Prices(prices.rent.copy(), prices.agreement.copy(), prices.once.copy())
    toll, line_at = np.empty((lines, locations)), np.empty((lines, locations), np.int32)
    cost, source = np.empty((lines, 2, locations)), np.empty((lines, 2, locations), np.int32)
    mean, crowding, repeats = np.empty((len(frequency), locations)), np.empty(locations), np.empty(lines)
    stops, best, failures = np.empty(lines, np.int32), -np.inf, 0
    for _ in range(rounds):
        _tolls(layers, allowed, trial, toll, line_at)
        bound = -trial.rent.sum() - trial.once.sum()
        for tour in range(len(layers.tour_starts) - 1):
            first, last = layers.tour_starts[tour], layers.tour_starts[tour + 1] - 1
            bound += _sweep(layers.times, layers.times_to, toll, cost, source, first, last, 1)
            if bound == np.inf:
                return bound, pace
            _trace_back(layers.times, cost, source, first, last, stops)
        weight = blend if shares[0].any() else 1.0
        for line in range(lines):
            for j in range(locations):
                shares[line, j] *= 1 - weight
        for layer in range(lines):
            shares[line_at[layer, stops[layer]], stops[layer]] += weight
        if bound > best + 1e-9:
            best, failures, pace = bound, 0, min(2.0, pace * 1.15)
            _copy_prices(prices, trial)
        else:
            failures += 1
            pace *= 0.7 if failures % 8 == 0 else 1.0
        if best > cutoff:
            break

        mean.fill(0.0)
        crowding.fill(-1.0)
        for line in range(lines):
            repeats[line] = -1.0
            for j in range(locations):
                mean[product[line], j] += shares[line, j] / frequency[product[line]]
                crowding[j] += shares[line, j] / frequency[product[line]]
                repeats[line] += shares[line, j]
        norm = 1e-9
        for j in range(locations):
            if crowding[j] < 0 and prices.rent[j] <= 0:
                crowding[j] = 0.0
            norm += crowding[j] ** 2
        for line in range(lines):
            norm += repeats[line] ** 2
            for j in range(locations):
                norm += (shares[line, j] - mean[product[line], j]) ** 2
        # The floor on the norm keeps prices small enough for rounding errors not to matter.
        step = pace * (target - best) / max(norm, 1e-3)
        for j in range(locations):
            trial.rent[j] = max(prices.rent[j] + step * crowding[j], 0.0)
        for line in range(lines):
            trial.once[line] = prices.once[line] + step * repeats[line]
            for j in range(locations):
                trial.agreement[line, j] = prices.agreement[line, j] + step * (shares[line, j] - mean[product[line], j])
    return best, pace


@kernel
def surcharges(layers: Layers, allowed: np.ndarray, prices: Prices) -> np.ndarray:
    """By product and location: how far the bound of these prices rises if the product is stored there."""
    lines, locations = prices.agreement.shape
    toll, line_at = np.empty((lines, locations)), np.empty((lines, locations), np.int32)
    there, came = np.empty((lines, 2, locations)), np.empty((lines, 2, locations), np.int32)
    back, goes = np.empty((lines, 2, locations)), np.empty((lines, 2, locations), np.int32)
    rise = np.zeros(allowed.shape)
    _tolls(layers, allowed, prices, toll, line_at)
    for tour in range(len(layers.tour_starts) - 1):
        first, last = layers.tour_starts[tour], layers.tour_starts[tour + 1] - 1
        shortest = _sweep(layers.times, layers.times_to, toll, there, came, first, last, 1)
        _sweep(layers.times_to, layers.times, toll, back, goes, last, first, -1)
        for line in range(first, last + 1):
            for j in range(locations):
                through = np.inf
                for layer in range(layers.tie_start[line], layers.tie_end[line]):
                    if toll[layer, j] < np.inf:
                        both = there[layer, 0, j] + back[layer, 0, j]
                        if came[layer, 0, j] == goes[layer, 0, j] != 0:
                            both = min(there[layer, 0, j] + back[layer, 1, j], there[layer, 1, j] + back[layer, 0, j])
                        through = min(through, both - 2 * toll[layer, j])
                rise[layers.product[line], j] += through + _line_toll(layers, prices, line, j) - shortest
    return rise


@inlined
def _line_toll(layers: Layers, prices: Prices, line: int, j: int) -> float:
    return prices.rent[j] / layers.frequency[layers.product[line]] + prices.agreement[line, j] + prices.once[line]


@kernel
def _tolls(layers: Layers, allowed: np.ndarray, prices: Prices, toll: np.ndarray, line_at: np.ndarray) -> None:
    """What each layer pays to stop at each location, for the line that is cheapest there."""
    product, frequency, (rent, agreement, once) = layers.product, layers.frequency, prices
    toll.fill(np.inf)
    for layer in range(len(toll)):
        for line in range(layers.tie_start[layer], layers.tie_end[layer]):
            k = product[line]
            for j in range(toll.shape[1]):
                price = rent[j] / frequency[k] + agreement[line, j] + once[line]
                if allowed[k, j] and price < toll[layer, j]:
                    toll[layer, j], line_at[layer, j] = price, line


@kernel
def _sweep(
    times: np.ndarray,
    times_to: np.ndarray,
    toll: np.ndarray,
    cost: np.ndarray,
    source: np.ndarray,
    first: int,
    last: int,
    way: int,
) -> float:
    """Shortest paths from the depot through the layers. Returns the best tour's cost.

    Each stop keeps its best path, and its best from another source, for the step that would go straight back.
    """
    locations = toll.shape[1]
    cheapest_first = np.empty(locations, np.int32)
    for j in range(locations):
        cost[first, 0, j], cost[first, 1, j] = times[0, j] + toll[first, j], np.inf
        source[first, 0, j] = source[first, 1, j] = 0
    for layer in range(first + way, last + way, way):
        before, count = layer - way, 0
        for i in range(locations):
            if cost[before, 0, i] < np.inf:
                place = count
                while place > 0 and cost[before, 0, cheapest_first[place - 1]] > cost[before, 0, i]:
                    cheapest_first[place] = cheapest_first[place - 1]
                    place -= 1
                cheapest_first[place] = i
                count += 1
        for j in range(locations):
            best, second, best_from, second_from = np.inf, np.inf, 0, 0
            for place in range(count if toll[layer, j] < np.inf else 0):
                i = cheapest_first[place]
                if cost[before, 0, i] >= second:
                    break
                reach = cost[before, 1 if source[before, 0, i] == j else 0, i] + times_to[j, i]
                if reach < second and i != j:
                    if reach < best:
                        best, second, best_from, second_from = reach, best, i, best_from
                    else:
                        second, second_from = reach, i
            cost[layer, 0, j], cost[layer, 1, j] = best + toll[layer, j], second + toll[layer, j]
            source[layer, 0, j], source[layer, 1, j] = best_from, second_from
    shortest = np.inf
    for j in range(locations):
        shortest = min(shortest, cost[last, 0, j] + times[j, 0])
    return shortest


@inlined
def _trace_back(
    times: np.ndarray, cost: np.ndarray, source: np.ndarray, first: int, last: int, stops: np.ndarray
) -> None:
    here, onward = 0, -1
    for j in range(len(times)):
        if cost[last, 0, j] + times[j, 0] < cost[last, 0, here] + times[here, 0]:
            here = j
    for layer in range(last, first - 1, -1):
        stops[layer] = here
        here, onward = source[layer, 1 if source[layer, 0, here] == onward else 0, here], here


@inlined
def _copy_prices(target: Prices, source: Prices) -> None:
    for j in range(len(source.rent)):
        target.rent[j] = source.rent[j]
    for line in range(len(source.once)):
        target.once[line] = source.once[line]
        for j in range(len(source.rent)):
            target.agreement[line, j] = source.agreement[line, j]
