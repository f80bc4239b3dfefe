"""The annealing loop, compiled. A move is costed by the legs that it changes."""

from typing import NamedTuple

import numpy as np

from wopt.runtime.compiled import inlined, kernel, random_below, random_bits


class Terrain(NamedTuple):
    """What no move changes. A slot is a place in `State.picks`."""

    times: np.ndarray
    times_to: np.ndarray  # transposed, so that both directions are read along a row
    fits: np.ndarray
    nearby: np.ndarray  # for each location, the storage locations nearest to it
    starts: np.ndarray  # product k's slots are State.slots[starts[k]:starts[k + 1]]
    tour_start: np.ndarray  # by slot: the first slot of its tour
    tour_end: np.ndarray  # and the depot's slot after it
    tie_start: np.ndarray  # by slot: the run of equal weights that it lies in
    tie_end: np.ndarray
    tied_slots: np.ndarray
    mix: np.ndarray  # of 256 moves: how many reorder a tie, and how many move a stretch of a route


class State(NamedTuple):
    at: np.ndarray  # each product's location; the last product is the depot
    holder: np.ndarray  # each location's product, or -1
    picks: np.ndarray  # the products of all tours in picking order, with the depot between two tours
    slots: np.ndarray
    best_at: np.ndarray
    best_picks: np.ndarray
    costs: np.ndarray  # now, and the best
    random: np.ndarray


LONGEST_STRETCH = 32


@kernel
def anneal(terrain: Terrain, state: State, temperature: float, moves: int) -> int:
    """Try so many moves at one temperature. Returns how many uphill ones were taken.

    It is one long function because calls that pass this many arrays would cost more than the moves do.
    """
    times, times_to, fits, nearby, starts, tour_start, tour_end, tie_start, tie_end, tied_slots, mix = terrain
    at, holder, picks, slots, best_at, best_picks, costs, random = state
    products, locations, width = len(at) - 1, len(holder), nearby.shape[1]
    trial = at.copy()  # differs from `at` for the moved products alone
    moved = np.empty(2 * LONGEST_STRETCH + 2, np.int32)
    cost, best, uphill = costs[0], costs[1], 0
    for _ in range(moves):
        kind = random_below(random, 256)
        count, first, second = 0, 0, 0
        if kind < mix[0]:
            first = tied_slots[random_below(random, len(tied_slots))]
            second = tie_start[first] + random_below(random, tie_end[first] - tie_start[first] - 1)
            second += second >= first
            first, second = min(first, second), max(first, second)
            # Reverse the picks between the two. Half the time the two products also trade places.
            change = -_walk(times, at, picks, first - 1, second + 1)
            a, b = picks[first], picks[second]
            _reverse(picks, slots, starts, first, second)
            change += _walk(times, at, picks, first - 1, second + 1)
            if kind & 1:
                trial[a], trial[b], moved[0], moved[1], count = at[b], at[a], a, b, 2
        else:
            # Aim a product at a location near the pick before or after it, near itself, or anywhere.
            change, bits = 0.0, random_bits(random)
            a = random_below(random, products)
            slot = int(slots[starts[a] + random_below(random, starts[a + 1] - starts[a])])
            side = 1 if bits & 1 else -1
            if bits & 30 == 0:
                target = 1 + random_below(random, locations - 1)
            else:
                anchor = at[picks[slot - side]] if bits & 96 else at[a]
                target = int(nearby[anchor, random_below(random, 1 + random_below(random, width))])
            if target == at[a]:
                continue
            b = holder[target]
            if kind >= mix[0] + mix[1]:
                trial[a], moved[0], count = target, a, 1
                if b >= 0:
                    trial[b], moved[1], count = at[a], b, 2
            else:
                room = tour_end[slot] - 1 - slot if side > 0 else slot - tour_start[slot]
                reach, other = 1 + random_below(random, max(1, min(room, LONGEST_STRETCH - 1))), -1
                if room == 0:
                    continue
                if b >= 0:
                    other = int(slots[starts[b] + random_below(random, starts[b + 1] - starts[b])])
                    for entry in range(starts[b], starts[b + 1]):
                        if tour_start[slots[entry]] == tour_start[slot]:
                            other = int(slots[entry])
                if other >= 0 and tour_start[other] == tour_start[slot]:
                    side, count = 1 if other > slot else -1, abs(other - slot) + 1
                    if count > LONGEST_STRETCH:
                        continue
                    # The target is on this route already: reverse or rotate the stretch up to it.
                    turn = count - 1 - (random_below(random, count - 1) if bits & 256 else 0)
                    for i in range(count):
                        source = count - 1 - i if bits & 128 else (i + turn) % count
                        moved[i] = picks[slot + side * i]
                        trial[moved[i]] = at[picks[slot + side * source]]
                elif b < 0 or bits & 128:
                    # Take the target in, shift the stretch along, and let its last location go.
                    freed = target
                    for i in range(reach + 1):
                        moved[i] = picks[slot + side * i]
                        trial[moved[i]], freed = freed, at[moved[i]]
                    count = reach + 1
                    if b >= 0:
                        trial[b], moved[count] = freed, b
                        count += 1
                else:
                    # Trade the stretch's locations for those of a stretch of the other route.
                    other_side = 1 if bits & 256 else -1
                    for i in range(reach + 1):
                        k, m = picks[slot + side * i], picks[other + other_side * i]
                        if m == products or k == m or trial[k] != at[k] or trial[m] != at[m]:
                            break
                        trial[k], trial[m], moved[count], moved[count + 1] = at[m], at[k], k, m
                        count += 2

        # Cost the legs of the products that moved, then accept the move or undo it.
        allowed = True
        for i in range(count):
            k = moved[i]
            old, new = at[k], trial[k]
            if old == new:
                continue
            allowed &= fits[k, new]
            for entry in range(starts[k], starts[k + 1]):
                before, after = picks[slots[entry] - 1], picks[slots[entry] + 1]
                change += times[new, trial[after]] - times[old, at[after]]
                if trial[before] == at[before]:  # or else that product counts this leg
                    change += times_to[new, at[before]] - times_to[old, at[before]]
        if allowed and change > 0:
            allowed = change < 20 * temperature and random_bits(random) < 2.0**32 * np.exp(-change / temperature)
            uphill += allowed
        if allowed:
            cost += change
            for i in range(count):
                holder[at[moved[i]]] = -1
            for i in range(count):
                at[moved[i]], holder[trial[moved[i]]] = trial[moved[i]], moved[i]
            if cost < best - 1e-6:
                best = cost
                _copy(best_at, at)
                _copy(best_picks, picks)
        else:
            for i in range(count):
                trial[moved[i]] = at[moved[i]]
            if second:
                _reverse(picks, slots, starts, first, second)
    costs[0], costs[1] = cost, best
    return uphill


@inlined
def _walk(times: np.ndarray, at: np.ndarray, picks: np.ndarray, first: int, last: int) -> float:
    total = 0.0
    for slot in range(first, last):
        total += times[at[picks[slot]], at[picks[slot + 1]]]
    return total


@inlined
def _reverse(picks: np.ndarray, slots: np.ndarray, starts: np.ndarray, first: int, last: int) -> None:
    for i in range((last - first + 1) // 2):
        for old, new in ((first + i, last - i), (last - i, first + i)):
            entry = starts[picks[old]]
            while slots[entry] != old:
                entry += 1
            slots[entry] = new
        picks[first + i], picks[last - i] = picks[last - i], picks[first + i]


@inlined
def _copy(target: np.ndarray, source: np.ndarray) -> None:
    for i in range(len(source)):  # a slice assignment takes seconds longer to compile
        target[i] = source[i]
