"""Everything that is wrong or odd about a case, at once."""

from collections.abc import Iterator
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from wopt.batching.data import WeekData
from wopt.data.case import Case
from wopt.data.shortcuts import find_shortcut
from wopt.errors import InputError, some
from wopt.files.findings import Findings
from wopt.files.geometry import implied_times
from wopt.files.options import Options
from wopt.files.reading import read_noting
from wopt.slotting.data import SlottingData
from wopt.slotting.feasibility import why_infeasible
from wopt.wording import count, number


@dataclass(frozen=True, repr=False)
class Report:
    case: Case | None  # None when there are problems
    problems: tuple[str, ...]
    warnings: tuple[str, ...]

    def __repr__(self) -> str:
        lines = [*(f"Problem: {text}" for text in self.problems), *(f"Warning: {text}" for text in self.warnings)]
        tally = f"{count(len(self.problems), 'problem')}, {count(len(self.warnings), 'warning')}."
        return "\n".join([*lines, tally if self.case is None else f"{self.case}. {tally}"])


def check_case(path: str | PathLike[str], **options: Any) -> Report:
    """List every problem with its file, row and remedy. The options are those of `read_case`."""
    findings = Findings()
    case = read_noting(Path(path), Options.checked(**options), findings)
    return Report(case, tuple(findings.problems), (*findings.warnings, *(_oddities(case) if case else ())))


def _oddities(case: Case) -> Iterator[str]:
    """What would stop one of the three problems, or bend its answer."""
    # Walks on a map and rectilinear distances obey the inequality, and the search for a breach is cubic.
    implied = case.xy and (implied_times([case.xy[name] for name in case.locations], case.floor) == case.times).all()
    if not implied and (shortcut := find_shortcut(case.times)):
        a, via, b = (case.locations[i] for i in shortcut)
        yield (
            f"The travel times break the triangle inequality: {a} to {b} takes {number(case.time(a, b))}, but only "
            f"{number(case.time(a, via) + case.time(via, b))} by way of {via}. Routes use the times as given; "
            "correct them if a picker would take the shorter way."
        )
    if reason := why_infeasible(SlottingData(case)):
        yield f"No slotting exists. {reason}"
    if case.slotting and (homeless := [product for product in case.demand if product not in case.slotting]):
        yield f"Routing needs today's location of {some(homeless)}. Fill in the location column of the products."
    if case.due_days or case.stock is not None:
        try:
            week = WeekData(case)
        except InputError as error:
            yield str(error)
        else:
            if never := [p for p, boxes in zip(week.products, week.supply, strict=True) if not boxes.any()]:
                yield f"There is no stock in time of {some(never)}, so every order for that is late."
