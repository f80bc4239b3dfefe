from wopt.plots.style import off_screen
from wopt.widgets.batching.week_plan import show_plan


def text(*setting):
    with off_screen():
        return show_plan(*setting).text


def test_opening_stock_helps_where_pickers_do_not():
    assert text(40, 60, 11).startswith("27 of 150 orders are late (18.0%), proven optimal.")
    assert text(40, 60, 13).startswith("27 of 150")
    assert text(60, 40, 11).startswith("12 of 150")


def test_with_all_in_stock_only_pickers_are_short():
    assert text(100, 0, 11).startswith("11 of 150")
    assert text(100, 0, 15).startswith("0 of 150")
    assert "picks 1,383 pallets, which is 88%" in text(100, 0, 15)
