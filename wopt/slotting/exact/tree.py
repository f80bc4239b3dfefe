"""Branch and bound on the layered model's Lagrangian bound."""

import heapq
import math
from dataclasses import dataclass, field

import numpy as np

from wopt.data.outcome import TracePoint
from wopt.runtime.run import Run
from wopt.slotting.data import SlottingData
from wopt.slotting.exact.bounds import cost_grain, quick_bound
from wopt.slotting.exact.branching import Brancher, layers_of, narrow
from wopt.slotting.exact.lagrangian import Prices, raise_bound, surcharges
from wopt.slotting.plans import Tours, route_tours

_ROOT, _NODE = (3000, 0.05), (60, 0.1)  # rounds of pricing, and the weight of the newest paths in the shares
_LEGS_A_CALL = 3e7  # about a tenth of a second between two looks at the clock
_MOST_LEGS = 5e8  # past this, even one round of pricing takes too long
_MOST_BYTES = 4e8  # of waiting nodes; past this the search goes depth first


def can_branch(data: SlottingData) -> bool:
    return _legs(data) <= _MOST_LEGS


def _legs(data: SlottingData) -> int:
    return len(data.lines.product) * len(data.times) ** 2


@dataclass(order=True)
class _Node:
    bound: float
    age: int  # lowest for the newest, so that equal bounds lead to a dive
    allowed: np.ndarray = field(compare=False)
    prices: Prices = field(compare=False)


class Tree:
    """Holds the best plan, and a bound that is valid at every moment. The run's iterations are nodes."""

    def __init__(self, data: SlottingData, run: Run, where: np.ndarray, tours: Tours) -> None:
        self.data, self.run, self.nodes = data, run, 0
        self.where, self.tours = where, tours
        self.cost = sum(data.tour_cost(where, tour) for tour in tours)
        self.grain = cost_grain(data.times)
        self.trace: list[TracePoint] = []
        self._waiting: list[_Node] = []  # a heap
        self._diving: list[_Node] = []  # a stack, used when the heap is full
        self._in_hand = quick_bound(data)  # the bound of the node being worked on

    @property
    def bound(self) -> float:
        least = min([self._in_hand, *(node.bound for node in [*self._waiting[:1], *self._diving])])
        if least > self._cutoff:
            return self.cost
        return min(self.cost, math.ceil(least / self.grain - 1e-4) * self.grain if self.grain else least)

    @property
    def _cutoff(self) -> float:
        """A node whose bound lies above this holds no better plan."""
        return self.cost - max(self.grain * (1 - 1e-4), 1e-7 + 1e-10 * self.cost)

    def solve(self) -> None:
        data, run = self.data, self.run
        self._layers = layers_of(data)
        self._brancher = Brancher(data, self._layers)
        lines, locations = len(self._layers.product), len(data.times)
        prices = Prices(np.zeros(locations), np.zeros((lines, locations)), np.zeros(lines))
        with run.paused():  # to compile
            raise_bound(self._layers, data.fits, prices, prices.agreement.copy(), 0.0, 0.0, 0, 0.0, 0.0)
            surcharges(self._layers, np.zeros_like(data.fits), prices)
        self._waiting.append(_Node(self._in_hand, 0, data.fits.copy(), prices))
        with run.bar("Proving", run.iterations, " nodes") as bar:
            while (self._waiting or self._diving) and not run.over and self.nodes != run.iterations:
                nodes = self._diving or self._waiting
                self._in_hand = nodes[-1 if self._diving else 0].bound
                node = nodes.pop() if self._diving else heapq.heappop(nodes)
                if node.bound <= self._cutoff and not self._explore(node):
                    return
                self._in_hand = math.inf
                self.note()
                bar.set_postfix(best=f"{self.cost:,.0f}", bound=f"{self.bound:,.0f}", refresh=False)
                bar.update()

    def note(self) -> None:
        if not self.trace or self.trace[-1][1:] != (self.cost, self.bound):
            self.trace.append(TracePoint(self.run.elapsed, self.cost, self.bound))

    def _explore(self, node: _Node) -> bool:
        """Close the node or split it. Returns False if the run ended first."""
        self.nodes += 1
        allowed = node.allowed
        if not narrow(allowed):
            return True
        prices = Prices(node.prices.rent * allowed.any(axis=0), node.prices.agreement.copy(), node.prices.once.copy())
        bound, shares = self._price(allowed, prices)
        if bound > self._cutoff:
            return True
        if self.run.over:
            return False
        allowed &= bound + surcharges(self._layers, allowed, prices) <= self._cutoff
        if not narrow(allowed):
            return True
        if allowed.sum() == len(allowed):
            return self._settle(allowed.argmax(axis=1))
        full = len(self._waiting) * (prices.agreement.nbytes + allowed.nbytes + 1000) > _MOST_BYTES
        for number, part in enumerate(reversed(self._brancher.split(allowed, shares))):
            child = _Node(self._in_hand, -2 * self.nodes - number, part, prices)
            if full:
                self._diving.append(child)
            else:
                heapq.heappush(self._waiting, child)
        return True

    def _price(self, allowed: np.ndarray, prices: Prices) -> tuple[float, np.ndarray]:
        rounds, blend = _ROOT if self.nodes == 1 else _NODE
        shares, pace, bound = np.zeros_like(prices.agreement), 0.1, -math.inf
        at_once = max(2, int(_LEGS_A_CALL / _legs(self.data)))
        while rounds > 0 and bound <= self._cutoff and not self.run.over:
            effort = (pace, blend, min(rounds, at_once), self.cost, self._cutoff)
            bound, pace = raise_bound(self._layers, allowed, prices, shares, *effort)
            rounds -= at_once
            self._in_hand = max(self._in_hand, bound)
            self.note()
        return bound, shares

    def _settle(self, where: np.ndarray) -> bool:
        """Every product has its location, so only the order of tied picks is left."""
        tours, proven = route_tours(self.data, where, self.run.part())
        cost = sum(self.data.tour_cost(where, tour) for tour in tours)
        if cost < self.cost:
            self.cost, self.where, self.tours = cost, where, tours
        return proven or not self.run.over  # times with endless decimals leave a gap of rounding alone
