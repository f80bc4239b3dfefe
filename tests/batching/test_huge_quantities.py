"""One box short of millions is short."""

import numpy as np
import pytest

from wopt import Shifts, Tour, solve_batching

from builders import small_week, week_of
from oracles import fewest_late


@pytest.mark.parametrize("seed", range(30))
def test_against_enumeration(seed):
    rng, small, scale = np.random.default_rng(seed), small_week(seed), 10 ** (4 + seed % 8)

    def huge(boxes):
        return boxes * scale + int(rng.integers(2))

    tours = [Tour(t.order, t.pallet, {p: huge(boxes) for p, boxes in t.boxes.items()}) for t in small.tours]
    case = small.replace(tours=tours, stock={key: huge(boxes) for key, boxes in small.stock.items()})
    for method in ("exact", "ppl"):
        result = solve_batching(case, method, pallets_per_day=3)
        assert (result.status, result.objective) == ("optimal", fewest_late(case, 3))


def test_with_shifts():
    week = week_of({"A": [{"a": 5_000_001}], "B": [{"a": 5_000_000}]}, {"A": 1, "B": 1}, {("a", 0): 10_000_000})
    case = week.replace(locations=("depot", "L"), times=np.ones((2, 2)), slotting={"a": "L"})
    result = solve_batching(case, shifts=Shifts(seconds_per_box=0))
    assert (result.status, result.objective) == ("optimal", 1)
