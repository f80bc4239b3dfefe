"""The textbook routing policies for one block of parallel aisles. They know nothing of weight."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise

from wopt.data.aisles import Point
from wopt.data.case import DEPOT, Case
from wopt.data.tour import Tour
from wopt.errors import InputError, check_choice
from wopt.routing.solve import solve_routing

Pick = tuple[int, int]  # (aisle, depth): aisles count from 0 at the left, depths from 1 at the front
POLICIES = ("s-shape", "return", "midpoint", "largest-gap")


@dataclass(frozen=True)
class ParallelAisles:
    """Aisles between a front and a back cross-aisle. Depths lie one unit apart, and one from either end.

    A point's y is 0 in the front cross-aisle.
    """

    aisles: int
    depth: int
    spacing: float = 3.0  # between neighbouring aisles
    depot_aisle: int = 0  # the depot is at its front end

    def __post_init__(self) -> None:
        if min(self.aisles, self.depth) < 1 or self.spacing <= 0 or not 0 <= self.depot_aisle < self.aisles:
            raise InputError("A block needs aisles, a depth and a spacing above 0, and a depot at an aisle.")

    @property
    def back(self) -> int:
        """The y of the back cross-aisle."""
        return self.depth + 1

    @property
    def depot(self) -> Point:
        return self.depot_aisle * self.spacing, 0

    def point(self, pick: Pick) -> Point:
        return pick[0] * self.spacing, pick[1]

    def walk(self, picks: Iterable[Pick], policy: str) -> list[Point]:
        """The corners of the walk that a policy takes, from the depot and back to it.

        `policy` is one of `POLICIES`, or `optimal` for a proven shortest walk.
        """
        check_choice("policy", policy, (*POLICIES, "optimal"))
        picks = self._checked(picks)
        depths: dict[float, list[int]] = {}
        for pick in picks:
            depths.setdefault(self.point(pick)[0], []).append(pick[1])
        if policy == "optimal":
            corners = self._shortest(picks)
        elif policy == "return" or len(depths) < 2:
            corners = [corner for x, ys in depths.items() for corner in _dip(x, 0, ys)]
        elif policy == "s-shape":
            corners = self._s_shape(depths)
        else:
            corners = self._round_the_block(depths, self._midpoint if policy == "midpoint" else self._gap)
        walk = [self.depot, *corners, self.depot]
        return [walk[0], *(end for start, end in pairwise(walk) if end != start)]

    @staticmethod
    def length(walk: Sequence[Point]) -> float:
        return float(sum(abs(a[0] - b[0]) + abs(a[1] - b[1]) for a, b in pairwise(walk)))

    def case(self, picks: Iterable[Pick]) -> Case:
        """The picks as one tour of equal weights. Each location is named `aisle-depth`."""
        xy = {DEPOT: self.depot, **{f"{a}-{d}": self.point((a, d)) for a, d in self._checked(picks)}}
        stops = list(xy)[1:]
        return Case.on_points(
            xy,
            (0, self.back),
            name="parallel aisles",
            weights=dict.fromkeys(stops, 1.0),
            slotting={stop: stop for stop in stops},
            tours=(Tour("picks", None, dict.fromkeys(stops, 1)),),
        )

    def _checked(self, picks: Iterable[Pick]) -> list[Pick]:
        unique = sorted({(int(aisle), int(depth)) for aisle, depth in picks})
        for aisle, depth in unique:
            if not (0 <= aisle < self.aisles and 1 <= depth <= self.depth):
                raise InputError(
                    f"The pick ({aisle}, {depth}) lies outside aisles 0 to {self.aisles - 1} "
                    f"and depths 1 to {self.depth}."
                )
        return unique

    def _s_shape(self, depths: dict[float, list[int]]) -> list[Point]:
        corners: list[Point] = []
        for number, (x, ys) in enumerate(depths.items()):
            if number % 2:
                corners += [(x, self.back), (x, 0)]
            elif number == len(depths) - 1:  # crossing the last of an odd number would end at the back
                corners += _dip(x, 0, ys)
            else:
                corners += [(x, 0), (x, self.back)]
        return corners

    def _round_the_block(self, depths: dict[float, list[int]], split: Callable[[list[int]], float]) -> list[Point]:
        """Cross the outer aisles. Serve the others from the front up to their split, else from the back."""
        first, *middle, last = depths
        front = {x: _dip(x, 0, [y for y in depths[x] if y <= split(depths[x])]) for x in middle}
        rear = {x: _dip(x, self.back, [y for y in depths[x] if y > split(depths[x])]) for x in middle}
        return [
            *(corner for x in reversed(middle) if x <= self.depot[0] for corner in front[x]),
            *[(first, 0), (first, self.back)],
            *(corner for x in middle for corner in rear[x]),
            *[(last, self.back), (last, 0)],
            *(corner for x in reversed(middle) if x > self.depot[0] for corner in front[x]),
        ]

    def _midpoint(self, _: list[int]) -> float:
        return self.back / 2

    def _gap(self, ys: list[int]) -> float:
        return max(pairwise([0, *ys, self.back]), key=lambda gap: gap[1] - gap[0])[0]

    def _shortest(self, picks: list[Pick]) -> list[Point]:
        if not picks:
            return []
        case = self.case(picks)
        result = solve_routing(case)
        if result.status != "optimal":
            raise InputError(f"No walk through {len(picks)} picks was proven shortest. {result.message}")
        corners: list[Point] = []
        for (x, y), (to_x, to_y) in pairwise(case.xy[s] for s in [DEPOT, *result.routes[0].stops, DEPOT]):
            cross = 0 if y + to_y <= self.back else self.back
            corners += [(to_x, to_y)] if x == to_x else [(x, cross), (to_x, cross), (to_x, to_y)]
        return corners


def _dip(x: float, entry: float, ys: list[int]) -> list[Point]:
    """Into an aisle as far as its farthest pick, and out the same way."""
    return [(x, entry), (x, max(ys, key=lambda y: abs(y - entry))), (x, entry)] if ys else []
