from itertools import pairwise

import numpy as np
import pytest

from wopt import InputError
from wopt.routing import POLICIES, ParallelAisles

BLOCK = ParallelAisles(aisles=4, depth=9, spacing=3)  # an aisle is 10 long


@pytest.mark.parametrize(
    ("picks", "lengths"),
    [
        # 18 along the cross-aisles. The middle aisle has picks at 4 and 6, so its largest gap is an end.
        ([(0, 2), (1, 4), (1, 6), (3, 7)], [18 + 20 + 14, 18 + 4 + 12 + 14, 18 + 20 + 8 + 8, 18 + 20 + 12]),
        # Four aisles. In aisle 1 the largest gap lies between the picks; aisle 2 is served from the back.
        ([(0, 9), (1, 1), (1, 8), (2, 7), (3, 1)], [18 + 40, 18 + 18 + 16 + 14 + 2, 38 + 6 + 6, 38 + 6 + 6]),
        ([(1, 2), (2, 3)], [12 + 20, 12 + 4 + 6, 12 + 20, 12 + 20]),
        ([(2, 8), (2, 1)], [12 + 16] * 4),
        ([], [0] * 4),
    ],
)
def test_walks_worked_out_by_hand(picks, lengths):
    assert [BLOCK.length(BLOCK.walk(picks, policy)) for policy in POLICIES] == lengths


@pytest.mark.parametrize("seed", range(25))
def test_walks_pass_every_pick_along_the_aisles_and_none_beats_the_optimum(seed):
    rng = np.random.default_rng(seed)
    block = ParallelAisles(5, 8, depot_aisle=seed % 5)
    picks = list(zip(rng.integers(0, 5, 7), rng.integers(1, 9, 7), strict=True))
    length = {}
    for policy in (*POLICIES, "optimal"):
        walk = block.walk(picks, policy)
        assert walk[0] == walk[-1] == block.depot
        assert all(a[0] == b[0] or (a[1] == b[1] and a[1] in (0, block.back)) for a, b in pairwise(walk))
        for x, y in map(block.point, picks):
            assert any(a[0] == b[0] == x and min(a[1], b[1]) <= y <= max(a[1], b[1]) for a, b in pairwise(walk))
        length[policy] = block.length(walk)
    assert length["optimal"] == min(length.values())
    assert length["largest-gap"] <= length["midpoint"]


def test_a_pick_outside_the_block_is_refused():
    with pytest.raises(InputError, match=r"\(4, 1\) lies outside"):
        BLOCK.walk([(4, 1)], "return")
