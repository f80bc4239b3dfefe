"""A study on disk: `results.csv`, with a row a run, and `study.json`, with what ran them."""

import csv
import io
import json
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from wopt.errors import InputError, check_choice
from wopt.files.samples import course_folder
from wopt.wording import count

FORMAT = 1
RESULTS, ABOUT = "results.csv", "study.json"
_RUN = ("case", "method", "seed", "time_limit", "status", "objective", "bound", "seconds")
_WEEK = ("part", "size", "orders", "opening_stock", "in_transit", "repetition")
_OWN = {
    "slotting": ("part", "size", "scenario", "locations", "orders", "products", "start_objective"),
    "batching": (*_WEEK, "pallets_per_day", "early_orders"),
    "routing": (*_WEEK, "day", "pallets", "most_stops", "tied_pallets"),
}
# The message is last, so a row that was cut off either lacks cells or has all of its figures.
COLUMNS = {name: (*_RUN, *own, "launch", "message") for name, own in _OWN.items()}
_TEXT = ("case", "method", "status", "part", "size", "message")
_FRACTIONAL = ("time_limit", "objective", "bound", "seconds")
_SIZES = ("small", "medium", "medium-1", "medium-2", "large", "six-orders", "week")


@dataclass(frozen=True, repr=False, eq=False)
class Study:
    """`results` has the file's columns and `gap`, in % of the objective: 100 without a bound, none without a plan.

    `launches` holds the options, versions and hardware of each start. A row's `launch` counts them from 1.
    """

    name: str
    results: pd.DataFrame
    launches: tuple[dict[str, Any], ...]

    def __repr__(self) -> str:
        rows = self.results
        failed = int((rows.status == "failed").sum())
        what = f"{count(len(rows), 'run')} of {count(rows.method.nunique(), 'method')}"
        return f"The {self.name} study: {what} on {count(rows.case.nunique(), 'synthetic case')}; {failed:,} failed."


def saved_study(name: str) -> Study:
    """A study that ships with the course: `slotting`, `batching`, `routing`, or the follow-up `slotting-small`."""
    check_choice("study", name, [*COLUMNS, "slotting-small"])
    return read_study(course_folder() / "data" / "studies" / name)


def read_study(folder: str | Path) -> Study:
    """What `wopt study` has written to the folder so far. It may still be running."""
    about = read_about(Path(folder))
    file, columns = Path(folder, RESULTS), COLUMNS[about["study"]]
    rows = pd.DataFrame(whole_rows(file, columns)[0], columns=columns, dtype=str)
    for column in (column for column in columns if column not in _TEXT):
        numbers = pd.to_numeric(rows[column], errors="coerce")
        if (bad := numbers.isna() & (rows[column] != "")).any():
            row = int(bad.argmax())
            raise InputError(f"{file}, row {row + 2}: {column} must be a number, not {rows[column][row]!r}.")
        rows[column] = numbers.astype(float) if column in _FRACTIONAL else numbers
    sizes = list(dict.fromkeys([*_SIZES, *rows["size"]]))
    rows["size"] = pd.Categorical(rows["size"], sizes, ordered=True).remove_unused_categories()
    rows["gap"] = 100 * (rows.objective - rows.bound.fillna(0)).clip(lower=0) / rows.objective.replace(0, 1)
    return Study(about["study"], rows, tuple(about["launches"]))


def read_about(folder: Path) -> dict[str, Any]:
    file = folder / ABOUT
    try:
        about: dict[str, Any] = json.loads(file.read_text("utf-8-sig"))
        if about["format"] > FORMAT:
            raise InputError(f"{file} is from a newer version of the course. Upgrade to open it.")
        if about["study"] in COLUMNS and isinstance(about["launches"], list):
            return about
    except OSError as error:
        raise InputError(f"{folder} holds no study: {ABOUT} cannot be read ({error.strerror}).") from error
    except InputError:
        raise
    except (ValueError, KeyError, TypeError):
        pass
    raise InputError(f"{file} is damaged, or was not written by wopt study.")


def whole_rows(file: Path, columns: tuple[str, ...]) -> tuple[list[list[str]], int]:
    """The rows below the header, and the bytes that they end at. A last row that a kill cut short is left out."""
    try:
        content = file.read_bytes()
    except FileNotFoundError:
        return [], 0
    except OSError as error:
        raise InputError(f"{file} cannot be read ({error.strerror}).") from error
    ended, _, last = content.rpartition(b"\n")
    if ended and last and not _is_whole(last, len(columns)):
        content = content[: -len(last)]
    try:
        lines = list(csv.reader(io.StringIO(content.decode("utf-8-sig", "replace"), newline="")))
    except csv.Error as error:
        raise InputError(f"{file} is damaged ({error}).") from error
    if lines and tuple(lines[0]) != columns:
        raise InputError(f"{file} must have commas, and these columns in this order: {', '.join(columns)}.")
    for number, line in enumerate(lines, start=1):
        if line and len(line) != len(columns):
            raise InputError(f"{file}, row {number}: it has {len(line)} cells, not {len(columns)}. Delete the row.")
    return [line for line in lines[1:] if any(line)], len(content)


def _is_whole(line: bytes, cells: int) -> bool:
    try:
        return len(next(csv.reader([line.decode()], strict=True))) == cells
    except (csv.Error, UnicodeDecodeError):
        return False
