"""Box weights, of which only the order matters to a route."""

from collections.abc import Iterable, Mapping

import numpy as np

_NOISE = 2e-7  # relative; a weight that has been through 32-bit floats is off by less
_CLEARLY_APART = 1e-4  # of the heaviest weight; a big M's tolerance hides less than this


def without_noise(weights: Mapping[str, float]) -> Mapping[str, float]:
    """Weights that differ only by rounding become the one among them that is shortest to write."""
    runs: list[list[float]] = []
    for weight in sorted(set(weights.values())):
        if runs and weight - runs[-1][0] <= _NOISE * weight:
            runs[-1].append(weight)
        else:
            runs.append([weight])
    meant = {w: min(run, key=lambda w: len(repr(float(w)))) for run in runs if len(run) > 1 for w in run}
    return {product: meant.get(weight, weight) for product, weight in weights.items()} if meant else weights


def for_big_m(weights: Iterable[float], heaviest: float = 0.0) -> tuple[np.ndarray, float]:
    """The weights and their big M. Where a solver could not tell two apart, ranks stand in for them."""
    w = np.array(list(weights), dtype=float)
    levels, rank = np.unique(w, return_inverse=True)
    big_m = max(heaviest, float(levels[-1]))
    if big_m < 1e6 and np.diff(levels).min(initial=np.inf) >= _CLEARLY_APART * max(big_m, 1):
        return w, big_m
    return rank + 1.0, float(len(levels))
