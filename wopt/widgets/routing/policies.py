"""Lesson 04: the aisle policies side by side, on one pick list."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import product

import ipywidgets as ipw
import numpy as np
from matplotlib.axes import Axes

from wopt import plots
from wopt.data.aisles import Point
from wopt.routing.aisles import POLICIES, ParallelAisles, Pick
from wopt.widgets.floor.figures import bars_scene
from wopt.widgets.floor.walks import aisles_scene
from wopt.widgets.panel import Panel
from wopt.widgets.view import View
from wopt.wording import number

_AISLES, _DEPTH = 6, 10
_DEMANDS = {"Anywhere": 1.0, "Mostly near the front": 0.6}  # a depth's popularity, over that of the one before


class _Block(ParallelAisles):
    """Remembers its walks, so that measuring one and drawing it share a solve."""

    def walk(self, picks: Iterable[Pick], policy: str) -> list[Point]:
        return _walk(self, tuple(picks), policy)


_walk = lru_cache(maxsize=512)(ParallelAisles.walk)


def draw_picks(picks: int, decay: float, seed: int) -> tuple[Pick, ...]:
    """For one seed, a longer list holds the shorter one."""
    spots = list(product(range(_AISLES), range(1, _DEPTH + 1)))
    waits = np.random.default_rng(seed).exponential([decay**-depth for _, depth in spots])
    return tuple(spots[i] for i in waits.argsort()[:picks])


def show_policies(picks: int, decay: float, seed: int) -> View:
    block, wanted = _Block(_AISLES, _DEPTH), draw_picks(picks, decay, seed)
    steps = {policy: block.length(block.walk(wanted, policy)) for policy in (*POLICIES, "optimal")}

    def still() -> Axes:
        *floors, chart = plots.panels(3, 2, size=(12, 6.4))
        for ax, policy in zip(floors, steps, strict=True):
            plots.aisle_walk(block, wanted, policy, ax=ax)
        chart.barh(list(steps), list(steps.values()), 0.65, color=[plots.COLOURS[c] for c in ["blue"] * 4 + ["orange"]])
        chart.axvline(steps["optimal"], color=plots.COLOURS["ink"], lw=1, ls="--")
        chart.set(xlabel="steps", ylim=(4.5, -0.5), title=f"{picks} picks in {_AISLES} aisles")
        return chart

    scenes = [aisles_scene(block, wanted, policy, f"{policy}: {number(n)} steps") for policy, n in steps.items()]
    scenes.append(
        bars_scene(f"{picks} picks in {_AISLES} aisles", steps, {"optimal": plots.COLOURS["orange"]}, steps["optimal"])
    )
    return View(still, _verdict(steps), scenes=[scene.at(n // 3, height=205) for n, scene in enumerate(scenes)])


def compare_policies() -> Panel:
    """S-shape, return, midpoint, largest gap and a shortest walk, as the pick list grows."""
    controls = {
        "picks": ipw.IntSlider(12, 2, 36, description="Picks"),
        "decay": ipw.ToggleButtons(options=_DEMANDS, style={"button_width": "auto"}),
        "seed": ipw.IntSlider(1, 1, 20, description="Pick list"),
    }
    return Panel(show_policies, controls)


def _verdict(steps: dict[str, float]) -> str:
    optimum, lengths = steps["optimal"], [steps[policy] for policy in POLICIES]

    def report(length: float) -> str:
        names = " and ".join(policy for policy in POLICIES if steps[policy] == length)
        return f"{names}, " + ("as short as the optimum" if length == optimum else f"{length / optimum - 1:.0%} longer")

    return f"The optimum is {number(optimum)} steps. Best: {report(min(lengths))}. Worst: {report(max(lengths))}."
