"""The floor under a real mouse and real keys, and every widget on a laptop's screen."""

import nbformat
import pytest
from playwright.sync_api import expect

from wopt.widgets import WIDGETS

import lab

pytestmark = pytest.mark.slow
PANE = 640  # pixels of notebook on a screen of 1366 × 768
expect.set_options(timeout=lab.PATIENCE)


@pytest.fixture(scope="module")
def panels(browser, tmp_path_factory):
    """All the widgets, in one notebook."""
    folder = tmp_path_factory.mktemp("floor")
    cells = map(nbformat.v4.new_code_cell, ["from wopt import widgets", *(f"widgets.{name}()" for name in WIDGETS)])
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=list(cells), metadata=kernel), folder / "all.ipynb")
    with lab.serving(folder) as address:
        page = lab.open_lesson(browser, address, "all.ipynb")
        page.set_viewport_size({"width": 1366, "height": 768})
        lab.run_all_cells(page)
        cells = page.locator(".jp-Notebook .jp-CodeCell")

        def panel_of(name):
            cell = cells.filter(has_text=f"widgets.{name}()")
            cell.scroll_into_view_if_needed()
            expect(cell.locator(".wopt-caption")).not_to_be_empty()
            cell.locator(".wopt-panel").scroll_into_view_if_needed()
            return cell.locator(".wopt-panel")

        yield panel_of
        page.close()


def rack(panel, name, scene=0):
    return panel.locator(".wopt-scene").nth(scene).locator(f'.wopt-rack[data-name="{name}"]')


@pytest.mark.parametrize("name", WIDGETS)
def test_a_widget_fits_a_laptops_pane_and_its_pictures_have_words(panels, name):
    panel = panels(name)
    expect(panel.locator("img, .wopt-scene > svg").first).to_be_visible()
    assert panel.bounding_box()["height"] <= PANE
    words = panel.locator("img, .wopt-scene > svg").evaluate_all("all => all.map(one => one.alt ?? one.ariaLabel)")
    assert min(map(len, words)) > 20


def test_hover_and_play(panels):
    panel = panels("play_walk")
    rack(panel, "D05").hover()
    expect(panel.locator(".wopt-tip")).to_contain_text("D05: ")
    boxes = panel.locator(".wopt-stack > div:visible")
    expect(boxes).to_have_count(14)
    panel.get_by_role("button", name="Play").click()
    expect(panel.locator(".wopt-step")).to_contain_text("Stop ")
    panel.get_by_role("button", name="Pause").click()
    panel.get_by_role("slider").press("Home")
    panel.get_by_role("slider").press("ArrowRight")
    expect(boxes).to_have_count(1)
    expect(panel.locator(".wopt-step")).to_contain_text("Stop 1, after")


def test_picks_are_clicked_in_order_or_chosen_by_keyboard(panels):
    panel = panels("race_the_optimum")
    rack(panel, "B2").click()
    expect(panel).to_contain_text("1 picked, 7 to go.")
    expect(rack(panel, "B2")).to_be_focused()  # still, after the redraw
    for key in ("ArrowRight", "ArrowDown", "Enter"):  # by way of C1 to the flour
        panel.page.keyboard.press(key)
    expect(panel).to_contain_text("2 picked, 6 to go.")
    expect(panel.locator(".wopt-stack > div")).to_have_text(["cake, 12 kg", "flour, 12 kg"])


def test_a_product_is_dragged_or_carried_by_keyboard(panels):
    panel = panels("swap_products")
    rack(panel, "A3").drag_to(rack(panel, "A2"))
    expect(panel).to_contain_text("Moving wafers to the empty A2 saves 4 s.")
    rack(panel, "B2").focus()
    for key in ("Enter", "ArrowLeft", "Enter"):
        panel.page.keyboard.press(key)
    expect(panel).to_contain_text("Swapping flour and bread saves 8 s.")
