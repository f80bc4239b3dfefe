import pytest

from wopt import InputError, solve_batching
from wopt.batching.shortages import Shortage, shortages_of
from wopt.widgets.batching.late_order import explain_late_order

from builders import week_of

# B could be picked on day 1, but C and D need the same boxes on day 2.
PROMISED = week_of({"B": [{"a": 40}], "C": [{"a": 25}], "D": [{"a": 25}]}, {"B": 1, "C": 2, "D": 2}, {("a", 0): 50})


def test_an_order_blocked_after_its_due_day():
    panel = explain_late_order(PROMISED)
    assert panel.view.text == (
        "Order B has 1 pallet and is due on day 1. It needs 40 boxes of a, and the orders that ship by day 2 leave 0."
    )
    assert shortages_of(solve_batching(PROMISED), "B") == [Shortage("a", day=2, need=40, left=0)]


def test_an_order_too_large_for_the_pickers():
    case = week_of({"A": [{"a": 1}] * 3}, {"A": 1}, {("a", 0): 3})
    assert "only 2 can be picked" in explain_late_order(case, pallets_per_day=2).view.text
    assert shortages_of(solve_batching(case, pallets_per_day=2), "A") == [Shortage(None, day=1, need=3, left=2)]


def test_a_late_order_without_a_shortage():
    case = week_of({"A": [{"a": 1}], "B": [{"a": 1}]}, {"A": 2, "B": 2}, {("a", 1): 2})
    assert "found no days" in explain_late_order(case, pallets_per_day=1).view.text


def test_a_week_without_late_orders():
    case = PROMISED.replace(stock={("a", 0): 90})
    assert explain_late_order(case).view.text == "No order is late."
    with pytest.raises(InputError):
        shortages_of(solve_batching(case), "B")


def test_the_worst_shortage_is_the_one_that_the_cause_names(bakery):
    plan = solve_batching(bakery)
    for order, cause in plan.details["causes"].items():
        worst = shortages_of(plan, order)[0]
        assert f"of {worst.product}" in cause and f"by day {worst.day} leave {worst.left}." in cause
