import pickle

import numpy as np
import pytest

from wopt import InputError, Result, Tour


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"other_bins": {"flour": ["A3"]}}, "given twice for flour"),
        ({"other_bins": {"flour": ["Z9"]}}, "no storage location 'Z9'"),
        ({"slotting": {}, "other_bins": {"flour": ["A1"]}}, "no first in the slotting"),
        ({"slots": {"A1": 1.5}}, "whole numbers of 0 or more: A1"),
        ({"tours": [Tour("O", None, {"flour": 1}, {("flour", "A1"): 2})]}, "must be some of its boxes"),
        ({"cross_aisles": [np.nan]}, "must be a number"),
        ({"slotting": {"flour": "depot"}}, "no storage location 'depot'"),
        ({"tours": [Tour("O", None, {"cake": 1})]}, "no weight for product 'cake'"),
        ({"tours": [Tour("O", None, {})]}, "needs products"),
        ({"tours": [Tour("O", None, {"flour": 1})] * 2}, "same order and pallet"),
        ({"times": np.zeros((2, 2))}, "7 × 7"),
        ({"times": np.full((7, 7), np.nan)}, "number of 0 or more"),
        ({"due_days": {"O1": 0}}, "count from 1"),
    ],
)
def test_a_case_made_in_code_is_checked(tiny, change, complaint):
    with pytest.raises(InputError, match=complaint):
        tiny.replace(**change)


def test_a_case_cannot_be_changed_but_can_be_pickled(tiny):
    with pytest.raises(TypeError, match="cannot be changed"):
        tiny.weights["flour"] = 1
    with pytest.raises(ValueError, match="read-only"):
        tiny.times[0, 1] = 1
    assert pickle.loads(pickle.dumps(tiny)).tours == tiny.tours


def test_a_result_without_a_plan_cannot_carry_a_cost(tiny):
    with pytest.raises(ValueError, match="does not go with"):
        Result(case=tiny, problem="slotting", method="any", status="unknown", objective=0)
