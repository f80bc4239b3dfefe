from wopt.plots.style import off_screen
from wopt.widgets.routing.policies import draw_picks, show_policies


def test_a_longer_list_holds_the_shorter_one():
    assert draw_picks(20, 1.0, 3)[:5] == draw_picks(5, 1.0, 3)


def test_picks_near_the_front_are_shallower():
    anywhere, front = (sum(depth for _, depth in draw_picks(12, decay, 1)) for decay in (1.0, 0.6))
    assert front < anywhere


def test_s_shape_is_optimal_when_everything_is_picked():
    with off_screen():
        text = show_policies(60, 1.0, 1).text
    # Six aisles of 11 steps, and 15 steps out and back. Return walks 20 in each aisle.
    assert text == "The optimum is 96 steps. Best: s-shape, as short as the optimum. Worst: return, 56% longer."
