"""Checks for lesson 14: symmetry, and a stronger order model."""

from functools import partial
from itertools import combinations_with_replacement, permutations, product
from typing import Any

import cvxpy as cp
import numpy as np
from scipy.optimize import linear_sum_assignment

from wopt import plots
from wopt.batching import WeekData
from wopt.course.cases import small_week
from wopt.course.probing import allows, constraints_of
from wopt.course.tasks import Counterexample, task


@task("14.1", "code", cases=8)
def first_days(answer: Any, seed: int) -> None:
    data = WeekData(small_week(seed, days=4, products=3))
    boxes, supply = data.boxes, np.random.default_rng(seed).integers(0, 3, data.supply.shape)
    first = np.asarray(answer(boxes.copy(), supply.copy()))
    if first.shape != (boxes.shape[1],) or not np.isin(first, range(1, data.days + 2)).all():
        raise Counterexample(
            f"Return a day from 1 to {data.days + 1} for each of the {boxes.shape[1]} pallets, not {first.tolist()}."
        )
    for pallet, day in zip(boxes.T, first.astype(int).tolist(), strict=True):
        said = f"With supply = {supply.tolist()}, you give day {day} to a pallet with boxes {pallet.tolist()}"
        if day <= data.days and (supply[:, :day].sum(axis=1) < pallet).any():
            raise Counterexample(f"{said}. Its boxes are not all there by then.")
        if day > 1 and (supply[:, : day - 1].sum(axis=1) >= pallet).all():
            raise Counterexample(f"{said}. It could be picked sooner.")


@task("14.2", "model", cases=3)
def one_plan_of_each_family(answer: Any, seed: int) -> None:
    rng, pallets = np.random.default_rng(seed), 6
    size, days = ((3, 3), (2, 5), (3, 4))[seed % 3]
    twins = sorted(rng.choice(pallets, size, replace=False).tolist())
    r = cp.Variable((pallets, days), boolean=True)
    constraints = constraints_of(answer(r, twins.copy()))
    for family in [*combinations_with_replacement(range(1, days + 1), size), (0,) * size]:
        plan, kept = rng.integers(0, days + 1, pallets), []
        for member in sorted(set(permutations(family))):
            plan[twins] = member
            if allows(constraints, {r: plan[:, None] == np.arange(1, days + 1)}):
                kept.append(plan.tolist())
        if len(kept) != 1:
            said = (
                f"allow both {kept[0]} and {kept[1]}, which differ only by swapping twins"
                if kept
                else f"forbid {plan.tolist()} and every other plan of its family"
            )
            raise Counterexample(
                f"The twins are pallets {twins}. A plan lists each pallet's day, with 0 for not picked.\n"
                f"Your constraints {said}."
            )


def _fit(first: np.ndarray, last: np.ndarray, limit: int) -> bool:
    """Whether each pallet can be matched to a place of its own on one of its days."""
    places = np.repeat(np.arange(1, last.max(initial=0) + 1), limit)
    barred = (places < first[:, None]) | (places > last[:, None])
    return len(first) <= len(places) and not barred[linear_sum_assignment(barred)].any()


def _windows(first: np.ndarray, last: np.ndarray, labels: list[str], limit: int) -> Any:
    ax = plots.panels(size=(8, 1.6 + 0.4 * len(first)))
    ax.barh(range(len(first)), (last - first + 1).clip(0), 0.6, first - 0.5, color=plots.COLOURS["blue"])
    for pallet in np.flatnonzero(first > last):
        ax.text(0.6, pallet, f"none: first day {first[pallet]}, due on day {last[pallet]}", va="center")
    ax.set_yticks(range(len(first)), labels)
    ax.set_xticks(range(1, last.max() + 1))
    ax.set(xlabel="day", xlim=(0.5, last.max() + 0.5), title=f"The days open to each pallet, with Q = {limit}")
    ax.set_ylim(len(first) - 0.5, -0.5)
    return ax


@task("14.3", "model", cases=8)
def windows(answer: Any, seed: int) -> None:
    rng, orders, limit = np.random.default_rng(seed), 5, 1 + seed % 2
    order_of = np.repeat(np.arange(orders), rng.integers(1, limit + 2, orders))
    due = rng.integers(2, 5, orders)
    last = due[order_of]
    first = (last - rng.integers(0, 3, len(last))).clip(1)
    if seed % 4 == 3:
        first[-1] = last[-1] + rng.integers(1, 3)  # its boxes come too late
    y = cp.Variable(orders, boolean=True)
    constraints = constraints_of(answer(y, order_of.copy(), first.copy(), due.copy(), limit))
    if any(variable.id != y.id for constraint in constraints for variable in constraint.variables()):
        raise Counterexample("Use no variable but y. The order model is fast because it has none for pallets.")
    for choice in sorted(product((0, 1), repeat=orders), key=sum):
        ships = np.array(choice, dtype=bool)[order_of]
        fits = _fit(first[ships], last[ships], limit)
        if allows(constraints, {y: choice}) != fits:
            said = "forbid {}, whose pallets can all be given days" if fits else "allow {}, whose pallets do not fit"
            labels = [f"pallet {p}, order {order_of[p]}" for p in np.flatnonzero(ships)]
            raise Counterexample(
                f"Your constraints {said.format(f'y = {list(choice)}')}.\n"
                f"order_of = {order_of.tolist()}, first = {first.tolist()}, due = {due.tolist()}, Q = {limit}",
                partial(_windows, first[ships], last[ships], labels, limit),
            )
