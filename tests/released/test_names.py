"""A program written against a release keeps working. `names.json` was taken from the release, and only ever grows."""

import json
from pathlib import Path

import pytest

from released.surface import describe, find, flags

RELEASED = json.loads(Path(__file__).with_name("names.json").read_text("utf-8"))


def by_position(parameters):
    return [name.strip("=") for name in parameters if not name.startswith("*")]


@pytest.mark.parametrize("path", RELEASED["names"])
def test_a_released_name_is_at_its_path_and_takes_the_same_calls(path):
    today = describe(find(path))
    for member, then in RELEASED["names"][path].items():
        now = today[member]
        assert by_position(now)[: len(by_position(then))] == by_position(then), member
        assert {name.strip("*=") for name in then} <= {name.strip("*=") for name in now}, member
        assert {name.strip("*") for name in now if "=" not in name} <= {name.strip("*") for name in then}, member


def test_released_commands_keep_their_flags_and_choices():
    today = flags()
    assert {flag: set(choices) - set(today[flag]) for flag, choices in RELEASED["flags"].items() if flag in today} == {
        flag: set() for flag in RELEASED["flags"]
    }
