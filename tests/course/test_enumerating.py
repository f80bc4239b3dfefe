import cvxpy as cp
import pytest

from wopt import milp
from wopt.course.enumerating import allowed_besides, every_split_walk, every_walk
from wopt.course.tasks import Counterexample
from wopt.generate import pallet_case
from wopt.routing import PER, RoutingModel


def test_walks_and_split_walks_are_all_that_per_allows_without_its_subtour_block():
    model = RoutingModel(pallet_case(4, tied=4), formulation=PER.without("subtours"))
    walks, split = every_walk(4), every_split_walk(4)
    assert (len(walks), len(split)) == (24, 20)  # the 44 derangements of five places
    assert allowed_besides(model.problem.constraints, model.u[0], walks + split) is None
    assert (allowed_besides(model.problem.constraints, model.u[0], walks + split[1:]) == split[0]).all()


def test_a_solve_that_is_cut_short_passes_nothing(monkeypatch):
    monkeypatch.setattr(milp, "solve", lambda problem: milp.Outcome("unknown"))
    with pytest.raises(Counterexample, match="stopped"):
        allowed_besides([], cp.Variable((3, 3), boolean=True), every_walk(2))
