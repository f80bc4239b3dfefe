"""Read a case's locations, and get its travel times from a matrix, a floor map or coordinates."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from wopt import limits
from wopt.data.case import DEPOT
from wopt.data.floor import Floor
from wopt.errors import InputError, some
from wopt.files.findings import Findings
from wopt.files.names import column_named
from wopt.files.options import Options
from wopt.files.rows import LARGEST_NUMBER, Notation, Row, filled_rows, location_name, rows_of
from wopt.files.sheets import HEADER_WITHIN, Sheet

Point = tuple[float, float]


def read_locations(sheet: Sheet, options: Options, findings: Findings) -> dict[str, Row]:
    """Each location's row, the depot's first."""
    rows: dict[str, Row] = {}
    for row in rows_of(sheet, ["location"], ["x", "y", "capacity"], options, findings):
        with findings.noting():
            rows[row.new("location", rows)] = row
    if len(rows) > limits.LOCATIONS + 1:
        raise InputError(
            f"{sheet.name}: it has {len(rows):,} locations, and the limit of every method is {limits.LOCATIONS:,}. "
            "Make a case of each zone, or treat the shelves of one rack as one location."
        )
    if DEPOT not in rows:
        findings.problems.append(f"{sheet.name}: no location is named {DEPOT}. Add one: tours start and end there.")
    return dict(sorted(rows.items(), key=lambda entry: entry[0] != DEPOT))


def read_geometry(
    rows: dict[str, Row], matrix: Sheet | None, drawing: Sheet | None, options: Options, findings: Findings
) -> dict[str, Any]:
    capacities = {name: findings.attempt(row.whole, "capacity") for name, row in rows.items() if row.has("capacity")}
    times = matrix and findings.attempt(_read_matrix, matrix, list(rows), options, findings)
    floor = drawing and Floor.from_text("\n".join("".join(row[:1]) for row in drawing.rows), drawing.name)
    xy: dict[str, Any] = {}
    if floor:
        xy = {name: findings.attempt(_cell_on, floor, name, row) for name, row in rows.items()}
    elif not matrix and not any(row.has("x") or row.has("y") for row in rows.values()):
        first = next(iter(rows.values()), None)
        if first:
            raise first.error("nothing says where the locations are. Add x and y, travel times or a floor map.")
    elif not matrix or all(row.has("x") and row.has("y") for row in rows.values()):
        xy = {name: tuple(findings.attempt(row.number, axis, -np.inf) for axis in "xy") for name, row in rows.items()}
    if not matrix and not findings.problems:
        times = implied_times(list(xy.values()), floor)
    return {"locations": tuple(rows), "times": times, "xy": xy, "floor": floor, "capacities": capacities}


def implied_times(points: Sequence[Point], floor: Floor | None) -> np.ndarray:
    """The times of a case without a matrix: walks on the floor map, or else rectilinear distances."""
    if floor:
        return floor.travel_times([(round(x), round(y)) for x, y in points])
    x, y = np.array(points, dtype=float).T
    return abs(x[:, None] - x) + abs(y[:, None] - y)


def _cell_on(floor: Floor, name: str, row: Row) -> Point:
    if row.has("x") or row.has("y"):
        cell = row.whole("x"), row.whole("y")
        if floor.symbols.get(cell, "#") == "#":
            raise row.error(
                f"x={cell[0]}, y={cell[1]} is a wall or lies outside the floor map. Count from 0 at the bottom left."
            )
    elif name in floor.locations:
        cell = floor.locations[name]
    else:
        raise row.error(f"{name} is not on the floor map. Give x and y, or use its names: {some(floor.locations)}.")
    try:
        floor.stand(cell)
    except InputError:
        raise row.error(f"{name} is walled in. Draw an aisle that leads there from the depot, and back.") from None
    return cell


def _read_matrix(sheet: Sheet, locations: list[str], options: Options, findings: Findings) -> np.ndarray | None:
    rows, known = filled_rows(sheet), set(locations)
    folded = {name.casefold(): name for name in locations}
    spelling = folded if len(folded) == len(known) else {}  # a header's letter case matters only where ids need it
    headers = [[spelling.get(c.casefold(), location_name(c)) for c in cells] for _, cells in rows[:HEADER_WITHIN]]
    top = max(range(len(headers)), key=lambda number: len(known.intersection(headers[number])))
    (place, _), header, body = rows[top], headers[top], rows[top + 1 :]
    label = next((i for i, name in enumerate(header) if name not in known and column_named(name) == "location"), 0)
    column = {name: number for number, name in enumerate(header) if number != label}
    if missing := [name for name in locations if name not in column]:
        findings.problems.append(f"{place}: there is no column for {some(missing)}. Add one for each location.")
    if twice := [
        name for number, name in enumerate(header) if name in known and column.get(name, number) > number != label
    ]:
        findings.problems.append(f"{place}: there are two columns for {some(twice)}. Remove one.")
    present = [name for name in locations if name in column]
    notation = Notation.of(sheet, (cell for _, cells in body for i, cell in enumerate(cells) if i != label), options)
    wanted, times = [column[name] for name in present], dict[str, Any]()
    for place, cells in body:
        with findings.noting():
            start = Row(place, {"location": "".join(cells[label : label + 1])}).new("location", times)
            times[start] = None
            if start not in known:
                continue
            if len(cells) <= max(wanted, default=0) or (sheet.delimiter and any(cells[len(header) :])):
                raise InputError(f"{place}: it has {len(cells)} cells, and the header {len(header)}. Even them up.")
            row = Row(
                place, {f"the time to {name}": cells[i] for name, i in zip(present, wanted, strict=True)}, notation
            )
            times[start] = _read_times(row, f"the time to {start}", findings)
    if missing := [name for name in locations if name not in times]:
        raise InputError(f"{sheet.name}: there is no row for {some(missing)}. Add one for each location.")
    return None if findings.problems else np.array([times[name] for name in locations])


def _read_times(row: Row, diagonal: str, findings: Findings) -> Any:
    if row.cells.get(diagonal) in ("", "-"):
        row.cells[diagonal] = "0"
    joined = "".join(row.cells.values())
    points_are_decimal = (row.notation.given or row.notation.evident or row.notation.usual) == "."
    if joined.isascii() and (joined.replace(".", "") if points_are_decimal else joined).isdigit():
        try:  # plain numbers, many times faster
            if (times := np.array(list(row.cells.values()), dtype=float)).max() <= LARGEST_NUMBER:
                return times
        except ValueError:
            pass
    return [findings.attempt(row.number, column) for column in row.cells]
