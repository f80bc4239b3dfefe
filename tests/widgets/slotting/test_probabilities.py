import re

from wopt.generate import slotting_case
from wopt.widgets.slotting.probabilities import show_probabilities


def text(exponent):
    return show_probabilities(slotting_case(32, 8, 5), (0.0, 1.0), exponent, seed=0).text


def chances(exponent):
    return [float(share) for share in re.findall(r"([\d.]+) %", text(exponent))]


def test_nothing_reacts_without_an_exponent():
    assert "Every α keeps a chance of 50.0 %" in text(0)


def test_the_printed_rule_stays_near_uniform_and_an_exponent_does_not():
    low, high = chances(1)
    assert 47 < low < 50 < high < 53
    assert chances(100)[1] > 95
