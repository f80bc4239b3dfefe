"""A tour as CP-SAT's circuit constraint: an exact TSP method, for weight classes of any size."""

import math
from itertools import pairwise

import numpy as np
from ortools.sat.python import cp_model

from wopt.data.whole_numbers import whole_number_scale
from wopt.routing.dynamic import weight_classes
from wopt.routing.stops import Stops, Walk
from wopt.runtime.run import Run


def circuit_walk(stops: Stops, run: Run) -> Walk:
    """The shortest walk on which weights never rise; at a limit, the best one found, with a bound."""
    classes = weight_classes(stops.weights)
    first = _greedy_order(stops.times, classes)
    if run.over:
        return Walk(first)
    scale = whole_number_scale(stops.times)
    # Rounding down keeps the bound valid for times with endless decimals.
    cost = np.floor(stops.times * scale + 1e-6).astype(np.int64)

    model = cp_model.CpModel()
    legs = [(i, j) for tied in classes for i in tied for j in tied if i != j]
    legs += [(i, j) for heavy, light in pairwise([[0], *classes, [0]]) for i in heavy for j in light]
    walked = {leg: model.new_bool_var("") for leg in legs}
    model.add_circuit([(i, j, arc) for (i, j), arc in walked.items()])
    model.minimize(cp_model.LinearExpr.weighted_sum([*walked.values()], [int(cost[leg]) for leg in legs]))
    hinted = set(pairwise([0, *first, 0]))
    for leg, arc in walked.items():
        model.add_hint(arc, leg in hinted)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1  # one worker repeats exactly
    solver.parameters.linearization_level = 2  # subtour cuts in the LP
    solver.parameters.random_seed = run.seed
    solver.parameters.catch_sigint_signal = False  # it would not hand the signal back to Python
    if run.remaining < math.inf:
        solver.parameters.max_time_in_seconds = run.remaining
    statuses: list[object] = []
    run.supervise([lambda: statuses.append(solver.solve(model))], solver.stop_search)
    if not statuses or statuses[0] not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return Walk(first)
    onward = {i: j for (i, j), arc in walked.items() if solver.boolean_value(arc)}
    order = [onward[0]]
    while onward[order[-1]] != 0:
        order.append(onward[order[-1]])
    return Walk(min(order, first, key=stops.cost), solver.best_objective_bound / scale)


def _greedy_order(times: np.ndarray, classes: list[list[int]]) -> list[int]:
    walk = [0]
    for tied in classes:
        left = list(tied)
        while left:
            walk.append(left.pop(int(times[walk[-1], left].argmin())))
    return walk[1:]
