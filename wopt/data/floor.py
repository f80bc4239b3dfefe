"""A warehouse floor drawn in text, and the shortest walks across it."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from string import ascii_uppercase
from textwrap import dedent
from typing import Any

import numpy as np

from wopt import limits
from wopt.errors import InputError

Cell = tuple[int, int]  # x from the left, y from the bottom

ONE_WAY = {">": (1, 0), "<": (-1, 0), "^": (0, 1), "v": (0, -1)}
WALKABLE = frozenset(".@") | frozenset(ONE_WAY)
_SIDES = ((-1, 0), (1, 0), (0, -1), (0, 1))
_PACE_LINE = re.compile(r"\s*seconds per step\s*:(.*)", re.IGNORECASE)


@dataclass(frozen=True)
class Floor:
    """A grid of cells: `.` aisle, `#` wall, `@` depot, `<>^v` one-way aisle, `A` to `Z` a rack of that area.

    A picker steps between neighbouring aisle cells, never against an arrow. A rack is served from one
    fixed cell beside it, so that no walk can cut through it.
    """

    rows: tuple[str, ...]
    seconds_per_step: float = 1.0

    @classmethod
    def from_text(cls, text: str, source: str = "floor map") -> "Floor":
        """Read a map. It may open with a line such as `seconds per step: 2`."""
        pace, drawn = 1.0, []
        for number, line in enumerate(text.splitlines(), start=1):
            if setting := _PACE_LINE.fullmatch(line):
                pace = _read_pace(setting[1].strip(), f"{source}, row {number}")
                continue
            for column, symbol in enumerate(line.rstrip(), start=1):
                if symbol not in WALKABLE and symbol not in "# " + ascii_uppercase:
                    raise InputError(
                        f"{source}, row {number}, column {column}: {symbol!r} means nothing on a map. "
                        "Use . (aisle), # (wall), @ (depot), < > ^ v (one way) or A to Z (racks)."
                    )
            drawn.append(line.rstrip())
        picture = dedent("\n".join(drawn)).strip("\n")
        if len(picture) > limits.FLOOR_SQUARES:
            raise InputError(f"{source}: a map may have {limits.FLOOR_SQUARES:,} squares. Draw it more coarsely.")
        if picture.count("@") != 1:
            raise InputError(f"{source}: draw exactly one depot (@); there are {picture.count('@')}.")
        return cls(tuple(picture.split("\n")), pace)

    def to_text(self) -> str:
        pace = np.format_float_positional(self.seconds_per_step, trim="-")
        return "\n".join([f"seconds per step: {pace}", *self.rows]) + "\n"

    def __repr__(self) -> str:
        return self.to_text().rstrip("\n")

    @cached_property
    def symbols(self) -> dict[Cell, str]:
        """What is drawn in each cell, in reading order."""
        top = len(self.rows) - 1
        return {
            (x, top - down): symbol
            for down, row in enumerate(self.rows)
            for x, symbol in enumerate(row)
            if symbol != " "
        }

    @cached_property
    def locations(self) -> dict[str, Cell]:
        """The depot, then the racks, numbered within each area in reading order: A1, A2, ..., B1, ..."""
        racks = [(symbol, cell) for cell, symbol in self.symbols.items() if symbol in ascii_uppercase]
        digits = len(str(max(Counter(area for area, _ in racks).values(), default=1)))
        named = {"depot": next(cell for cell, symbol in self.symbols.items() if symbol == "@")}
        count: Counter[str] = Counter()
        for area, cell in sorted(racks, key=lambda rack: rack[0]):
            count[area] += 1
            named[f"{area}{count[area]:0{digits}}"] = cell
        return named

    def steps(self) -> Iterator[tuple[Cell, Cell]]:
        """The arcs of the floor's graph: every step that a picker may take."""
        for x, y in self._node:
            for dx, dy in _SIDES:
                ends = ((x, y), (x + dx, y + dy))
                if ends[1] in self._node and all(ONE_WAY.get(self.symbols[c]) != (-dx, -dy) for c in ends):
                    yield ends

    def stand(self, cell: Cell) -> Cell:
        """Where the picker stands to serve a cell: the first usable one of left, right, below, above."""
        for dx, dy in ((0, 0), *_SIDES):
            if (cell[0] + dx, cell[1] + dy) in self._reachable:
                return cell[0] + dx, cell[1] + dy
        raise InputError(
            f"The location at x={cell[0]}, y={cell[1]} of the floor map is walled in: "
            "no aisle leads there from the depot and back."
        )

    def travel_times(self, cells: Sequence[Cell]) -> np.ndarray:
        """Seconds of the shortest walk from each of the cells to each other one."""
        from scipy.sparse.csgraph import dijkstra

        nodes = [self._node[self.stand(cell)] for cell in cells]
        parts = (nodes[first : first + 200] for first in range(0, len(nodes), 200))  # to bound the memory
        steps = [dijkstra(self._graph, indices=part, unweighted=True)[:, nodes] for part in parts]
        return np.vstack(steps) * self.seconds_per_step

    def path(self, start: Cell, end: Cell) -> list[Cell]:
        """The cells of a shortest walk. It keeps straight on where it can, as people do."""
        goal = self.stand(end)
        left = _steps_to(self, goal)
        walk, heading = [self.stand(start)], (0, 0)
        while walk[-1] != goal:
            here = walk[-1]
            closer = [c for c in self._onward[here] if left[self._node[c]] < left[self._node[here]]]
            ahead = (here[0] + heading[0], here[1] + heading[1])
            walk.append(ahead if ahead in closer else closer[0])
            heading = (walk[-1][0] - here[0], walk[-1][1] - here[1])
        return walk

    def walk(self, cells: Sequence[Cell]) -> list[Cell]:
        """The cells of a shortest walk that serves the given ones in turn."""
        return [self.stand(cells[0]), *(c for a, b in pairwise(cells) for c in self.path(a, b)[1:])]

    @cached_property
    def _node(self) -> dict[Cell, int]:
        aisle = (cell for cell, symbol in self.symbols.items() if symbol in WALKABLE)
        return {cell: number for number, cell in enumerate(aisle)}

    @cached_property
    def _onward(self) -> dict[Cell, list[Cell]]:
        onward: dict[Cell, list[Cell]] = {cell: [] for cell in self._node}
        for start, end in self.steps():
            onward[start].append(end)
        return onward

    @cached_property
    def _graph(self) -> Any:
        from scipy.sparse import csr_array

        arcs = np.array([(self._node[a], self._node[b]) for a, b in self.steps()], np.int32).reshape(-1, 2)
        return csr_array((np.ones(len(arcs)), (arcs[:, 0], arcs[:, 1])), shape=(len(self._node),) * 2)

    @cached_property
    def _reachable(self) -> frozenset[Cell]:
        from scipy.sparse.csgraph import connected_components

        _, part = connected_components(self._graph, connection="strong")
        home = part[self._node[self.locations["depot"]]]
        return frozenset(cell for cell, node in self._node.items() if part[node] == home)


@lru_cache(maxsize=256)
def _steps_to(floor: Floor, goal: Cell) -> np.ndarray:
    from scipy.sparse.csgraph import dijkstra

    return dijkstra(floor._graph.T, indices=floor._node[goal], unweighted=True)


def _read_pace(text: str, where: str) -> float:
    try:
        pace = float(text.replace(",", "."))
    except ValueError:
        pace = math.nan
    if not 0 < pace < math.inf:
        raise InputError(f"{where}: seconds per step must be a number above 0, not {text!r}.")
    return pace
