import numpy as np
import pytest
from matplotlib.patches import Rectangle

import wopt
from wopt import Tour, plots
from wopt.plots.overview import overview, overview_png
from wopt.plots.style import off_screen, png
from wopt.slotting import against_today

from builders import general_case, slotting_case


@pytest.fixture(autouse=True)
def no_windows():
    with off_screen():
        yield


def legend(ax):
    return {text.get_text() for text in ax.get_legend().get_texts()}


def test_a_route_stays_out_of_walls_and_numbers_its_stops(tiny):
    ax = plots.route(tiny, ["A3", "B3", "A1", "B1"])
    assert ax.get_title() == "4 picks in 26 s"
    assert [text.get_text() for text in ax.texts][1:] == ["1\n10 kg", "2\n6 kg", "3\n6 kg", "4\n2 kg"]
    legs = [line.get_xydata() for line in ax.lines if len(line.get_xydata()) > 1]
    assert len(legs) == 5
    for corners in legs:
        along = np.linspace(corners[1:-2], corners[2:-1], 20).reshape(-1, 2).round().astype(int)
        assert {tiny.floor.symbols[x, y] for x, y in along} <= set(".@")


def test_arcs_single_out_subtours_and_crushing_legs(tiny):
    walk = {("depot", "A1"): 1, ("A1", "depot"): 1}
    assert legend(plots.arcs(tiny, walk)) == {"leg"}
    broken = plots.arcs(tiny, {**walk, ("A3", "B3"): 1, ("B3", "A3"): 1})
    assert legend(broken) == {"leg", "cut off from the depot", "leg to a heavier box"}


def test_the_stack_counts_crushed_layers(tiny):
    assert plots.stack(tiny, ["B1", "A1", "A3", "B3"]).get_title() == "2 crushed"


def test_the_calendar_has_a_block_for_each_order(tiny):
    ax = plots.week(tiny, [wopt.PalletDay("O1", None, 1)], pallets_per_day=2)
    blocks = [(b.get_center()[0], b.get_height()) for b in ax.patches if isinstance(b, Rectangle)]
    assert sorted(blocks) == [(pytest.approx(1), -1), (pytest.approx(1), 1)]
    assert legend(ax) == {"picked ahead", "late order, at its due day", "2 pallets a day"}


def test_a_case_without_coordinates_can_be_drawn():
    assert overview_png(wopt.solve_routing(slotting_case(0))).startswith(b"\x89PNG")


def test_names_are_not_read_as_mathematics_or_markup(tiny):
    name = r"$\x$<b>"
    case = tiny.replace(
        name=name,
        weights={name: 1},
        slotting={name: "A1"},
        tours=[Tour(name, None, {name: 1})],
        due_days={name: 1},
        stock={},
    )
    week = wopt.solve_batching(case)
    pictures = [plots.slotting(case), plots.stack(case, ["A1"]), plots.week(case, week), plots.stock(case, week)]
    for ax in [*pictures, plots.bars({name: 1}, "s"), plots.progress({name: [(0, 1, 1)]})]:
        assert png(ax.figure)  # Matplotlib raises on \x if it parses the name
    assert "<b>" not in wopt.solve_routing(case)._repr_html_()


@pytest.mark.parametrize("seed", range(4))
def test_general_cases_are_drawn_with_every_pick_numbered(seed):
    case = general_case(seed, weighed=seed > 0).replace(slots={}, capacities={}, product_capacities={})
    xy = {name: (i // 2 * 3, i // 2) for i, name in enumerate(case.locations)}  # two levels to a rack
    case = case.replace(xy=xy, cross_aisles=[0, 4], times=wopt.Case.on_points(xy, [0, 4]).times)
    routed = wopt.solve_routing(case)
    with off_screen():
        for route in routed.routes:
            discs = [text.get_text().split("\n")[0] for text in plots.route(case, route).texts[1:]]
            assert sorted(map(int, ",".join(discs).split(","))) == list(range(1, len(route.stops) + 1))
            assert plots.stack(case, route).get_title() == "Nothing crushed"
        (lines,) = [c for c in plots.traffic(routed).collections if hasattr(c, "get_segments")]
        assert all(a[0] == b[0] or a[1] == b[1] in (0, 4) for a, b in lines.get_segments())
        assert overview(against_today(wopt.solve_slotting(case, "popular"))).get_title().startswith("Planned")
