"""Locations with several slots, and what a plan changes."""

from collections import Counter
from dataclasses import replace

import pytest

import wopt
from wopt import Case, InputError, PlanError, Tour, limits, solve_slotting
from wopt.reports.moves import moves_to
from wopt.slotting import against_today

from builders import general_case, slotting_case
from oracles import best_slotting

LINE = {"depot": (0, 0), "near": (1, 0), "mid": (5, 0), "far": (9, 0)}


@pytest.mark.parametrize("seed", range(40))
def test_every_method_against_enumeration(seed):
    case = general_case(seed, locations=3, weighed=seed % 5 > 0)
    best = best_slotting(case)
    for method in ("exact", "layered"):
        result = solve_slotting(case, method)
        assert (result.status, result.objective) == ("infeasible" if best is None else "optimal", best)
    for method in ("search", "popular", "rgrasp") if best is not None else ():
        assert solve_slotting(case, method, iterations=20).objective >= best


@pytest.mark.parametrize("seed", range(40))
def test_the_moves_lead_from_today_to_the_plan(seed):
    case = general_case(seed, products=5, tours=1).replace(slots={}, capacities={}, product_capacities={})
    plan = solve_slotting(case, "popular")
    stored = {(product, location) for product, bins in case.found_at.items() for location in bins}
    moves = moves_to(case, plan.assignment)
    after = stored - {(m.product, m.start) for m in moves} | {(m.product, m.end) for m in moves}
    assert {pair for pair in after if pair[0] in case.demand} == set(plan.assignment.items())
    assert all(held <= case.slots_of(location) for location, held in Counter(at for _, at in after).items())


@pytest.fixture
def shared():
    tours = [Tour(product, None, {product: 3}) for product in "abc"]
    return Case.on_points(LINE, slotting={"a": "far", "b": "mid", "c": "mid"}, tours=tours)


def test_a_location_holds_its_slots_else_as_many_as_today(shared):
    assert sorted(solve_slotting(shared, "exact").assignment.values()) == ["mid", "mid", "near"]
    roomy = solve_slotting(shared.replace(slots={"near": 3}), "exact")
    assert roomy.objective == 6
    with pytest.raises(PlanError, match="3 products share near"):
        wopt.verify_slotting(shared, replace(roomy, case=shared))
    cramped = solve_slotting(shared.replace(slots={"near": 0, "mid": 1}))
    assert (cramped.status, cramped.message) == ("infeasible", "3 products are ordered, and the floor has 2 slots.")


def test_the_saving_is_over_todays_slotting(shared):
    plan = against_today(solve_slotting(shared, "exact", start=shared.slotting))
    assert (plan.details["today"], plan.saving) == (38, pytest.approx(16 / 38))
    assert "42.1% less than today's 38 s" in plan.summary() and plan.to_json()["today"] == 38
    assert against_today(solve_slotting(shared.with_slotting({}), "popular")).saving is None


def test_a_plan_says_where_it_simplifies(shared):
    case = shared.replace(other_bins={"a": ["near"]}, capacities={"mid": 5})
    message = solve_slotting(case, "exact").message
    assert "several today: a" in message and "exceed that of mid" in message


def test_past_the_limit_of_slots_only_near_ones_are_tried_and_nothing_is_proven(shared, monkeypatch):
    monkeypatch.setattr(limits, "LOCATIONS", 6)
    result = solve_slotting(shared.replace(slots=dict.fromkeys(shared.storage, 50)), "exact")
    assert (result.status, result.objective, result.bound) == ("feasible", 6, None) and "nearest" in result.message


def test_slaupr_names_the_method_that_can_share_a_location(shared):
    with pytest.raises(InputError, match=r"may share mid\. Use the method exact"):
        solve_slotting(shared, "slaupr-v3")


@pytest.mark.parametrize("seed", range(6))
def test_slaupr_is_right_on_millions_of_boxes_and_weights_a_hair_apart(seed):
    small = slotting_case(seed, locations=4, products=3)
    case = small.replace(
        weights={p: 500 + weight / 1000 for p, weight in small.weights.items()},
        tours=[
            Tour(t.order, None, {p: boxes * 10**7 + boxes % 2 for p, boxes in t.boxes.items()}) for t in small.tours
        ],
        capacities={location: boxes * 10**7 for location, boxes in small.capacities.items()},
        product_capacities={},
    )
    assert [solve_slotting(case, method).objective for method in ("slaupr", "slaupr-v3")] == [best_slotting(case)] * 2


def test_a_move_to_another_level_of_the_same_rack_is_left_out():
    xy = {"depot": (0, 0), "low": (1, 0), "high": (1, 0), "top": (1, 0), "far": (9, 0)}
    tours = [Tour(product, None, {product: 1}) for product in "abc"]
    case = Case.on_points(xy, slotting={"a": "top", "b": "low", "c": "far"}, tours=tours)
    plan = solve_slotting(case, "popular")
    assert len(moves_to(case, plan.assignment)) == 3
    assert moves_to(case, against_today(plan).assignment) == [("c", "far", "high")]
