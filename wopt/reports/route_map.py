"""A pick list's map, as SVG written here: Matplotlib would take minutes over a week's pallets."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import pairwise, takewhile

import numpy as np

from wopt.data.aisles import Point
from wopt.data.case import DEPOT, Case
from wopt.data.floor import WALKABLE

_WIDTH = 100  # the map's longer side, in its own units; the sizes below are in those
_DISC, _STOP_TEXT = 1.5, 1.9
_SMALLEST_TEXT, _LARGEST_TEXT = 0.8, 2.2
_LETTER = 0.62  # its width, by its height
_MARGIN = 5
_STYLE = (
    "<style>svg { font-family: sans-serif } text { text-anchor: middle; dominant-baseline: central }"
    "polyline { fill: none; stroke: #0072B2; stroke-width: .45; stroke-linejoin: round }"
    f".stop {{ font-size: {_STOP_TEXT}px; font-weight: bold }} .disc {{ fill: white; stroke: black; stroke-width: .2 }}"
    ".name { paint-order: stroke; stroke: white; stroke-width: .6 }</style>"
)
Box = tuple[float, float, float, float]  # the middle, and half of the width and height


class RouteMap:
    """The ground is drawn once, and each page refers to it."""

    def __init__(self, case: Case) -> None:
        self.case = case
        crossings = [(case.xy[DEPOT][0], y) for y in case.cross_aisles]
        points = np.array([*(case.floor.symbols if case.floor else case.xy.values()), *crossings], dtype=float)
        self.low, self.high = points.min(axis=0), points.max(axis=0)
        self.scale = _WIDTH / (float(max((self.high - self.low) * (1, 1.4)) + bool(case.floor)) or 1)
        self.racks: dict[Point, list[str]] = {}  # the levels of one rack are one square
        for name in case.storage:
            self.racks.setdefault(self._place(case.xy[name]), []).append(name)
        self.labels = {place: _shared_name(names) for place, names in self.racks.items()}
        self.side = self.scale if case.floor else min(9.0, 0.9 * _closest(list(self.racks)))
        longest = max(map(len, self.labels.values()), default=1)
        self.text = min(_LARGEST_TEXT, self.side / (_LETTER * longest + 0.2))
        self.margin = _MARGIN + self.side / 2

    def ground(self) -> str:
        return f'<svg width="0" height="0" style="position: absolute">{self._definitions()}</svg>'

    def picture(self, stops: Sequence[str]) -> str:
        """One route with its ground, as a file of its own."""
        frame, _, drawing = self.route(stops).partition(">")
        paper = '<rect x="-50%" y="-50%" width="200%" height="200%" fill="white"/>'
        return f'{frame} xmlns="http://www.w3.org/2000/svg">{self._definitions()}{paper}{drawing}'

    def _definitions(self) -> str:
        case, floor = self.case, self.case.floor
        solid = [self._place(cell) for cell, symbol in floor.symbols.items() if symbol not in WALKABLE] if floor else []
        width = (self.high[0] - self.low[0]) * self.scale
        crossings = "".join(f"M0 {self._place((0, y))[1]:g}h{width:g}" for y in case.cross_aisles)
        shapes = [
            f'<path d="{crossings}" stroke="#ddd" stroke-width="1.5"/>',
            f'<path d="{self._squares(place for place in solid if place not in self.racks)}" fill="#ccc"/>',
            f'<path d="{self._squares(self.racks)}" fill="#eee" stroke="#999" stroke-width=".1"/>',
        ]
        labels = (
            f'<g id="labels" paint-order="stroke" stroke="#eee" stroke-width=".5">{"".join(self._rack_labels())}</g>'
        )
        return f'{_STYLE}<defs><g id="ground">{"".join(shapes)}</g>{labels}</defs>'

    def route(self, stops: Sequence[str]) -> str:
        case = self.case
        points = [case.xy[DEPOT]]
        for start, end in pairwise([DEPOT, *stops, DEPOT]):
            points += [*case.path(start, end), case.xy[end]] * (start != end)
        line = " ".join("{:g},{:g}".format(*self._place(point)) for point in points)
        width, height = (self.high - self.low) * self.scale + 2 * self.margin
        view = f"{-self.margin:g} {-self.margin:g} {width:g} {height:g}"
        frame = f'<svg viewBox="{view}" role="img" aria-label="{in_words(stops)}">'
        layers = f'<use href="#ground"/><polyline points="{line}"/><use href="#labels"/>'
        return f"{frame}{layers}{''.join(self._stops(stops, width))}</svg>"

    def _rack_labels(self) -> list[str]:
        """Each rack's name, or where those would be too small to read, what the names of an aisle start with."""
        if self.text >= _SMALLEST_TEXT:
            return [_text(place, name, f'font-size="{self.text:.2f}"') for place, name in self.labels.items()]
        aisles: dict[float, list[str]] = {}
        for (x, _), names in sorted(self.racks.items()):
            aisles.setdefault(x, []).extend(names)
        starts = {x: _common_start(names).rstrip("-_./ ") for x, names in aisles.items() if len(names) > 1}
        sides: dict[str, list[float]] = {}
        for x, start in starts.items():
            sides.setdefault(start[: min(map(len, filter(None, starts.values())), default=0)], []).append(x)
        taken: list[Box] = []
        heads = {(sum(xs) / len(xs), -self.side / 2 - 1.8): name for name, xs in sides.items() if name and len(xs) < 3}
        return [_text(at, name, 'font-size="1.7"') for at, name in heads.items() if _claim(taken, _box(at, name, 1.7))]

    def _stops(self, stops: Sequence[str], width: float) -> Iterable[str]:
        steps: dict[Point, list[int]] = {}
        for step, stop in enumerate(stops, start=1):
            steps.setdefault(self._place(self.case.xy[stop]), []).append(step)
        # On a square with room for both, the disc sits at the side and leaves the rack's name clear.
        shift = self.side / 2 + _DISC / 2 if self.side > 3 * _DISC and self.text >= _SMALLEST_TEXT else 0
        marks = {(x + shift, y): ",".join(map(str, here)) for (x, y), here in steps.items()}
        names = [_shared_name([stops[step - 1] for step in here]) * (not shift) for here in steps.values()]
        marks.setdefault(self._place(self.case.xy[DEPOT]), "★")
        taken = [(*at, max(_DISC, _box(at, text, _STOP_TEXT)[2] + 0.4), _DISC) for at, text in marks.items()]
        for (x, y, half, _), text in zip(taken, marks.values(), strict=True):
            size = f'width="{2 * half:.3g}" height="{2 * _DISC:g}" rx="{_DISC}"'
            yield f'<rect class="disc" x="{x - half:.4g}" y="{y - _DISC:.4g}" {size}/>' + _text(
                (x, y), text, 'class="stop"'
            )
        for (x, y), name in zip(marks, [*names, DEPOT], strict=False):
            half = _box((x, y), name, _STOP_TEXT)[2]
            around = [(x + half + 2, y), (x - half - 2, y), (x, y + 2.8), (x, y - 2.8)]
            places = [at for at in around if half <= at[0] + self.margin <= width - half]
            if name and (at := next((at for at in places if _claim(taken, _box(at, name, _STOP_TEXT))), None)):
                yield _text(at, name, 'class="stop name"')

    def _place(self, point: Point) -> Point:
        x, y = (point[0] - self.low[0]) * self.scale, (self.high[1] - point[1]) * self.scale
        return round(float(x), 2), round(float(y), 2)

    def _squares(self, places: Iterable[Point]) -> str:
        side = round(max(self.side, 0.4), 2)
        return "".join(f"M{x - side / 2:.2f} {y - side / 2:.2f}h{side}v{side}h{-side}z" for x, y in places)


def in_words(stops: Sequence[str]) -> str:
    """The map's alt text, escaped."""
    return escape(f"Map of the route: depot, {', '.join(stops)}, depot")


def _closest(places: list[Point]) -> float:
    """The room that nine squares in ten have."""
    from scipy.spatial import KDTree

    if len(places) < 2:
        return _WIDTH
    return float(np.quantile(KDTree(places).query(places, 2, p=np.inf)[0][:, 1], 0.1))


def _common_start(names: Sequence[str]) -> str:
    return "".join(same[0] for same in takewhile(lambda letters: len(set(letters)) == 1, zip(*names, strict=False)))


def _shared_name(names: Sequence[str]) -> str:
    """A-09-1 and A-09-2 are the rack A-09."""
    start = _common_start(names)
    if len(set(names)) == 1 or start[-1:] in tuple("-_./ "):
        return start if len(set(names)) == 1 else start[:-1]
    return f"{start}…" if len(start) > 1 else f"{names[0]}…"


def _box(at: Point, text: str, size: float) -> Box:
    return at[0], at[1], _LETTER * size * len(text) / 2, size / 2


def _claim(taken: list[Box], box: Box) -> bool:
    """Take the room, if it is free."""
    if any(abs(box[0] - x) < box[2] + across and abs(box[1] - y) < box[3] + down for x, y, across, down in taken):
        return False
    taken.append(box)
    return True


def _text(at: Point, text: str, paint: str) -> str:
    return f'<text x="{at[0]:.4g}" y="{at[1]:.4g}" {paint}>{escape(text)}</text>'
