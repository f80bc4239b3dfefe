import cvxpy as cp
import numpy as np
import pytest

from wopt import Case, InputError, Tour, generate, solve_routing, solve_slotting
from wopt.milp import block
from wopt.slotting import METHODS, SLAUPR, SLAUPR_V2, SLAUPR_V3, SlottingModel

from builders import slotting_case
from oracles import best_slotting

MODELS = {"slaupr": SLAUPR, "slaupr-v2": SLAUPR_V2, "slaupr-v3": SLAUPR_V3}
SEEDS = range(18)


@pytest.mark.parametrize("method", MODELS)
@pytest.mark.parametrize("seed", SEEDS)
def test_models_agree_with_enumeration(method, seed):
    case = slotting_case(seed)
    optimum, result = best_slotting(case), solve_slotting(case, method)
    assert (result.status, result.objective) == ("infeasible" if optimum is None else "optimal", optimum)
    if optimum is not None:
        assert SlottingModel(case, MODELS[method]).relax().objective <= optimum + 1e-6


def test_the_random_cases_have_what_they_are_meant_to():
    cases = [slotting_case(seed) for seed in SEEDS]
    roomy = [case.replace(capacities={}, product_capacities={}) for case in cases]
    assert sum(best_slotting(a) not in (None, best_slotting(b)) for a, b in zip(cases, roomy, strict=True)) >= 3
    assert sum((case.times != case.times.T).any() for case in cases) >= 6
    assert sum(len({c.weights[p] for p in t.boxes}) < len(t.boxes) for c in cases for t in c.tours) >= 6


@pytest.mark.parametrize("formulation", MODELS.values(), ids=MODELS)
def test_a_start_is_the_solvers_first_incumbent(formulation):
    case = generate.slotting_case(7, 3, 2, seed=1)
    poor = solve_routing(case).objective
    cold = SlottingModel(case, formulation).solve(node_limit=1)
    warm = SlottingModel(case, formulation).solve(node_limit=1, start=case.slotting)

    def incumbents(outcome):
        return [point.incumbent for point in outcome.trace if point.incumbent is not None]

    assert incumbents(warm)[0] == poor
    assert poor not in incumbents(cold)


def test_a_start_survives_a_limit_that_comes_first(tiny):
    result = solve_slotting(tiny, "slaupr-v3", time_limit=1e-9, start=tiny.slotting)
    assert result.has_plan and result.objective <= 44


def test_an_invalid_start_is_refused(tiny):
    with pytest.raises(InputError, match="flour where the whole demand does not fit"):
        solve_slotting(tiny, "slaupr", start={**tiny.slotting, "flour": "B1", "wafers": "A3"})


def test_no_plan_is_not_a_cost_of_zero():
    result = solve_slotting(generate.slotting_case(16, 4, 4, 3), "slaupr-v3", time_limit=1e-9)
    assert (result.status, result.objective, result.routes) == ("unknown", None, ())
    assert "no plan was found" in result.summary()


def test_a_student_can_add_a_block(tiny):
    @block()
    def flour_stays(m):
        return [m.e[m.locations.index("A3") - 1, m.products.index("flour")] == 1]

    model = SlottingModel(tiny, SLAUPR_V2.plus(flour_stays))
    assert model.solve().objective > best_slotting(tiny)
    assert model.assignment()["flour"] == "A3"


def test_the_models_themselves_see_that_nothing_fits(tiny):
    cramped = tiny.replace(capacities=dict.fromkeys(tiny.storage, 4))
    assert {SlottingModel(cramped, formulation).solve().status for formulation in MODELS.values()} == {"infeasible"}


def test_sizes_follow_the_equations(tiny):
    tours, places, goods = 2, 6, 4
    arcs, pairs, cells = (places + 1) ** 2, places * (places - 1), places * goods
    size = SlottingModel(tiny).size()
    assert size.integer_variables == tours * arcs + cells + tours * cells
    each_tour = goods + 1 + 2 * cells + 4 * (places + 1) + pairs + places**2
    assert size.constraints == tours * each_tour + cells + places + goods
    assert isinstance(SlottingModel(tiny).problem, cp.Problem)


def test_a_detour_is_explained_and_not_called_optimal():
    times = np.ones((4, 4)) - np.eye(4)
    times[1:, 0], times[3, 0] = 50, 1
    tours = [Tour("O", None, {"p": 1})]
    case = Case(locations=("depot", "a", "b", "c"), times=times, weights={"p": 1}, tours=tours, capacities={"c": 0})
    result = solve_slotting(case, "slaupr")
    assert (result.status, result.objective, result.bound) == ("feasible", 51, 3)
    assert "triangle inequality" in result.message


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("capacities", "reason"),
    [
        ([4, 4, 4, 4, 4, 4], "flour needs room for 5 boxes, and no location holds more than 4"),
        ([5, 3, 3, 3, 3, 3], "2 products (flour, buns) fit only 1 location (A1)"),
    ],
)
def test_an_infeasible_case_says_why(tiny, method, capacities, reason):
    result = solve_slotting(tiny.replace(capacities=dict(zip(tiny.storage, capacities, strict=True))), method)
    assert (result.status, result.objective) == ("infeasible", None)
    assert reason in result.message


def test_too_few_locations_are_counted(tiny):
    case = Case.on_floor(tiny.floor, ["A1", "A2"], weights=tiny.weights, tours=tiny.tours)
    assert "4 products are ordered, and the floor has 2 locations" in solve_slotting(case).message


def test_a_model_too_large_for_memory_is_refused(bakery):
    with pytest.raises(InputError, match="Use the method"):
        solve_slotting(bakery, "slaupr")


def test_a_model_that_cannot_be_built_in_time_is_not_begun():
    result = solve_slotting(generate.slotting_case(121, 30, 4), "slaupr", time_limit=1)
    assert result.status == "unknown" and "Allow more time" in result.message
