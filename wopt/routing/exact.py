"""The method `exact`: the dynamic programme, or CP-SAT where too many picks tie in weight."""

from wopt.routing.dynamic import shortest_order, weight_classes
from wopt.routing.rules import picker_rule
from wopt.routing.stops import Stops, Walk
from wopt.runtime.run import Run

LARGEST_DP_CLASS = 10  # past this, CP-SAT is quicker than Held-Karp


def exact_walk(stops: Stops, run: Run) -> Walk:
    largest = max(map(len, weight_classes(stops.weights)))
    if largest > LARGEST_DP_CLASS:
        from wopt.routing.circuit import circuit_walk  # OR-Tools is slow to import

        return circuit_walk(stops, run)
    if largest > 1 and run.over:
        return picker_rule(stops, run)
    cost, order = shortest_order(stops.times, stops.weights)
    return Walk(order, cost)
