"""Each rule is broken on its own, in a plan that was valid."""

from dataclasses import replace

import pytest

import wopt
from wopt import PalletDay, PlanError, Result, Route

from builders import week_of

FIRST, SECOND = Route("O1", None, ("A3", "B3", "A1", "B1")), Route("O2", None, ("A3", "B1"))


@pytest.fixture
def walked(tiny):
    plan = {"objective": 44, "assignment": dict(tiny.slotting), "routes": (FIRST, SECOND)}
    result = Result(case=tiny, problem="slotting", method="by hand", status="feasible", **plan)
    wopt.verify_slotting(tiny, result)
    wopt.verify_routing(tiny, result)
    return result


@pytest.mark.parametrize("verify", [wopt.verify_routing, wopt.verify_slotting])
@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"routes": (FIRST,)}, "no route for O2"),
        ({"routes": (FIRST, SECOND, SECOND)}, "given twice"),
        ({"routes": (FIRST, Route("O2", None, ("B1", "A3")))}, "crushes"),
        ({"routes": (FIRST, Route("O2", None, ("A3",)))}, "once at each"),
        ({"routes": (FIRST, Route("O2", None, ("A3", "A3", "B1")))}, "once at each"),
        ({"routes": (FIRST, Route("O2", None, ("A3", "A2")))}, "once at each"),
        ({"objective": 43}, "costs 44"),
        ({"bound": 45}, "lies above"),
        ({"status": "optimal", "bound": 40}, "called optimal"),
        ({"status": "optimal"}, "called optimal"),
    ],
)
def test_broken_routes(tiny, walked, verify, change, complaint):
    with pytest.raises(PlanError, match=complaint):
        verify(tiny, replace(walked, **change))


@pytest.mark.parametrize(
    ("moves", "complaint"),
    [
        ({"bread": "A3"}, "share A3"),
        ({"bread": "depot"}, "no storage location"),
        ({"bread": "Z9"}, "no storage location"),
        ({"flour": "B1", "wafers": "A3"}, "5 boxes of flour do not fit B1"),
    ],
)
def test_broken_slottings(tiny, walked, moves, complaint):
    with pytest.raises(PlanError, match=complaint):
        wopt.verify_slotting(tiny, replace(walked, assignment={**walked.assignment, **moves}))


def test_a_products_own_capacity_overrides_the_locations(tiny, walked):
    with pytest.raises(PlanError, match="wafers do not fit B1"):
        wopt.verify_slotting(tiny.replace(product_capacities={("B1", "wafers"): 2}), walked)


@pytest.mark.parametrize(
    ("days", "late", "complaint"),
    [
        ([("A", "1", 1), ("A", "2", 2), ("B", "1", 2)], 0, "Day 2 has 2 pallets"),
        ([("A", "1", 1)], 1, "only in part"),
        ([("A", "1", 1), ("A", "1", 2)], 1, "picked twice"),
        ([("A", "1", 1), ("A", "2", 3)], 1, "due on day 2"),
        ([("A", "1", 0), ("A", "2", 2)], 1, "due on day 2"),
        ([("A", "1", 2), ("A", "2", 1)], 1, "Day 1 is short of b by 1"),  # b arrives on day 1, for day 2
        ([("A", "1", 1), ("A", "2", 2), ("B", "1", 3)], 0, "Day 3 is short of a by 1"),
        ([("A", "1", 1), ("A", "2", 2)], 0, "costs 1"),
    ],
)
def test_broken_weeks(days, late, complaint):
    case = week_of({"A": [{"a": 2}, {"b": 1}], "B": [{"a": 1}]}, {"A": 2, "B": 3}, {("a", 0): 2, ("b", 1): 1})
    valid = (PalletDay("A", "1", 1), PalletDay("A", "2", 2))
    result = Result(case=case, problem="batching", method="by hand", status="feasible", objective=1, schedule=valid)
    wopt.verify_batching(case, result, 1)
    with pytest.raises(PlanError, match=complaint):
        wopt.verify_batching(case, replace(result, objective=late, schedule=[PalletDay(*d) for d in days]), 1)
