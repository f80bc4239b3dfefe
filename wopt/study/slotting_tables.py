"""Tables 3.4 to 3.6 and section 3.4.8, from the rows of a slotting study. Shares are in %."""

import numpy as np
import pandas as pd

from wopt.study.design import MODELS, WARM

_RUN = ["case", "seed"]


def solver_table(rows: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Table 3.4. `exact` is on every case that it ran, which may be more than the models'."""
    rows = rows[rows.method.isin([*MODELS, "exact"])]
    rows = rows.assign(plan=rows.objective.notna(), proof=rows.status == "optimal")
    figures = {"runs": ("plan", "size"), "plans": ("plan", "sum"), "proofs": ("proof", "sum")}
    return rows.groupby([*by, "method"], observed=True).agg(**figures, gap=("gap", "mean"), seconds=("seconds", "mean"))


def heuristic_table(rows: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Table 3.5. The saving (3.26) is over the best cold model, where one has a plan. Any method's proof counts."""
    best_model = rows[rows.method.isin(MODELS)].groupby(_RUN).objective.min().rename("best_model")
    optimum = rows[rows.status == "optimal"].groupby("case").objective.min().rename("optimum")
    rows = rows[rows.method.isin(["rgrasp", "search"])].join(best_model, on=_RUN).join(optimum, on="case")
    rows = rows.assign(found=np.isclose(rows.objective, rows.optimum), saving=_saving(rows.objective, rows.best_model))
    return rows.groupby([*by, "method"], observed=True).agg(
        runs=("found", "size"),
        optima_known=("optimum", "count"),
        optima_found=("found", "sum"),
        seconds=("seconds", "mean"),
        compared=("saving", "count"),
        saving=("saving", "mean"),
    )


def start_table(rows: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Table 3.6. The saving (3.27) is over the same model run cold, where that has a plan."""
    cold = rows[rows.method.isin(MODELS)].set_index([*_RUN, "method"]).objective.rename("cold")
    warm = rows[rows.method.isin([model + WARM for model in MODELS])]
    warm = warm.assign(method=warm.method.map(lambda name: name.removesuffix(WARM)).astype(str))
    warm = warm.join(cold, on=[*_RUN, "method"])
    warm = warm.assign(
        proof=warm.status == "optimal",
        better=warm.objective < warm.start_objective - 1e-6,
        saving=_saving(warm.objective, warm.cold),
    )
    return warm.groupby([*by, "method"], observed=True).agg(
        runs=("proof", "size"),
        proofs=("proof", "sum"),
        beat_start=("better", "sum"),
        compared=("saving", "count"),
        saving=("saving", "mean"),
    )


def reslotting_table(rows: pd.DataFrame, by: list[str]) -> pd.DataFrame:
    """Section 3.4.8: the walking saved over today's slotting, routed exactly."""
    today = rows[rows.method == "today"].set_index(_RUN).objective.rename("today")
    rows = rows[rows.method != "today"].join(today, on=_RUN)
    rows = rows.assign(saving=_saving(rows.objective, rows.today))
    savings = {"saving": ("saving", "mean"), "least": ("saving", "min"), "most": ("saving", "max")}
    return rows.groupby([*by, "method"], observed=True).agg(compared=("saving", "count"), **savings)


def _saving(new: pd.Series, old: pd.Series) -> pd.Series:
    return 100 * (old - new) / old
