"""Scenes of what is stored where."""

from collections import Counter
from collections.abc import Collection, Mapping

from matplotlib.colors import PowerNorm

from wopt.data.case import Case
from wopt.plots.floors.ground import RACK, weight_scale
from wopt.plots.floors.marks import holders
from wopt.plots.style import WEIGHT_SHADES
from wopt.widgets.floor.canvas import Canvas, Rack
from wopt.widgets.floor.scene import Scene
from wopt.wording import count

Assignment = Mapping[str, str] | None


def about(case: Case, product: str) -> str:
    name = case.product_names.get(product, product)
    return name + f", {case.weights[product]:g} kg" * case.has_weights


def stocked(case: Case, assignment: Assignment = None) -> dict[str, Rack]:
    """Racks that say on hover what they hold, and show nothing."""
    held = holders(case, assignment)
    empty = dict.fromkeys(case.storage, Rack(tip="empty" * bool(held)))
    return empty | {at: Rack(tip="; ".join(about(case, p) for p in products)) for at, products in held.items()}


def by_weight(case: Case, assignment: Assignment = None, only: Collection[str] | None = None) -> dict[str, Rack]:
    """Racks shaded and labelled by their heaviest product, or by their heaviest of `only`."""
    racks, scale = stocked(case, assignment), weight_scale(case)
    for location, products in holders(case, assignment).items():
        if product := next((p for p in products if only is None or p in only), None):
            weight = case.weights[product]
            text = f"{product}\n{weight:g} kg" if case.has_weights else product
            racks[location] = racks[location]._replace(shade=WEIGHT_SHADES(scale(weight)), label=text)
    return racks


def slotting_scene(
    case: Case, title: str, assignment: Assignment = None, ringed: Collection[str] = (), movable: bool = False
) -> Scene:
    racks, held = by_weight(case, assignment), holders(case, assignment)
    for location in case.storage:
        products = held.get(location, [])
        rack = racks[location]._replace(ringed=any(product in ringed for product in products))
        carried = products[0] if movable and products else ""
        racks[location] = rack._replace(
            drag=carried, label=f"{location}\n{rack.label}".strip() if movable else rack.label or location
        )
    told = "; ".join(f"{', '.join(products)} at {location}" for location, products in list(held.items())[:20])
    return Canvas(case, racks).scene(title, f"The floor, with {told or 'nothing stored'}.")


def busy_scenes(case: Case, slottings: Mapping[str, Assignment]) -> list[Scene]:
    """A floor for each slotting, by title, shaded alike by the picks made at each rack."""
    picks = Counter(product for tour in case.tours for product in tour.boxes)
    made = {
        title: {at: sum(picks[p] for p in products) for at, products in holders(case, assignment).items()}
        for title, assignment in slottings.items()
    }
    scale, scenes = PowerNorm(0.5, 0, max(n for counts in made.values() for n in (1, *counts.values()))), []
    for title, counts in made.items():
        racks = stocked(case, slottings[title])
        busiest_first = sorted(counts, key=lambda at: -counts[at])
        for at in busiest_first:
            shade = WEIGHT_SHADES(scale(counts[at])) if counts[at] else RACK
            racks[at] = Rack(shade, str(counts[at]), f"{racks[at].tip}; {count(counts[at], 'pick')}")
        told = f"The floor, darker where more is picked. The busiest locations are {', '.join(busiest_first[:3])}."
        scenes.append(Canvas(case, racks).scene(title, told))
    return scenes
