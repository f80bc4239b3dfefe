"""Lesson 07: vary α, step through a construction, and see the spread of costs."""

from functools import partial

import ipywidgets as ipw
import pandas as pd

from wopt import plots
from wopt.data.case import Case
from wopt.generate.corner import corner_case
from wopt.slotting import SlottingData, construction_steps, grasp
from wopt.widgets.panel import Panel, View
from wopt.wording import count, number

_ROUNDS = 150  # for each α
_ALPHAS = tuple(twentieths / 20 for twentieths in range(21))


def sample_rounds(case: Case) -> pd.DataFrame:
    """GRASP's rounds, for every α on the slider."""
    construction_steps(case, 0)  # says why, if the case has no slotting
    return pd.concat([grasp(case, alpha, rounds=_ROUNDS).details["rounds"] for alpha in _ALPHAS])


def show_construction(case: Case, rounds: pd.DataFrame, alpha: float, step: int, seed: int) -> View:
    alpha = min(_ALPHAS, key=lambda sampled: abs(sampled - alpha))
    data, steps = SlottingData(case), construction_steps(case, alpha, seed=seed)
    now, cost = steps[step - 1], data.cost(data.where(steps[-1].assignment))
    own = rounds[rounds["alpha"] == alpha]

    layout = {"width_ratios": [1, 1.25], "height_ratios": [1.55, 1]}
    scores, floor, overview, histogram = plots.panels(2, 2, size=(12, 7.2), **layout)
    title = f"α = {alpha:g}, step {step}: {count(len(now.candidates), 'candidate')} of {len(now.scores)} left"
    plots.candidate_list(
        steps[0].scores, now.threshold, placed=now.assignment, chosen=now.product, title=title, ax=scores
    )
    title = f"{now.product} → {now.location}"
    plots.slotting(case, now.assignment, highlight=[now.product], key=False, title=title, ax=floor)
    plots.costs_by_alpha(rounds, mark=alpha, ax=overview)
    span = (rounds["improved"].min(), rounds["constructed"].max())
    plots.cost_histogram(own, span=span, mark=cost, title=f"{len(own)} rounds with α = {alpha:g}", ax=histogram)

    low, high = number(min(now.scores.values())), number(max(now.scores.values()))
    return View(
        scores,
        f"The threshold is {low} + {alpha:g} × ({high} − {low}) = {number(now.threshold)}, which admits "
        f"{count(len(now.candidates), 'product')}. The draw is {now.product}, for {now.location}. "
        f"When it is complete, this construction costs {number(cost)} s.\n"
        f"Constructions with α = {alpha:g} cost {_in_words(own['constructed'])}. "
        f"After local search they cost {_in_words(own['improved'])}.",
    )


def _in_words(costs: pd.Series) -> str:
    if costs.min() == costs.max():
        return f"{number(costs.min())} s every time"
    return f"{number(costs.min())} to {number(costs.max())} s (mean {costs.mean():,.0f})"


def vary_alpha(case: Case | None = None) -> Panel:
    """One construction step by step, above the costs of many with the same α."""
    case = case or corner_case()
    rounds, products = sample_rounds(case), len(case.demand)
    alpha = ipw.FloatSlider(0.3, min=0, max=1, step=0.05, description="α")
    step = ipw.IntSlider((products + 1) // 2, 1, products, description="Step")
    player = ipw.Play(value=step.value, min=1, max=products, interval=1200, show_repeat=False)
    ipw.jslink((player, "value"), (step, "value"))
    seed = ipw.BoundedIntText(0, min=0, max=999, description="Seed", layout={"width": "110px"})
    return Panel(
        partial(show_construction, case, rounds), {"step": step, "alpha": alpha, "seed": seed}, beside=[player]
    )
