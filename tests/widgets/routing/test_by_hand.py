from itertools import permutations, product

from wopt import widgets
from wopt.widgets.routing.by_hand import race_case


def click(panel, *labels, case=None):
    """Products on the floor, as the browser reports them, and buttons."""
    buttons, stored = (
        {button.description: button for button in panel.children[0].children[:2]},
        (case or race_case()).slotting,
    )
    for label in labels:
        if label in buttons:
            buttons[label].click()
        else:
            panel.floors._handle_custom_msg({"type": "click", "scene": 0, "name": stored[label]}, [])
    assert panel.status.value == ""
    return panel.view.text


def test_the_order_found_by_enumeration_matches_the_optimum():
    case, panel = race_case(), widgets.race_the_optimum()
    classes = [[p for p in case.weights if case.weights[p] == weight] for weight in (12, 7, 3)]
    orders = [sum(parts, ()) for parts in product(*map(permutations, classes))]
    best = min(orders, key=lambda order: case.walk_time(case.slotting[p] for p in order))
    assert "matched the optimum" in click(panel, *best)
    assert panel.view.ax.get_title() == "You: 104 s. The optimum: 104 s"


def test_the_listed_order_loses():
    panel = widgets.race_the_optimum()
    assert "16 s quicker" in click(panel, *race_case().weights)


def test_a_crush_is_foreseen_then_named_and_can_be_undone(tiny):
    panel = widgets.race_the_optimum(tiny)
    assert click(panel, "bread", "bread", case=tiny) == "1 picked, 3 to go. But flour will crush bread."
    assert click(panel, "flour", case=tiny).startswith("Crushed: flour (10 kg) on bread (6 kg)")
    assert click(panel, "Undo").startswith("1 picked")
    assert click(panel, "Start again").startswith("Click the products")


def test_a_click_hides_the_answer_again():
    panel = widgets.race_the_optimum()
    panel.controls["reveal"].value = True
    assert panel.view.ax.get_title() == "A shortest walk: 104 s"
    assert click(panel, "cake") == "1 picked, 7 to go."
