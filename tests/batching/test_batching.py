import pytest

from wopt import InputError, generate, solve_batching
from wopt.batching import METHODS, PPL, BatchingModel

from builders import small_week, week_of
from oracles import fewest_late


@pytest.mark.parametrize("seed", range(40))
def test_every_method_agrees_with_enumeration(seed):
    case, capacity = small_week(seed, days=1 + seed % 3), 1 + seed % 4
    optimum = fewest_late(case, capacity)
    for method in METHODS:
        result = solve_batching(case, method, pallets_per_day=capacity)
        assert (result.status, result.objective, result.bound) == ("optimal", optimum, optimum), method
        assert tuple(result.details["causes"]) == result.late_orders
    assert BatchingModel(case, capacity).relax().objective <= optimum + 1e-6


@pytest.mark.parametrize("method", METHODS)
def test_shares_and_causes_by_hand(method):
    pallets = {"early": [{"a": 1}], "on time": [{"b": 2}], "no stock": [{"b": 1}], "too big": [{"a": 1}] * 3}
    due_days = {"early": 2, "on time": 2, "no stock": 1, "too big": 2}
    result = solve_batching(week_of(pallets, due_days, {("a", 0): 9, ("b", 1): 9}), method, pallets_per_day=1)
    assert (result.late_share, result.early_share, result.early_orders) == (0.5, 0.25, ("early",))
    assert result.details["causes"] == {
        "no stock": "It needs 1 box of b by day 1, and only 0 can be in stock.",
        "too big": "It needs 3 pallets by day 2, and only 2 can be picked.",
    }


def test_an_order_that_loses_to_others_is_told_what_they_took():
    pallets = {"A": [{"a": 2}], "B": [{"a": 2}], "C": [{"a": 4}]}
    result = solve_batching(week_of(pallets, {"A": 2, "B": 2, "C": 1}, {("a", 0): 5}))
    assert result.details["causes"] == {"C": "It needs 4 boxes of a, and the orders that ship by day 2 leave 1."}


def test_dropping_the_stock_blocks_hides_late_orders():
    case = small_week(3)
    no_stock = PPL.without("opening_stock", "stock_balance", "enough_stock")
    assert BatchingModel(case, 9, no_stock).solve().objective == 0 < fewest_late(case, 9)


def test_ppl_takes_a_start():
    case = generate.week(8)
    poor = solve_batching(case, pallets_per_day=3)
    outcome = BatchingModel(case, 40).solve(start=poor)
    assert next(p.incumbent for p in outcome.trace if p.incumbent is not None) == poor.objective > outcome.objective


def test_no_plan_is_not_zero_late_orders(bakery):
    result = solve_batching(bakery, "ppl", time_limit=1e-9)
    assert (result.status, result.objective) == ("unknown", None)


@pytest.mark.parametrize(("change", "complaint"), [({"stock": None}, "stock.csv"), ({"due_days": {"O1": 1}}, "O2")])
def test_what_batching_needs(tiny, change, complaint):
    with pytest.raises(InputError, match=complaint):
        solve_batching(tiny.replace(**change))
