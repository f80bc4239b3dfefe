"""The cases in data/."""

from wopt.data.case import Case
from wopt.data.tour import Tour
from wopt.generate.capstone import capstone_case
from wopt.generate.weeks import week

_TINY_FLOOR = """
    #A##A###A##
    #.........#
    #.###.###.#
    #.........#
    ##B#@##B#B#
"""


def tiny_case() -> Case:
    """Six locations, four products and two orders: few enough to check by hand."""
    return Case.on_floor(
        _TINY_FLOOR,
        name="tiny",
        weights={"flour": 10.0, "bread": 6.0, "buns": 6.0, "wafers": 2.0},
        slotting={"flour": "A3", "bread": "A1", "buns": "B3", "wafers": "B1"},
        capacities={"B1": 4},
        tours=(
            Tour("O1", None, {"flour": 2, "bread": 3, "buns": 4, "wafers": 1}),
            Tour("O2", None, {"flour": 3, "wafers": 2}),
        ),
        due_days={"O1": 2, "O2": 1},
        stock={("flour", 0): 3, ("flour", 1): 2, ("bread", 0): 3, ("buns", 0): 4, ("wafers", 0): 3},
    )


def sample_cases() -> list[Case]:
    return [tiny_case(), week(150, seed=0).replace(name="bakery"), capstone_case()]
