"""What was read from a case's files, and everything that is wrong or odd about it, at once."""

from collections.abc import Iterator
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any

from wopt.batching.data import WeekData
from wopt.data.case import Case
from wopt.data.shortcuts import find_shortcut
from wopt.errors import InputError, some
from wopt.files.building.geometry import implied_times
from wopt.files.options import PURPOSES, Options
from wopt.files.reading import Reading, read_noting
from wopt.files.tables.table import TableRead
from wopt.slotting.data import SlottingData
from wopt.slotting.feasibility import why_infeasible
from wopt.wording import count, number


class Report(Reading):
    def counts(self) -> dict[str, int]:
        if (case := self.case) is None:
            return {}
        sizes = {"locations": case.storage, "products": case.weights, "orders": case.orders, "tours": case.tours}
        return {
            **{name: len(things) for name, things in sizes.items()},
            "picks": sum(len(tour.lines(product)) for tour in case.tours for product in tour.boxes),
            "boxes": sum(case.demand.values()),
            "shared_locations": sum(len(products) > 1 for products in case.holders.values()),
            "products_in_several_bins": sum(len(bins) > 1 for bins in case.found_at.values()),
        }

    def sizes(self) -> str:
        if not (counts := self.counts()):
            return ""
        shared, spread = counts["shared_locations"], counts["products_in_several_bins"]
        return (
            f"{self.case}, {count(counts['picks'], 'pick')} of {counts['boxes']:,} boxes."
            + f" Locations with several products: {shared:,}." * (shared > 0)
            + f" Products in several bins: {spread:,}." * (spread > 0)
        )

    def to_json(self) -> dict[str, Any]:
        tables = [{**table._asdict(), "columns": dict(table.columns)} for table in self.tables]
        said = {"problems": self.problems, "warnings": self.warnings}
        return {**said, "read": tables, "ignored": self.ignored, "counts": self.counts()}

    def __repr__(self) -> str:
        lines = [line for table in self.tables for line in _describe(table)]
        lines += [*(f"Problem: {text}" for text in self.problems), *(f"Warning: {text}" for text in self.warnings)]
        tally = f"{count(len(self.problems), 'problem')}, {count(len(self.warnings), 'warning')}."
        return "\n".join(filter(None, [*lines, self.way_out, self.sizes(), tally]))


def _describe(read: TableRead) -> Iterator[str]:
    name = read.table.replace("_", " ")
    rows = "not read" if read.rows is None else count(read.rows, "row")
    yield f"{read.source}: the {name}, {rows}" + f", and {read.left_out:,} left out" * bool(read.left_out)
    columns = [header if header == ours else f"{header} → {ours}" for header, ours in read.columns]
    for label, headers in (("columns", columns), ("not needed", read.not_needed), ("ignored", read.ignored)):
        if headers:
            yield f"    {label}: {', '.join(headers)}"


def check_case(path: str | PathLike[str], **options: Any) -> Report:
    """Say what was read, and list every problem with its file, row and remedy. The options are those of `read_case`."""
    checked = Options.checked(**options)
    reading = read_noting(Path(path), checked)
    notes = list(_oddities(reading.case, checked)) if reading.case else []
    if reading.case is None and checked.purpose is None and reading.tables:
        walks = [purpose for purpose in PURPOSES[:2] if read_noting(Path(path), replace(checked, purpose=purpose)).case]
        notes += [f"These problems do not stop {' or '.join(walks)}."] * bool(walks)
    return Report(**vars(replace(reading, warnings=(*reading.warnings, *notes))))


def _oddities(case: Case, options: Options) -> Iterator[str]:
    """What would stop one of the three problems, or bend its answer."""
    # Walks on a map and along the axes obey the inequality, and the search for a breach is cubic.
    points = [case.xy[name] for name in case.locations] if case.xy else []
    implied = points and (implied_times(points, case.floor, case.cross_aisles) == case.times).all()
    if not implied and (shortcut := find_shortcut(case.times)):
        a, via, b = (case.locations[i] for i in shortcut)
        yield (
            f"The travel times break the triangle inequality: {a} to {b} takes {number(case.time(a, b))}, but only "
            f"{number(case.time(a, via) + case.time(via, b))} by way of {via}. Routes use the times as given; "
            "correct them if a picker would take the shorter way."
        )
    try:
        if options.needs("slotting") and (reason := why_infeasible(SlottingData(case))):
            yield f"No slotting exists. {reason}"
    except InputError as error:
        yield str(error)
    if case.slotting and case.homeless and options.needs("routing"):
        yield f"Routing needs today's location of {some(case.homeless)}. Fill in the location column of the products."
    if case.due_days or case.stock is not None:
        try:
            week = WeekData(case)
        except InputError as error:
            yield str(error)
        else:
            if never := [p for p, boxes in zip(week.products, week.supply, strict=True) if not boxes.any()]:
                yield f"There is no stock in time of {some(never)}, so every order for that is late."
