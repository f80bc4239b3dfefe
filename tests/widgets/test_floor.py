"""The scenes are sound markup, say what the case says, and keep a user's text as text."""

import re
from html.parser import HTMLParser

import pytest

import wopt
from wopt import Case, Tour, plots, widgets
from wopt.plots.alt_text import describe
from wopt.plots.style import off_screen
from wopt.widgets.floor.storage import busy_scenes, slotting_scene
from wopt.widgets.floor.walks import stack_scene, traffic_scene, walk_scene

from builders import general_case


class Elements(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.found = []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.found.append((tag, dict(attributes)))

    def of_class(self, name):
        return [attributes for _, attributes in self.found if attributes.get("class") == name]


def every_scene(case):
    plan = wopt.solve_routing(case)
    route, made = next(plan.walks())
    picks = [(stop, pick.product) for stop, pick in zip(route.stops, made, strict=True)]
    floors = [slotting_scene(case, "", movable=True), *busy_scenes(case, {"": None}), traffic_scene(plan, "")]
    return [walk_scene(case, picks, "", playable=True), *floors, stack_scene(case, picks)]


@pytest.mark.parametrize("seed", range(6))
def test_a_general_case_has_a_rack_for_each_location_and_a_leg_for_each_step(seed):
    case = general_case(seed, weighed=seed > 0)
    walk, *others = every_scene(case)
    for scene in (walk, *others[:-1]):
        racks = {rack["data-name"]: rack["aria-label"] for rack in Elements(scene.html).of_class("wopt-rack")}
        assert racks.keys() == set(case.storage) and not re.search(r"\bnan\b|\binf\b", scene.html)
        assert all(product in racks[at] for at, products in case.holders.items() for product in products)
    steps = [int(leg["data-step"]) for leg in Elements(walk.html).of_class("wopt-leg")]
    assert steps == list(range(1, len(walk.steps))) and len(steps) == len(case.picks(case.tours[0])) + 1


def test_a_users_text_makes_no_element_and_no_attribute():
    odd = '"><script onx="1">'
    goods = {
        "weights": {odd: 1},
        "slotting": {odd: odd},
        "product_names": {odd: odd},
        "tours": [Tour(odd, None, {odd: 1})],
    }
    case = Case.on_points({"depot": (0, 0), odd: (3, 1)}, **goods)
    panels = widgets.switch_blocks(case), widgets.vary_alpha(case)
    for html in [scene.html for scene in every_scene(case)] + [s["html"] for p in panels for s in p.floors.scenes]:
        assert all(tag != "script" and "onx" not in attributes for tag, attributes in Elements(html).found)


def test_the_walk_tells_each_stop_and_the_first_that_crushes(tiny):
    picks = [("A1", "bread"), ("A3", "flour")]
    steps = walk_scene(tiny, picks, "", playable=True).steps
    assert steps[2] == "Stop 2, after 13 s: A3, flour, 10 kg. It crushes a lighter box." and "crush" not in steps[1]
    assert stack_scene(tiny, picks).title == "1 crushed"


def test_a_figure_is_described_by_its_own_words(tiny):
    with off_screen():
        chart = describe(plots.bars({"today": 44, "planned": 30}, "walking (s)", title="Two slottings").figure)
        floor = describe(plots.route(tiny, ["A3"]).figure)
    assert chart == "Two slottings. A chart of walking (s) for today, planned."
    assert floor.startswith("1 pick in 14 s. A plan of the floor")
