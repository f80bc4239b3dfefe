"""Two published formats for single tours: TSPLIB, and Heßler and Irnich's single-block warehouses."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from wopt import limits
from wopt.data.aisles import distances
from wopt.data.case import DEPOT, Case
from wopt.data.tour import Tour
from wopt.errors import InputError
from wopt.files.sheets.text import read_text
from wopt.files.tables.numbers import Notation

_SETTING = re.compile(r"([A-Z_]+)\s*:(.*)")
_SECTION = re.compile(r"([A-Z_]+_SECTION)\s*:?")
Words = list[tuple[str, list[str]]]  # each row's place, and its words


class Row(NamedTuple):
    """Named words, and where they stand."""

    place: str
    cells: dict[str, str]

    def error(self, cause: str) -> InputError:
        return InputError(f"{self.place}: {cause}")

    def text(self, name: str) -> str:
        if not self.cells.get(name):
            raise self.error(f"{name} is empty. Fill it in.")
        return self.cells[name]

    def number(self, name: str, least: float = 0) -> float:
        return self._read(Notation().number, name, least)

    def whole(self, name: str, least: int = 0) -> int:
        return int(self._read(Notation().whole, name, least))

    def _read(self, read: Callable[[str, str, float], float], name: str, least: float) -> float:
        text = self.text(name)
        try:
            return read(text, name, least)
        except InputError as error:
            raise self.error(str(error)) from None


def is_published(file: Path) -> bool:
    """Both formats open with settings, a line each."""
    try:
        with file.open("rb") as opened:
            start = opened.read(20_000).replace(b"\0", b"")
    except OSError:
        return False
    return bool(re.search(rb"(?m)(?:^|\r|\xbf|\xfe)\s*(?:TYPE|DIMENSION|NUM_AISLES)\s*:", start))


def read_published(file: Path) -> Case:
    """One tour in which all weights are equal."""
    settings: dict[str, str] = {}
    sections: dict[str, Words] = {}
    rows: Words = []
    for number, line in enumerate(map(str.strip, read_text(file).splitlines()), start=1):
        if line == "EOF":
            break
        if section := _SECTION.fullmatch(line):
            rows = sections.setdefault(section[1], [])
        elif setting := _SETTING.fullmatch(line):
            settings[setting[1]] = setting[2].strip()
        elif line:
            rows.append((f"{file.name}, row {number}", line.split()))
    header = Row(file.name, settings)

    def section_rows(name: str) -> Words:
        if not sections.get(name):
            raise header.error(f"{name} is missing or empty.")
        return sections[name]

    if "NUM_AISLES" in settings:
        return _single_block(file.stem, header, section_rows)
    if settings.get("TYPE", "").split()[:1] not in (["TSP"], ["ATSP"]):
        raise header.error(
            "this is not a case. Give a file of order lines, a workbook, a folder, a TSPLIB file of type TSP or ATSP, "
            "or a single-block file of Heßler and Irnich."
        )
    if "FIXED_EDGES_SECTION" in sections:
        raise header.error("fixed edges are not supported.")
    return _tsplib(file.stem, header, section_rows)


def _one_tour(name: str, stops: Sequence[str], times: np.ndarray, points: Sequence[Sequence[float]]) -> Case:
    return Case(
        name=name,
        locations=(DEPOT, *stops),
        times=times * ~np.eye(len(times), dtype=bool),
        xy={location: (x, y) for location, (x, y) in zip((DEPOT, *stops), points, strict=False)},
        weights=dict.fromkeys(stops, 1.0),
        slotting={stop: stop for stop in stops},
        tours=(Tour(name, None, dict.fromkeys(stops, 1)),),
    )


def _pairs(place: str, words: list[str]) -> Row:
    return Row(place, dict(zip(words[::2], words[1::2], strict=False)))


def _single_block(name: str, header: Row, section: Callable[[str], Words]) -> Case:
    if header.text("LAYOUT") != "single-block" or header.text("DEPOT_LOCATION") not in ("top", "bottom"):
        raise header.error("only the single-block layout with a depot at the top or the bottom is supported.")
    aisles, cells = header.whole("NUM_AISLES", 1), header.whole("NUM_CELLS", 1)
    across, along = header.number("DISTANCE_AISLE_TO_AISLE"), header.number("DISTANCE_CELL_TO_CELL")
    bottom = header.number("DISTANCE_BOTTOM_TO_CELL")
    top = bottom + (cells - 1) * along + header.number("DISTANCE_TOP_TO_CELL")
    shelved: dict[str, list[tuple[int, int]]] = {}
    for row in (_pairs(*words) for words in section("SKU_SECTION")):
        if row.whole("AISLE") >= aisles or row.whole("CELL") >= cells:
            raise row.error(f"the block has {aisles} aisles of {cells} cells, both counted from 0.")
        shelved.setdefault(row.text("ID"), []).append((row.whole("AISLE"), row.whole("CELL")))
    points = {}
    for row in (_pairs(*words) for words in section("ORDER_SECTION")):
        places = set(shelved.get(row.text("ID"), ()))
        if len(places) != 1:
            raise row.error(f"article {row.text('ID')} lies in {len(places)} places, and must lie in one.")
        ((aisle, cell),) = places
        points[f"{aisle}-{cell}"] = (aisle * across, bottom + (cells - 1 - cell) * along)  # cell 0 is at the top
    depot = (header.whole("DEPOT_AISLE") * across, top if header.text("DEPOT_LOCATION") == "top" else 0.0)
    times, spur = distances([depot, *points.values()], (0, top)), header.number("DISTANCE_TOP_OR_BOTTOM_TO_DEPOT")
    times[0] += spur
    times[:, 0] += spur
    return _one_tour(name, list(points), times, [depot, *points.values()])


def _tsplib(name: str, header: Row, section: Callable[[str], Words]) -> Case:
    """Node 1 is the depot, and the other nodes keep their numbers."""
    nodes, kind = header.whole("DIMENSION", 2), header.text("EDGE_WEIGHT_TYPE")
    if nodes > limits.STOPS_A_TOUR:
        raise header.error(f"it has {nodes:,} nodes, and a tour may have {limits.STOPS_A_TOUR:,}.")
    stops = [str(node) for node in range(2, nodes + 1)]
    if kind == "EXPLICIT":
        return _one_tour(name, stops, _explicit(header, nodes, section("EDGE_WEIGHT_SECTION")), [])
    if kind not in _METRICS:
        raise header.error(f"EDGE_WEIGHT_TYPE {kind} is not supported. These are: EXPLICIT, {', '.join(_METRICS)}.")
    rows = [
        Row(place, dict(zip(("node", "x", "y"), words, strict=False))) for place, words in section("NODE_COORD_SECTION")
    ]
    rows.sort(key=lambda row: row.whole("node"))
    if [row.whole("node") for row in rows] != list(range(1, nodes + 1)):
        raise header.error(f"NODE_COORD_SECTION must list the nodes 1 to {nodes}, once each.")
    points = np.array([(row.number("x", -np.inf), row.number("y", -np.inf)) for row in rows])
    return _one_tour(name, stops, _METRICS[kind](points), points.tolist())


def _explicit(header: Row, nodes: int, rows: Words) -> np.ndarray:
    values = [Row(place, {"a weight": word}).number("a weight", -np.inf) for place, words in rows for word in words]
    layout, times = header.text("EDGE_WEIGHT_FORMAT"), np.zeros((nodes, nodes))
    triangle = re.fullmatch("(UPPER|LOWER)(_DIAG)?_(ROW|COL)", layout)
    if not triangle and layout != "FULL_MATRIX":
        raise header.error(f"EDGE_WEIGHT_FORMAT {layout} is not supported.")
    cells = np.nonzero(times == 0)
    if triangle:
        # The upper triangle by columns is the lower one by rows, mirrored.
        skip, upper = int(not triangle[2]), (triangle[1] == "UPPER") == (triangle[3] == "ROW")
        cells = np.triu_indices(nodes, skip) if upper else np.tril_indices(nodes, -skip)
    if len(values) != len(cells[0]):
        raise header.error(f"EDGE_WEIGHT_SECTION has {len(values)} numbers, and {layout} needs {len(cells[0])}.")
    times[cells] = values
    return times + times.T if triangle else times


def _apart(points: np.ndarray) -> np.ndarray:
    return abs(points[:, None] - points)


def _on_the_globe(points: np.ndarray) -> np.ndarray:
    """Coordinates are degrees and minutes. The constants are those of the TSPLIB specification."""
    latitude, longitude = (3.141592 * (np.trunc(points) + 5 * (points - np.trunc(points)) / 3) / 180).T
    east = np.cos(longitude[:, None] - longitude)
    cosine = ((1 + east) * np.cos(latitude[:, None] - latitude) - (1 - east) * np.cos(latitude[:, None] + latitude)) / 2
    return np.floor(6378.388 * np.arccos(cosine.clip(-1, 1)) + 1)


_METRICS: dict[str, Callable[[np.ndarray], np.ndarray]] = {
    "EUC_2D": lambda points: np.floor(np.linalg.norm(_apart(points), axis=2) + 0.5),
    "CEIL_2D": lambda points: np.ceil(np.linalg.norm(_apart(points), axis=2)),
    "MAN_2D": lambda points: np.floor(_apart(points).sum(axis=2) + 0.5),
    "MAX_2D": lambda points: np.floor(_apart(points).max(axis=2) + 0.5),
    "ATT": lambda points: np.ceil(np.sqrt((_apart(points) ** 2).sum(axis=2) / 10)),
    "GEO": _on_the_globe,
}
