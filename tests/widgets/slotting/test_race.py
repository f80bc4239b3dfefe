import pytest

from wopt import InputError, solve_slotting
from wopt.generate.corner import corner_case
from wopt.widgets.slotting.race import race, show_race


def test_a_tiny_case_is_proven_and_the_thesis_model_takes_part(tiny):
    optimum = solve_slotting(tiny, "layered").objective
    view = show_race({"tiny": tiny}, "tiny", 0.5)
    assert f"The shortest plan is {optimum:g} s" in view.text and "It is proven optimal" in view.text
    assert any("slaupr-v3" in label.get_text() for label in view.ax.get_legend().get_texts())


def test_the_thesis_model_sits_out_a_larger_case():
    assert list(race(corner_case(), 0.05)) == ["popular", "rgrasp", "search", "exact"]


@pytest.mark.parametrize("seconds", [0, 31, float("nan")])
def test_a_race_needs_a_short_time_limit(tiny, seconds):
    with pytest.raises(InputError, match="at most 30"):
        race(tiny, seconds)
