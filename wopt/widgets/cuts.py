"""Lessons 03 and 06: two formulations side by side, on one case."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import ipywidgets as ipw
import pandas as pd

from wopt import plots
from wopt.case import Case
from wopt.milp import Formulation, Outcome, Size
from wopt.milp.tours import Arcs, TourModel
from wopt.summary import number
from wopt.widgets.panel import View

SECONDS_A_SOLVE = 2.0
Build = Callable[[Case, Formulation], TourModel]


class Trial(NamedTuple):
    locations: tuple[str, ...]
    relaxed_arcs: list[Arcs]  # by tour
    relaxed: Outcome
    solved: Outcome
    size: Size


@lru_cache(maxsize=64)
def trial(build: Build, case: Case, formulation: Formulation) -> Trial:
    model = build(case, formulation)
    relaxed = model.relax()
    arcs = [model.arcs(tour) for tour in range(len(model.u))]
    return Trial(model.locations, arcs, relaxed, model.solve(time_limit=SECONDS_A_SOLVE), model.size())


def show_two(build: Build, case: Case, pair: Sequence[Formulation], names: Sequence[str], tour: int = 0) -> View:
    """The equations in which the two differ, their fractional solutions on one tour, and their figures."""
    trials = [trial(build, case, formulation) for formulation in pair]
    axes = plots.panels(2, size=(12, 3.9))
    for ax, name, done in zip(axes, names, trials, strict=True):
        title = f"{name}: LP bound {_figure(done.relaxed.objective)} s"
        plots.arcs(case, done.relaxed_arcs[tour], done.locations, title=title, ax=ax)
    equations = [(names[side], _only_in(pair[side], pair[1 - side])) for side in (0, 1)]
    table = pd.DataFrame([_row(done) for done in trials], index=list(names))
    return View(axes[0], _verdict(names, trials), table, equations)


def side_choosers(formulations: Mapping[str, Formulation], left: str, right: str) -> dict[str, Any]:
    return {
        side: ipw.Dropdown(
            options=list(formulations), value=value, description=side.capitalize(), layout={"width": "auto"}
        )
        for side, value in (("left", left), ("right", right))
    }


def _only_in(formulation: Formulation, other: Formulation) -> str:
    lines = [rf"{b.latex} & \text{{{b.equation}}}" for b in formulation if b.latex not in {o.latex for o in other}]
    if not lines:
        return r"\text{no constraint that the other lacks}"
    return r"\begin{array}{ll}" + r" \\ ".join(lines) + r"\end{array}"


def _row(done: Trial) -> dict[str, Any]:
    return {
        "LP bound": _figure(done.relaxed.objective),
        "best found": _figure(done.solved.objective),
        "status": done.solved.status,
        "variables": done.size.variables,
        "constraints": done.size.constraints,
        "nodes": done.solved.nodes,
        "seconds": f"{done.solved.seconds:.2f}",
    }


def _verdict(names: Sequence[str], trials: Sequence[Trial]) -> str:
    left, right = (done.relaxed.objective or 0 for done in trials)
    if abs(left - right) < 0.005:
        text = "The two LP bounds are equal."
    else:
        text = f"{names[left < right]} has the higher LP bound, by {number(abs(left - right))} s."
    if any(done.solved.status in ("feasible", "unknown") for done in trials):
        text += f" A solve that is not marked optimal was stopped after {SECONDS_A_SOLVE:g} s."
    return text


def _figure(value: float | None) -> str:
    return "none" if value is None else number(value)
