import pytest

from wopt import InputError, widgets
from wopt.generate.corner import corner_case


@pytest.fixture(scope="module")
def panel():
    return widgets.vary_alpha()


def test_a_greedy_construction_has_one_candidate_and_one_cost(panel):
    text = panel.show(alpha=0, step=1, seed=0).text
    assert "= 0.4, which admits 1 product. The draw is wafers, for B1." in text  # 2 kg on 5 tours
    assert "cost 260 s every time" in text


@pytest.mark.parametrize(("alpha", "words"), [(0.2, "= 2.32, which admits 7"), (1, "= 10, which admits 12")])
def test_the_threshold_is_a_share_of_the_range_of_scores(panel, alpha, words):
    assert words in panel.show(alpha=alpha, step=1, seed=0).text


def test_chance_reaches_the_optimum_that_greed_misses(panel):
    greedy, random = (panel.show(alpha=alpha, step=12, seed=0).text for alpha in (0, 0.2))
    assert "they cost 212 to" in random and "they cost 212" not in greedy


def test_a_case_without_a_slotting_says_why():
    case = corner_case()
    with pytest.raises(InputError, match="No slotting exists"):
        widgets.vary_alpha(case.replace(capacities=dict.fromkeys(case.storage, 1)))
