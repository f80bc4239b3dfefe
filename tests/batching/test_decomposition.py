import numpy as np
import pytest

from wopt import generate, solve_batching
from wopt.batching import WeekData
from wopt.batching.selection import choose_orders
from wopt.runtime.run import Run

from builders import small_week, week_of
from oracles import fewest_late

# Nothing is in stock on day 1, so that day's capacity is lost. The order-level totals do not see it.
IDLE_FIRST_DAY = week_of({"A": [{"a": 1}], "B": [{"a": 1}]}, {"A": 2, "B": 2}, {("a", 1): 2})
# Half a pallet of each product is in stock on day 1, so even split pallets do not see it.
HALF_PALLETS = week_of({"A": [{"a": 2}], "B": [{"b": 2}]}, {"A": 2, "B": 2}, {(p, d): 1 for p in "ab" for d in (0, 1)})


@pytest.mark.parametrize(("case", "last_stage"), [(IDLE_FIRST_DAY, "split pallets"), (HALF_PALLETS, "full model")])
def test_a_week_where_the_order_level_relaxation_is_not_tight(case, last_stage):
    assert choose_orders(WeekData(case, 1), Run())[0].bound == 0
    result = solve_batching(case, pallets_per_day=1)
    assert (result.status, result.objective, result.details["stages"][-1]) == ("optimal", 1, last_stage)
    assert fewest_late(case, 1) == 1
    assert "found no days" in result.details["causes"][result.late_orders[0]]


@pytest.mark.parametrize("seed", range(40, 80))
def test_the_relaxation_never_exceeds_the_optimum(seed):
    case, capacity = small_week(seed), 1 + seed % 2
    optimum = fewest_late(case, capacity)
    assert choose_orders(WeekData(case, capacity), Run())[0].bound <= optimum
    assert solve_batching(case, pallets_per_day=capacity).objective == optimum


@pytest.mark.parametrize("friday", [False, True])
def test_a_full_size_week_is_proven_without_the_full_model_and_repeats(friday):
    case = generate.week(140, all_due_last_day=friday, seed=9)
    result = solve_batching(case, iterations=10_000)
    assert result.status == "optimal" and "full model" not in result.details["stages"]
    assert solve_batching(case, iterations=10_000).schedule == result.schedule
    assert np.all(np.diff([point.incumbent for point in result.trace]) <= 0)


def test_without_time_there_is_still_a_plan(bakery):
    result = solve_batching(bakery, time_limit=1e-9)
    assert result.status == "feasible" and result.objective < len(bakery.orders)
