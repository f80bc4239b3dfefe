from wopt import solve_routing
from wopt.widgets.batching.week_browser import SAMPLE, browse_week, routed_week


def test_the_batches_hold_the_plan_and_the_routes_are_the_optimal_ones(bakery):
    week = routed_week(SAMPLE, 0)
    listed = [(tour.order, tour.pallet, day) for day, batch in week.batches.items() for tour in batch.values()]
    assert sorted(listed) == sorted(week.plan.schedule)
    assert sum(week.seconds("exact", tour.label) for tour in bakery.tours) == 207_080


def test_the_text_gives_the_chosen_pallets_walk(bakery):
    panel = browse_week()
    panel.controls["day"].value = 3
    panel.controls["pallet"].index = 5
    label = panel.values["pallet"]
    seconds = solve_routing(bakery.with_tours([bakery.tour(*label.split("/"))])).objective
    assert panel.view.text.startswith("27 of 150 orders are late, proven optimal. Wednesday has")
    assert f"Pallet {label} takes {seconds:.0f} s by the shortest" in panel.view.text


def test_the_pallets_follow_the_week_and_the_day_with_one_redraw_each():
    panel, drawn = browse_week(), []
    show = panel.show
    panel.show = lambda **values: drawn.append(values) or show(**values)
    assert panel.controls["seed"].disabled
    for name, value in {"orders": 80, "seed": 1, "day": 5}.items():
        panel.controls[name].value = value
        assert panel.status.value == ""
    assert len(drawn) == 3 and not panel.controls["seed"].disabled
    assert [label for _, label in panel.controls["pallet"].options] == list(routed_week(80, 1).batches[5])
    assert panel.view.text.startswith("24 of 80 orders are late, proven optimal. Friday has")
