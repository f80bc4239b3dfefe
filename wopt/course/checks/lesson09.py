"""Checks for lesson 09: reading a solve, completing a start, and searching near a plan."""

from functools import partial
from itertools import permutations
from numbers import Real
from typing import Any

import cvxpy as cp
import numpy as np

from wopt import plots
from wopt.course.cases import small_pallet, small_warehouse
from wopt.course.enumerating import allowed_besides, first_forbidden, legs_of
from wopt.course.probing import constraints_of
from wopt.course.tasks import Counterexample, task
from wopt.data.outcome import TracePoint


@task("09.1", "code", cases=8)
def time_of_the_guarantee(answer: Any, seed: int) -> None:
    # The trace is built backwards from its answer: the bound passes the mark at row `moment`, if there is one.
    rng, rows = np.random.default_rng(seed), 7
    best, target = 10.0 * int(rng.integers(15, 40)), int(rng.choice([10, 20, 25]))
    moment = [int(rng.integers(3, 6)), int(rng.integers(3, 6)), 1, rows][seed % 4]
    mark = best * (100 - target) / 100
    bounds = [mark + 0.5 * (row - moment) + 0.25 for row in range(rows)]
    plans = [best + 30 * max(0, 3 - row) for row in range(rows)] if seed % 4 == 1 else [best + 60] * rows
    heuristic = best + 40 if seed % 4 == 1 else best
    times = (np.cumsum(rng.integers(1, 20, rows)) / 10).tolist()
    trace = [
        TracePoint(times[row], plans[row] if row > 1 else None, bounds[row] if row else None) for row in range(rows)
    ]
    said = answer([tuple(point) for point in trace], heuristic, target)
    if said is not None and not isinstance(said, Real):
        raise Counterexample("Return a number of seconds, or None.")
    if said != (times[moment] if moment < rows else None):
        if said is not None and said not in times:
            fault = "That is not the time of any row."
        elif said is not None and times.index(said) < moment:
            fault = "At that time the guarantee does not hold yet."
        else:
            fault = "The guarantee holds sooner than that." if said is not None else "But the guarantee does come."
        shown = "\n".join(str(tuple(point)) for point in trace)
        raise Counterexample(
            f"With heuristic = {heuristic:g} and target = {target} you return {said}. {fault} The trace:\n{shown}"
        )


@task("09.2", "code")
def flows_of_a_start(answer: Any, seed: int) -> None:
    rng, storage = np.random.default_rng(seed), 5 + seed % 2
    case, n = small_pallet(seed, storage, classes=1), storage + 1
    stops = rng.permutation(range(1, n))[: [3, 4, 2, 1, 5][seed % 5]].tolist()
    u, g = legs_of(n, (0, *stops)), np.asarray(answer(list(stops), n), dtype=float)
    if g.shape != (n, n) or not np.isfinite(g).all():
        raise Counterexample(f"With n = {n}, return an array of {n} by {n} numbers.")
    names = [f"{j} ({name})" if j else "0 (the depot)" for j, name in enumerate(case.locations)]
    faults = [f"the flow from {names[i]} to {names[j]} is negative" for i, j in np.argwhere(g < -1e-6)]
    faults += [f"tokens go home from {names[i]}, but column 0 must be 0" for i in np.flatnonzero(g[:, 0] > 1e-6)]
    faults += [
        f"(3.21) does not allow a flow of {g[i, j]:g} from {names[i]} to {names[j]}"
        for i, j in np.argwhere(g > len(stops) * u + 1e-6)
    ]
    kept = g.sum(axis=0) - g[:, 1:].sum(axis=1)
    faults += [
        f"tokens in less tokens out is {kept[i]:g} at {names[i]}, which breaks (3.22)"
        for i in range(1, n)
        if abs(kept[i] - u[1:, i].sum()) > 1e-6
    ]
    if faults:
        raise Counterexample(f"For the stops {stops}, {faults[0]}.", partial(plots.flow, case, u, g, case.locations))


@task("09.3", "model", cases=4)
def near_a_plan(answer: Any, seed: int) -> None:
    rng, products, moves = np.random.default_rng(seed), 3 + seed % 2, [2, 2, 1, 3][seed % 4]
    case = small_warehouse(seed, locations=5, products=products)
    t, home = np.array(case.times[1:, 1:]), rng.permutation(5)[:products]
    reach = float(np.quantile(t[:, home][t[:, home] > 0], 0.7, method="lower"))
    e, places = cp.Variable((5, products), boolean=True), np.eye(5)
    returned = constraints_of(answer(e, places[:, home], t.copy(), moves, reach))
    constraints = [cp.sum(e, axis=0) == 1, cp.sum(e, axis=1) <= 1, *returned]
    near = [
        places[:, where]
        for where in permutations(range(5), products)
        if np.count_nonzero(home != where) <= moves and t[home, where].max() <= reach
    ]
    wrong, said = first_forbidden(constraints, e, near), "forbid"
    if wrong is None:
        wrong, said = allowed_besides(constraints, e, near), "allow"
    if wrong is not None:
        changes = [
            f"product {k} moves from row {a} to row {b} ({t[a, b]:g} s)"
            for k, (a, b) in enumerate(zip(home, wrong.argmax(axis=0), strict=True))
            if a != b
        ]
        raise Counterexample(
            f"With moves = {moves} and reach = {reach:g}, your constraints {said} the slotting in which "
            f"{', '.join(changes) or 'nothing moves'}."
        )
