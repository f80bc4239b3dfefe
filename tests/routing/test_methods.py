import pytest

import wopt
from wopt import Case, InputError, Tour, solve_routing
from wopt.routing import PER, PER_GAVISH_GRAVES, RoutingModel, shortest_order
from wopt.routing.stops import stops_of

from builders import pallet_case
from oracles import best_walk


@pytest.mark.parametrize("seed", range(21))
def test_every_exact_method_agrees_with_enumeration(seed):
    case = pallet_case(seed, stops=1 + seed % 7)
    optimum = best_walk(case, case.tours[0], case.slotting)
    for options in ({}, {"method": "per"}, {"method": "per", "subtours": "gavish-graves"}, {"method": "cp-sat"}):
        result = solve_routing(case, **options)
        assert (result.status, result.objective) == ("optimal", optimum), options
    for formulation in (PER, PER_GAVISH_GRAVES):
        assert RoutingModel(case, formulation=formulation).relax().objective <= optimum + 1e-6
    assert solve_routing(case, "picker").objective >= optimum


@pytest.mark.parametrize("seed", range(4))
def test_a_large_class_between_two_others_goes_to_the_tsp_method(seed):
    case = pallet_case(seed, stops=14)
    case = case.replace(weights={**dict.fromkeys(case.weights, 5.0), "P0": 9.0, "P1": 1.0}, times=case.times / 7)
    stops = stops_of(case, case.tours[0])
    result = solve_routing(case)
    assert result.status == "optimal"
    assert result.objective == pytest.approx(shortest_order(stops.times, stops.weights)[0])


def test_tiny_by_hand(tiny):
    exact, picker = solve_routing(tiny), solve_routing(tiny, "picker")
    assert exact.routes[0].stops == ("A3", "B3", "A1", "B1")
    assert exact.objective == (7 + 3 + 10 + 3 + 3) + (7 + 8 + 3)
    assert picker.routes[0].stops == ("A3", "A1", "B3", "B1")
    assert (picker.status, picker.objective) == ("feasible", (7 + 7 + 10 + 7 + 3) + (7 + 8 + 3))


def test_the_wms_rule_counts_the_way_home_and_owns_up_to_crushing():
    case = Case(
        locations=("depot", "a", "b", "c"),
        times=[[0, 2, 5, 3], [2, 0, 3, 4], [5, 3, 0, 7], [3, 4, 7, 0]],
        weights={"a": 1, "b": 2, "c": 3},
        slotting={"a": "a", "b": "b", "c": "c"},
        tours=[Tour("O", None, dict.fromkeys("abc", 1))],
    )
    result = solve_routing(case, "nearest")
    assert result.routes[0].stops == ("a", "c", "b")  # from a: c costs 4 + 3, and b 3 + 5
    assert "crushes boxes on 1 tour" in result.summary()
    with pytest.raises(wopt.PlanError, match="crushes"):
        wopt.verify_routing(case, result)


def test_without_its_subtour_block_per_cheats_on_a_tie():
    case = Case.on_floor("@A\n.\n.\n.\n.A\n.A", weights=dict.fromkeys("abc", 1.0))
    case = case.replace(slotting={"a": "A1", "b": "A2", "c": "A3"}, tours=[Tour("O", None, dict.fromkeys("abc", 1))])
    model = RoutingModel(case, formulation=PER.without("subtours"))
    assert (model.solve().objective, model.stops()) == (2, ["A1"])
    assert RoutingModel(case).solve().objective == 10


def test_out_of_time_is_not_called_optimal(bakery):
    assert solve_routing(bakery, "per", time_limit=1e-9).objective is None
    assert solve_routing(bakery, time_limit=1e-9).status == "feasible"


def test_routing_needs_locations(tiny):
    with pytest.raises(InputError, match="bread, buns, wafers of O1 has no location"):
        solve_routing(tiny.with_slotting({"flour": "A1"}))
