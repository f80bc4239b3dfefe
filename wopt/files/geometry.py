"""Read a case's locations, and get its travel times from a matrix, a floor map or coordinates."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from wopt.case import DEPOT
from wopt.errors import InputError, some
from wopt.files.rows import LARGEST_NUMBER, Row, filled_rows, rows_of
from wopt.files.sheets import Sheet
from wopt.floor import Floor

Point = tuple[float, float]


def read_geometry(locations: Sheet, matrix: Sheet | None, drawing: Sheet | None) -> dict[str, Any]:
    rows: dict[str, Row] = {}
    for row in rows_of(locations, ["location"], ["x", "y", "capacity"]):
        rows[row.new("location", rows)] = row
    if DEPOT not in rows:
        raise InputError(f"{locations.name}: no location is named {DEPOT}. Every tour starts and ends there.")
    rows = {DEPOT: rows.pop(DEPOT), **rows}
    floor = drawing and Floor.from_text("\n".join("".join(row[:1]) for row in drawing.rows), drawing.name)
    xy: Mapping[str, Point] = {}
    if floor:
        xy = {name: _cell_on(floor, name, row) for name, row in rows.items()}
    elif not matrix or all(row.has("x") and row.has("y") for row in rows.values()):
        xy = {name: _coordinates(row) for name, row in rows.items()}
    return {
        "locations": tuple(rows),
        "times": _read_matrix(matrix, list(rows)) if matrix else implied_times(list(xy.values()), floor),
        "xy": xy,
        "floor": floor,
        "capacities": {name: row.whole("capacity") for name, row in rows.items() if row.has("capacity")},
    }


def implied_times(points: Sequence[Point], floor: Floor | None) -> np.ndarray:
    """The times of a case without a matrix: walks on the floor map, or else rectilinear distances."""
    if floor:
        return floor.travel_times([(round(x), round(y)) for x, y in points])
    x, y = np.array(points, dtype=float).T
    return abs(x[:, None] - x) + abs(y[:, None] - y)


def _coordinates(row: Row) -> Point:
    if not (row.has("x") and row.has("y")):
        raise row.error("x and y are needed, since the case has neither travel times nor a floor map.")
    return row.number("x", -np.inf), row.number("y", -np.inf)


def _cell_on(floor: Floor, name: str, row: Row) -> Point:
    if row.has("x") or row.has("y"):
        cell = row.whole("x"), row.whole("y")
        if floor.symbols.get(cell, "#") == "#":
            raise row.error(f"x={cell[0]}, y={cell[1]} is a wall or lies outside the floor map.")
    elif name in floor.locations:
        cell = floor.locations[name]
    else:
        raise row.error(f"give x and y, or use the floor map's names: {some(floor.locations)}.")
    try:
        floor.stand(cell)
    except InputError:
        raise row.error(f"{name} is walled in: no aisle leads there from the depot and back.") from None
    return cell


def _read_matrix(sheet: Sheet, locations: list[str]) -> np.ndarray:
    (place, header), *body = filled_rows(sheet)
    if missing := sorted(set(locations) - set(header[1:])):
        raise InputError(f"{place}: there is no column for {some(missing)}.")
    column = {name: number for number, name in enumerate(header) if number}
    if twice := [name for number, name in enumerate(header) if number and name and column[name] != number]:
        raise InputError(f"{place}: there are two columns for {some(twice)}.")
    times: dict[str, np.ndarray] = {}
    known, wanted = set(locations), [column[name] for name in locations]
    for place, cells in body:
        if len(cells) <= max(wanted) or any(cells[len(header) :]):
            raise InputError(f"{place}: it has {len(cells)} cells, and the header has {len(header)}.")
        start = Row(place, {"location": cells[0]}).new("location", times)
        if start in known:
            times[start] = _read_times(place, locations, [cells[number] for number in wanted])
    if missing := [name for name in locations if name not in times]:
        raise InputError(f"{sheet.name}: there is no row for {some(missing)}.")
    return np.array([times[name] for name in locations])


def _read_times(place: str, locations: list[str], cells: list[str]) -> np.ndarray:
    try:
        times = np.array(cells, dtype=float)
        if ((times >= 0) & (times <= LARGEST_NUMBER)).all():
            return times
    except ValueError:
        pass  # the slow way below names the cell
    row = Row(place, {f"the time to {name}": cell for name, cell in zip(locations, cells, strict=True)})
    return np.array([row.number(column) for column in row.cells])
