"""Checks for lesson 06: blocks that allow the true plans, and fewer fractions."""

from functools import partial
from itertools import permutations
from typing import Any

import cvxpy as cp

from wopt import milp, plots
from wopt.course.cases import small_warehouse
from wopt.course.checks.lesson05 import Plans, using_only
from wopt.course.probing import allows
from wopt.course.tasks import Counterexample, task
from wopt.generate.alcove import random_alcove, with_capacity
from wopt.slotting import SLAUPR_V3, SlottingModel

_GAIN = 0.25  # by which a student's cuts must raise the LP bound


@task("06.1", "model")
def repair_the_capped_capacity(answer: Any, seed: int) -> None:
    plans = Plans(small_warehouse(seed, locations=4, products=3), seed)
    Q, v = plans.capacities(), [cp.Variable(plans.e.shape, integer=True, nonneg=True) for _ in plans.d]
    constraints = using_only(answer(list(v), plans.e, plans.d.copy(), Q.copy()), [*v, plans.e])
    if (rows := sum(constraint.size for constraint in constraints)) > Q.size:
        raise Counterexample(f"Your block has {rows} rows. (3.19) has {Q.size} here: one a location and product.")
    for slotting in plans.slottings:
        e, overfull = plans.stored(slotting), plans.overfull(slotting, Q)
        picks = {variable: e * d for variable, d in zip(v, plans.d, strict=True)}
        if allows(constraints, {plans.e: e, **picks}) == bool(overfull):
            asked = "; ".join(f"{tour.label} picks {dict(tour.boxes)}" for tour in plans.case.tours)
            valid = f"forbid a valid plan, in which all products fit: {asked}"
            raise plans.objection(f"allow {overfull}" if overfull else valid, slotting)
        if overfull:
            continue
        product, empty = plans.any_of(plans.products), next(j for j in plans.case.storage if j not in slotting.values())
        moved = plans.stored({**slotting, product: empty})
        for share in (0, 0.9):
            shares = share * e + (1 - share) * moved
            if allows(constraints, {plans.e: shares, **picks}):
                raise Counterexample(
                    f"Your constraints let {slotting[product]} supply all of the {product}, "
                    f"though it stores a share of only {share:g}.",
                    partial(plots.stored_shares, plans.case, shares),
                )


@task("06.3", "model", cases=3)
def cuts_that_raise_the_bound(answer: Any, seed: int) -> None:
    plans = Plans(small_warehouse(seed, locations=4, products=3), seed)
    constraints = using_only(answer(list(plans.u), plans.e, plans.d.copy()), [*plans.u, plans.e])
    for slotting in plans.slottings:
        routes = plans.routes(slotting)
        if not allows(constraints, plans.values(slotting, routes)):
            walks = "; ".join(
                f"{t.label} stops at {' → '.join(r)}" for t, r in zip(plans.case.tours, routes, strict=True)
            )
            raise plans.objection(f"forbid a true plan: {walks}", slotting)

    case = with_capacity(random_alcove(seed), "exact")
    model = SlottingModel(case, SLAUPR_V3)
    cuts = using_only(answer(list(model.u), model.e, model.d.copy()), [*model.u, model.e])
    before = model.relax().objective or 0.0
    after = milp.relax(cp.Problem(model.problem.objective, [*model.problem.constraints, *cuts])).objective
    alcove = f'with_capacity(random_alcove({seed}), "exact")'
    if after is None:
        raise Counterexample(f"Your constraints forbid every plan of {alcove}.")
    if after < (1 + _GAIN) * before:
        raise Counterexample(
            f"On {alcove}, the LP bound goes from {before:.1f} s to {after:.1f} s, "
            f"short of {(1 + _GAIN) * before:.1f} s. Here is what the LP still does.",
            partial(plots.arcs, case, model.arcs(0), model.locations, title="The LP's legs for O1"),
        )


@task("06.4", "model", cases=4)
def weight_rule_without_big_m(answer: Any, seed: int) -> None:
    plans = Plans(small_warehouse(seed, locations=5, products=4), seed)
    constraints = using_only(answer(plans.u[0], plans.e, plans.w.copy()), [plans.u[0], plans.e])
    plans.try_weight_rule(constraints, slack=0)
    weights = plans.case.weights
    for light, middle, heavy in permutations(plans.products, 3):
        if weights[light] < weights[middle] < weights[heavy]:
            slotting = plans.any_of(plans.slottings)
            i, j = slotting[heavy], slotting[middle]
            swapped = {**slotting, light: i, heavy: slotting[light]}
            shares = 0.95 * plans.stored(slotting) + 0.05 * plans.stored(swapped)
            if allows(constraints, {plans.e: shares, plans.u[0]: plans.legs([i, j])}):
                raise Counterexample(
                    f"Whole plans are right, but the LP may walk all of the leg {i} → {j}. "
                    f"{j} stores the {middle} ({weights[middle]:g} kg), and {i} hides a share of the lighter "
                    f"{light} ({weights[light]:g} kg) behind the {heavy} ({weights[heavy]:g} kg).",
                    partial(plots.stored_shares, plans.case, shares),
                )
