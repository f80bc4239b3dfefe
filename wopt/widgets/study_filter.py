"""Lesson 15: filter the slotting study, and see how the ranking of its methods changes."""

from collections.abc import Sequence
from functools import partial

import ipywidgets as ipw
import pandas as pd

from wopt import plots
from wopt.errors import InputError
from wopt.files.studies import Study, saved_study
from wopt.widgets.panel import Panel
from wopt.widgets.view import View
from wopt.wording import count

ALL = "all"
_MEASURES = {"Walking": "walking", "Time to a proof": "time to a proof"}
_FIRST_SHOWN = ("search", "rgrasp", "slaupr-v2", "slaupr-v3")


def show_study(study: Study, size: str, scenario: int | str, methods: Sequence[str], measure: str) -> View:
    """Only the cases that every chosen method ran are compared."""
    rows = study.results[(study.results.part == "suite") & study.results.method.isin(methods)]
    for factor, level in (("size", size), ("scenario", scenario)):
        rows = rows if level == ALL else rows[rows[factor] == level]
    rows = rows[rows.groupby(["case", "seed"]).method.transform("size") == len(methods)]
    if rows.empty:
        ax = plots.panels(size=(10, 1))
        ax.set_axis_off()
        return View(ax, "These methods share no case of this kind." if methods else "Choose a method or two.")
    proven = rows.status == "optimal"
    rows = rows.assign(cost=rows.objective if measure == "walking" else rows.seconds.where(proven), proven=proven)
    costs = rows.pivot(index=["case", "seed"], columns="method", values="cost")[list(methods)]
    by_method = rows.groupby("method")
    table = pd.DataFrame(
        {
            "plans": by_method.objective.count(),
            "proofs": by_method.proven.sum(),
            "best or tied": costs.eq(costs.min(axis=1), axis=0).sum(),
            "median seconds": by_method.seconds.median().round(2),
        }
    ).loc[list(methods)]
    ax = plots.performance_profile(costs, unit=measure, ax=plots.panels(size=(11, 3.6)))
    missing = "plan" if measure == "walking" else "proof"
    text = f"{count(len(costs), 'case')} that all of these ran. A curve stops short of 100 % where it has no {missing}."
    return View(ax, text, table.rename_axis(None))


def filter_study(study: Study | None = None) -> Panel:
    """Performance profiles of a slotting study, by default the saved one."""
    study = study or saved_study("slotting")
    if study.name != "slotting":
        raise InputError(f"This widget shows a slotting study, not a {study.name} one.")
    rows, fit = study.results[study.results.part == "suite"], {"width": "auto"}
    names = sorted(rows.method.unique())
    first = [name for name in _FIRST_SHOWN if name in names] or names
    controls = {
        "size": ipw.Dropdown(options=[ALL, *rows["size"].unique().sort_values()], description="Size", layout=fit),
        "scenario": ipw.Dropdown(options=[ALL, 1, 2, 3, 4], description="Scenario", layout=fit),
        "measure": ipw.ToggleButtons(options=_MEASURES, style={"button_width": "auto"}),
        "methods": ipw.TagsInput(value=first, allowed_tags=names, allow_duplicates=False)
        if hasattr(ipw, "TagsInput")  # Colab's ipywidgets 7 has none
        else ipw.SelectMultiple(options=names, value=first, rows=4, description="Methods"),
    }
    return Panel(partial(show_study, study), controls)
