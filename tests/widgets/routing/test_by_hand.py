from itertools import permutations, product

from wopt import sample, widgets
from wopt.widgets.routing.by_hand import race_case


def click(panel, *labels):
    row, *others = panel.children[0].children[:3]
    buttons = {button.description.partition(",")[0]: button for button in (*row.children, *others)}
    for label in labels:
        buttons[label].click()
    assert panel.status.value == ""
    return panel.view.text


def test_the_order_found_by_enumeration_matches_the_optimum():
    case, panel = race_case(), widgets.race_the_optimum()
    classes = [[p for p in case.weights if case.weights[p] == weight] for weight in (12, 7, 3)]
    orders = [sum(parts, ()) for parts in product(*map(permutations, classes))]
    best = min(orders, key=lambda order: case.walk_time(case.slotting[p] for p in order))
    panel.controls["order"].value = list(best[:-1])
    assert "matched the optimum" in click(panel, best[-1])
    assert panel.view.ax.get_title() == "You: 104 s. The optimum: 104 s"


def test_the_listed_order_loses():
    panel = widgets.race_the_optimum()
    panel.controls["order"].value = list(race_case().weights)
    assert "16 s quicker" in panel.view.text


def test_a_crush_is_foreseen_then_named_and_can_be_undone():
    panel = widgets.race_the_optimum(sample("tiny"))
    assert click(panel, "bread") == "1 picked, 3 to go. But flour will crush bread."
    assert click(panel, "flour").startswith("Crushed: flour (10 kg) on bread (6 kg)")
    assert click(panel, "Undo").startswith("1 picked")
    assert click(panel, "Start again").startswith("Click the products")


def test_a_click_hides_the_answer_again():
    panel = widgets.race_the_optimum()
    panel.controls["reveal"].value = True
    assert panel.view.ax.get_title() == "A shortest walk: 104 s"
    assert click(panel, "cake") == "1 picked, 7 to go."
