"""The scene of a model's arcs, which need not be a walk at all."""

from collections.abc import Mapping, Sequence
from html import escape

import numpy as np

from wopt.data.case import DEPOT, Case
from wopt.plots.floors.ground import weight_scale
from wopt.plots.floors.marks import weights_at
from wopt.plots.routes.arcs import ArcKind, arc_kinds
from wopt.plots.style import WEIGHT_SHADES
from wopt.widgets.floor.canvas import Canvas, Rack, arrowhead
from wopt.widgets.floor.scene import Scene
from wopt.widgets.floor.storage import stocked

_BEND = 0.17
_CLEAR = 0.5  # of a location's middle


def arcs_scene(
    case: Case,
    used: Mapping[tuple[str, str], float],
    locations: Sequence[str],
    title: str,
    assignment: Mapping[str, str] | None = None,
    foot: str = "",
) -> Scene:
    """Subtours and legs to a heavier box stand out, and fractions are thin. A stop lists its legs on hover."""
    weight, racks, scale = weights_at(case, assignment), stocked(case, assignment), weight_scale(case)
    for name in (name for name in locations if name != DEPOT):
        out = [f"\n→ {end}: {share:.2f}" for (start, end), share in used.items() if start == name]
        shade, kg = (WEIGHT_SHADES(scale(weight[name])), f"\n{weight[name]:g} kg") if name in weight else ("white", "")
        racks[name] = Rack(shade, name + kg, (racks[name].tip or "its legs") + "".join(out))
    canvas, kinds = Canvas(case, racks, faint=True), arc_kinds(used, weight)
    canvas.marks += [
        _arrow(canvas.spot(a), canvas.spot(b), used[a, b], kind, canvas.pen) for (a, b), kind in kinds.items()
    ]
    canvas.marks += [
        _share(canvas.spot(a), canvas.spot(b), share) for (a, b), share in used.items() if 0.095 < share < 0.995
    ]
    keys = (
        f'<span><b style="color: {k.colour}">━</b> {escape(k.meaning)}</span>' for k in dict.fromkeys(kinds.values())
    )
    told = "; ".join(f"{a} to {b}" + f" at {share:.2f}" * (share < 0.995) for (a, b), share in used.items())
    return canvas.scene(title, f"The legs: {told or 'none'}.", f'<div class="wopt-key">{"".join(keys)}</div>{foot}')


def _control(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    """Arcs bend to one side, so that a leg and its reverse stay apart."""
    return np.asarray((a + b) / 2 + _BEND * np.array([a[1] - b[1], b[0] - a[0]]))


def _arrow(a: np.ndarray, b: np.ndarray, share: float, kind: ArcKind, pen: float) -> str:
    if np.allclose(a, b):  # a small loop above the location
        start, control, end = a + np.array([0.3, -0.45]), a + np.array([0, -1.3]), a + np.array([-0.3, -0.45])
    else:
        control = _control(a, b)
        clear = min(_CLEAR, 0.3 * float(np.hypot(*(b - a))))
        start, end = (point + clear * (control - point) / np.hypot(*(control - point)) for point in (a, b))
    path = "M{:.2f} {:.2f}Q{:.2f} {:.2f} {:.2f} {:.2f}".format(*start, *control, *end)
    paint = f'fill="none" stroke="{kind.colour}" stroke-width="{pen * (0.018 + 0.075 * share):.3f}"'
    dashes = ' stroke-dasharray=".2 .12"' * (kind.dashes != "-")
    return f'<path d="{path}" {paint}{dashes}/>' + arrowhead(
        end, end - control, kind.colour, pen * (0.17 + 0.17 * share)
    )


def _share(a: np.ndarray, b: np.ndarray, share: float) -> str:
    x, y = ((a + b) / 2 + _control(a, b)) / 2
    halo = 'stroke="white" stroke-width=".09" paint-order="stroke"'
    return f'<text x="{x:.2f}" y="{y:.2f}" font-size=".32" {halo}>{f"{share:.2f}"[1:]}</text>'
