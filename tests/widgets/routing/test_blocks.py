import pytest

from wopt.generate import pallet_case
from wopt.plots.style import off_screen
from wopt.widgets.routing.blocks import show_blocks

CASE = pallet_case(stops=7, tied=3, seed=9)


def show(**switches):
    with off_screen():
        return show_blocks(CASE, **switches)


@pytest.mark.parametrize(
    ("block", "title", "words"),
    [
        ("subtours", "Without (4.16): 76 s", "never gets to C2, C4"),
        ("heavy_first", "Without (4.19): 52 s", "heavier box"),
        ("no_loops", "Without (4.17): 12 s", "ends where it starts"),
        ("balance", "Without (4.18): 52 s", "legs in and legs out differ"),
        ("leave_depot", "Without (4.14): 96 s", "still a shortest walk"),
    ],
)
def test_it_names_what_goes_wrong_without_a_block(block, title, words):
    view = show(**{block: False})
    assert view.ax.get_title() == title and words in view.text
    assert title.split()[1].rstrip(":") in view.equations[0][1]


def test_all_blocks_give_the_optimum_and_none_of_the_first_two_no_walk():
    assert show().ax.get_title() == "Every block on: 96 s" and not show().equations
    assert "no legs at all" in show(leave_depot=False, visit_all=False).text
