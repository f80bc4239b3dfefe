"""Check routes against the case alone. Nothing here is shared with a solver."""

import math
from collections.abc import Mapping
from itertools import pairwise

from wopt.data.case import Case
from wopt.errors import PlanError
from wopt.result import Result


def verify_routing(case: Case, result: Result, *, heavy_first: bool = True) -> None:
    """Raise `PlanError` unless the routes collect every tour, heavy boxes first, at the cost claimed."""
    if result.has_plan:
        verify_routes(case, case.slotting, result, heavy_first)


def verify_routes(case: Case, stored_at: Mapping[str, str], result: Result, heavy_first: bool) -> None:
    waiting = {(tour.order, tour.pallet): tour for tour in case.tours}
    row = {location: number for number, location in enumerate(case.locations)}
    total = 0.0
    for order, pallet, stops in result.routes:
        tour = waiting.pop((order, pallet), None)
        if tour is None:
            raise PlanError(f"The route for order {order}, pallet {pallet} is unknown or given twice.")
        weight_at = {stored_at.get(product): case.weights[product] for product in tour.boxes}
        if len(stops) != len(tour.boxes) or set(stops) != set(weight_at):
            raise PlanError(f"The route for {tour.label} does not stop once at each of its products.")
        for before, after in pairwise(stops):
            if heavy_first and weight_at[after] > weight_at[before]:
                raise PlanError(f"On {tour.label}, the box from {after} crushes the one from {before}.")
        total += sum(case.times[row[a], row[b]] for a, b in pairwise(["depot", *stops, "depot"]))
    if waiting:
        raise PlanError(f"There is no route for {next(iter(waiting.values())).label}.")
    verify_claims(result, float(total))


def verify_claims(result: Result, cost: float) -> None:
    """The objective, the bound and the word "optimal" must agree with what the plan costs."""

    def equals_cost(value: float | None) -> bool:
        return value is not None and math.isclose(value, cost, rel_tol=1e-8, abs_tol=1e-5)

    if not equals_cost(result.objective):
        raise PlanError(f"The plan claims to cost {result.objective}, but costs {cost}.")
    if result.bound is not None and result.bound > cost and not equals_cost(result.bound):
        raise PlanError(f"The bound {result.bound} lies above the plan's cost of {cost}.")
    if result.status == "optimal" and not equals_cost(result.bound):
        raise PlanError(f"The plan is called optimal, but its bound is {result.bound} and its cost {cost}.")
