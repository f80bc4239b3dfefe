"""Lesson 07: vary α, step through a construction, and see the spread of costs."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import ipywidgets as ipw
import pandas as pd
from matplotlib.axes import Axes

from wopt import plots
from wopt.data.case import Case
from wopt.generate.corner import corner_case
from wopt.plots.style import COLOURS, off_screen
from wopt.slotting import SlottingData, construction_steps, grasp
from wopt.slotting.rgrasp.construction import Step
from wopt.widgets.floor.figures import bars_scene, histogram_scene, image, key
from wopt.widgets.floor.scene import Scene
from wopt.widgets.floor.storage import slotting_scene
from wopt.widgets.panel import Panel
from wopt.widgets.view import View
from wopt.wording import count, number

_ROUNDS = 150  # for each α
_MOST_BARS = 16
_ALPHAS = tuple(twentieths / 20 for twentieths in range(21))


def sample_rounds(case: Case) -> pd.DataFrame:
    """GRASP's rounds, for every α on the slider."""
    construction_steps(case, 0)  # says why, if the case has no slotting
    return pd.concat([grasp(case, alpha, rounds=_ROUNDS).details["rounds"] for alpha in _ALPHAS])


def show_construction(case: Case, rounds: pd.DataFrame, chart: str, alpha: float, step: int, seed: int) -> View:
    """`chart` is the picture of the costs at every α, which no control changes."""
    alpha = min(_ALPHAS, key=lambda sampled: abs(sampled - alpha))
    data, steps = SlottingData(case), construction_steps(case, alpha, seed=seed)
    now, cost = steps[step - 1], data.cost(data.where(steps[-1].assignment))
    own = rounds[rounds["alpha"] == alpha]

    span = (rounds["improved"].min(), rounds["constructed"].max())
    listed = f"α = {alpha:g}, step {step}: {count(len(now.candidates), 'candidate')} of {len(now.scores)} left"
    placed, spread = f"{now.product} → {now.location}", f"{len(own)} rounds with α = {alpha:g}"

    def still() -> Axes:
        layout = {"width_ratios": [1, 1.25], "height_ratios": [1.55, 1]}
        scores, floor, overview, histogram = plots.panels(2, 2, size=(12, 7.2), **layout)
        plots.slotting(case, now.assignment, highlight=[now.product], key=False, title=placed, ax=floor)
        plots.costs_by_alpha(rounds, mark=alpha, ax=overview)
        plots.cost_histogram(own, span=span, mark=cost, title=spread, ax=histogram)
        chosen: dict[str, Any] = {"placed": now.assignment, "chosen": now.product}
        return plots.candidate_list(steps[0].scores, now.threshold, title=listed, ax=scores, **chosen)

    costs = {COLOURS["grey"]: own["constructed"].to_numpy(), COLOURS["blue"]: own["improved"].to_numpy()}
    scenes = [
        _candidates(listed, steps[0].scores, now).at(0, 1, 250),
        slotting_scene(case, placed, now.assignment, ringed=[now.product]).at(0, 1.25, 250),
        Scene("", chart).at(1, 1, 175),
        histogram_scene(spread, costs, span, cost, "walking (s); dashed: this construction").at(1, 1.25, 155),
    ]
    low, high = number(min(now.scores.values())), number(max(now.scores.values()))
    return View(
        still,
        f"The threshold is {low} + {alpha:g} × ({high} − {low}) = {number(now.threshold)}, which admits "
        f"{count(len(now.candidates), 'product')}. The draw is {now.product}, for {now.location}. "
        f"When it is complete, this construction costs {number(cost)} s.\n"
        f"Constructions with α = {alpha:g} cost {_in_words(own['constructed'])}. "
        f"After local search they cost {_in_words(own['improved'])}.",
        scenes=scenes,
    )


def _candidates(title: str, scores: Mapping[str, float], now: Step) -> Scene:
    """Greedy scores, lowest first. Of a long list, those that are still to place."""
    roles = {"drawn": COLOURS["red"], "candidate": COLOURS["sky"], "waiting": COLOURS["grey"], "placed": "#E6E6E6"}
    colours = dict.fromkeys(scores, roles["waiting"]) | dict.fromkeys(now.candidates, roles["candidate"])
    colours |= dict.fromkeys(now.assignment, roles["placed"]) | {now.product: roles["drawn"]}
    shown = scores if len(scores) <= _MOST_BARS else dict(list(now.scores.items())[:_MOST_BARS])
    return bars_scene(title, shown, colours, now.threshold, key(roles))


def _in_words(costs: pd.Series) -> str:
    if costs.min() == costs.max():
        return f"{number(costs.min())} s every time"
    return f"{number(costs.min())} to {number(costs.max())} s (mean {costs.mean():,.0f})"


def vary_alpha(case: Case | None = None) -> Panel:
    """One construction step by step, above the costs of many with the same α."""
    case = case or corner_case()
    rounds, products = sample_rounds(case), len(case.demand)
    with off_screen():
        chart = image(plots.costs_by_alpha(rounds, ax=plots.panels(size=(6.2, 2.6))))
    alpha = ipw.FloatSlider(0.3, min=0, max=1, step=0.05, description="α")
    step = ipw.IntSlider((products + 1) // 2, 1, products, description="Step")
    player = ipw.Play(value=step.value, min=1, max=products, interval=1200, show_repeat=False)
    ipw.jslink((player, "value"), (step, "value"))
    seed = ipw.BoundedIntText(0, min=0, max=999, description="Seed", layout={"width": "110px"})
    return Panel(
        partial(show_construction, case, rounds, chart), {"step": step, "alpha": alpha, "seed": seed}, beside=[player]
    )
