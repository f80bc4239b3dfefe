"""Shared bins, several bins, named bins, no weights and cross-aisles, against enumeration."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest
from scipy.sparse.csgraph import floyd_warshall

import wopt
from wopt import Case, InputError, PlanError, Route, Tour, solve_routing
from wopt.routing import shortest_order
from wopt.routing.stops import stops_of
from wopt.routing.subsets import subsets_walk

from builders import general_case, pallet_case
from oracles import best_walk_today

LINE = {"depot": (0, 0), "near": (1, 0), "mid": (5, 0), "far": (9, 0)}


@pytest.mark.parametrize("seed", range(60))
def test_every_method_against_enumeration(seed):
    case = general_case(seed, weighed=seed % 5 > 0)
    best = sum(best_walk_today(case, tour) for tour in case.tours)
    for method in ("exact", "cp-sat"):
        result = solve_routing(case, method)
        assert (result.status, result.objective) == ("optimal", best)
    assert solve_routing(case, "picker").objective >= best
    for method in ("exact", "nearest"):
        picks = solve_routing(case, method).tables()["picks"]
        collected = picks.groupby(["order", "product"]).quantity.sum().to_dict()
        assert collected == {(tour.order, p): boxes for tour in case.tours for p, boxes in tour.boxes.items()}
    for route, picks in result.walks():
        assert all(stop in pick.bins for stop, pick in zip(route.stops, picks, strict=True))
        assert all(first.weight >= second.weight for first, second in pairwise(picks))


@pytest.mark.parametrize("seed", range(8))
def test_the_programme_on_arrays_agrees_with_that_on_lists(seed):
    case = pallet_case(seed, 9, distinct_weights=1 + seed % 2)
    stops = stops_of(case, case.tours[0])
    walk = subsets_walk(stops)
    assert walk.bound == stops.cost(walk.order) == shortest_order(stops.times, stops.weights)[0]
    assert sorted(walk.order) == list(range(1, 10))


def test_a_shared_bin_is_visited_twice_if_a_weight_lies_between():
    goods = {"weights": {"a": 3, "b": 2, "c": 1}, "slotting": {"a": "far", "b": "near", "c": "far"}}
    case = Case.on_points(LINE, tours=[Tour("O", None, dict.fromkeys("abc", 1))], **goods)
    assert solve_routing(case).to_json()["routes"][0]["stops"] == ["far", "near", "far"]
    assert solve_routing(case.replace(weights={})).objective == 18


def test_many_products_in_few_bins_are_few_stops():
    slotting = {f"P{k}": ["near", "far", "mid"][k % 3] for k in range(600)}
    result = solve_routing(Case.on_points(LINE, slotting=slotting, tours=[Tour("O", None, dict.fromkeys(slotting, 1))]))
    assert (result.status, result.objective, len(result.routes[0].stops)) == ("optimal", 18, 600)


@pytest.fixture
def two_bins():
    goods = {"weights": {"a": 2, "b": 1}, "slotting": {"a": "far", "b": "mid"}, "other_bins": {"a": ["near"]}}
    return Case.on_points(LINE, tours=[Tour("O", None, {"a": 2, "b": 1})], **goods)


def test_the_best_bin_is_chosen_unless_the_line_names_one(two_bins):
    assert solve_routing(two_bins).routes[0].stops == ("near", "mid")
    named = two_bins.with_tours([Tour("O", None, {"a": 2, "b": 1}, {("a", "far"): 2})])
    assert solve_routing(named).routes[0].stops == ("far", "mid")
    with pytest.raises(PlanError, match="once at each"):
        wopt.verify_routing(named, solve_routing(two_bins))


@pytest.mark.parametrize(
    ("stops", "complaint"),
    [(("mid", "near"), "crushes"), (("near", "far"), "once at each"), (("near", "far", "mid"), "once at each")],
)
def test_the_verifier_knows_of_bins(two_bins, stops, complaint):
    broken = replace(solve_routing(two_bins), routes=(Route("O", None, stops),))
    with pytest.raises(PlanError, match=complaint):
        wopt.verify_routing(two_bins, broken)


def test_per_says_what_it_cannot_take(two_bins):
    with pytest.raises(InputError, match=r"O: PER .* lies in several\. Use the method exact"):
        solve_routing(two_bins, "per")
    with pytest.raises(InputError, match=r"share mid\. Use the method exact"):
        wopt.routing.RoutingModel(two_bins.with_slotting({"a": "mid", "b": "mid"}))
    assert solve_routing(two_bins.with_slotting({"a": "far", "b": "mid"}).replace(weights={}), "per").objective == 18


@pytest.mark.parametrize("method", ["exact", "per"])
@pytest.mark.parametrize(
    ("weight", "walk"), [(0.1 + 0.2, 18), (float(np.float32(0.3)), 18), (0.3000005, 26), (0.30001, 26)]
)
def test_noise_is_a_tie_and_a_small_difference_is_not(method, weight, walk):
    goods = {"weights": {"x": 900, "a": weight, "b": 0.3}, "slotting": {"x": "mid", "a": "near", "b": "far"}}
    case = Case.on_points(LINE, tours=[Tour("O", None, dict.fromkeys("xab", 1))], **goods)
    assert solve_routing(case, method).objective == walk


@pytest.mark.parametrize("seed", range(10))
def test_cross_aisles_give_the_walks_of_the_aisles_graph(seed):
    rng = np.random.default_rng(seed)
    crossings, grid = rng.choice(7, 1 + seed % 3, replace=False), [(x, y) for x in range(4) for y in range(7)]
    steps = [[abs(x - a) + abs(y - b) == 1 and (x == a or y in crossings) for a, b in grid] for x, y in grid]
    case = Case.on_points(dict(zip(["depot", *map(str, grid[1:])], grid, strict=True)), crossings)
    assert np.array_equal(case.times, floyd_warshall(np.array(steps, dtype=float)))
    for a, b in rng.choice(case.locations, (20, 2)):
        legs = list(pairwise(case.path(a, b)))
        assert sum(abs(p[0] - q[0]) + abs(p[1] - q[1]) for p, q in legs) == case.time(a, b)
        assert all(p[0] == q[0] or p[1] == q[1] in crossings for p, q in legs)
