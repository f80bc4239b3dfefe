"""A corner of the bakery: too large for the thesis's models, and small enough to draw with every name."""

from wopt.data.case import Case
from wopt.data.tour import Tour

_FLOOR = """
    seconds per step: 2
    #AAAAAAAAA#
    ...........
    .#########.
    .BBBBBBB##.
    ...........
    @#CCCCC####
"""
_WEIGHTS = {
    "flour": 12.0,
    "wraps": 11.0,
    "cake": 10.0,
    "pita": 9.0,
    "bread": 8.0,
    "bagels": 7.0,
    "buns": 6.0,
    "rolls": 5.0,
    "scones": 4.5,
    "tarts": 4.0,
    "toast": 3.0,
    "wafers": 2.0,
}
_ORDERS = (
    "flour bread buns toast",
    "wraps bread rolls toast wafers",
    "cake bread buns tarts wafers",
    "flour bread scones toast",
    "pita buns rolls toast wafers",
    "wraps bread buns scones wafers",
    "bagels buns rolls tarts",
    "bread buns tarts toast wafers",
)


def corner_case() -> Case:
    """21 locations, 12 products that all differ in weight, and 8 orders. Any product fits anywhere."""
    tours = [Tour(f"O{n}", None, dict.fromkeys(order.split(), 1)) for n, order in enumerate(_ORDERS, start=1)]
    return Case.on_floor(_FLOOR, name="corner", weights=_WEIGHTS, tours=tours)
