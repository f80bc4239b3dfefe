from itertools import pairwise

import numpy as np
import pytest

from wopt import Case, Floor, InputError


def test_tiny_times_match_a_count_of_squares(tiny):
    assert [tiny.time("depot", name) for name in tiny.storage] == [6, 5, 7, 3, 4, 6]
    assert tiny.time("A1", "B3") == 10


def test_a_rack_between_two_aisles_is_no_shortcut():
    case = Case.on_floor("...\n.#.\n.A.\n@#.\n##B")
    assert (case.time("depot", "A1"), case.time("A1", "B1"), case.time("depot", "B1")) == (1, 7, 8)


def test_arrows_make_the_way_back_longer():
    case = Case.on_floor("seconds per step: 2\n@>.A\n.#.\n...")
    assert (case.time("depot", "A1"), case.time("A1", "depot")) == (4, 12)


def test_paths_stay_in_the_aisles_and_take_the_stated_time(bakery):
    steps = set(bakery.floor.steps())
    for a, b in np.random.default_rng(0).choice(bakery.locations, (40, 2)):
        path = bakery.floor.path(bakery.cell(a), bakery.cell(b))
        assert set(pairwise(path)) <= steps
        assert (len(path) - 1) * bakery.floor.seconds_per_step == bakery.time(a, b)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("..A", "exactly one depot"),
        ("@.@", "exactly one depot"),
        ("@..\n.?A", "row 2, column 2"),
        ("seconds per step: fast\n@A", "row 1: seconds per step"),
        ("@.#A", "walled in"),
        ("@>.A", "walled in"),
    ],
)
def test_bad_maps_say_what_is_wrong(text, complaint):
    with pytest.raises(InputError, match=complaint):
        Case.on_floor(text)


def test_a_map_survives_being_written(bakery):
    assert Floor.from_text(bakery.floor.to_text()) == bakery.floor
