"""The lessons as slides."""

import json

import pytest
from playwright.sync_api import expect

from wopt.files.samples import course_folder

import lab

pytestmark = pytest.mark.slow
LESSONS = {path.name[:2]: path.name for path in sorted((course_folder() / "notebooks").glob("*.ipynb"))}
SHOWN = ".slides > section.present > section"
expect.set_options(timeout=lab.PATIENCE)


def saved_cells(number):
    return json.loads((course_folder() / "notebooks" / LESSONS[number]).read_text("utf-8"))["cells"]


def starts_a_slide(cell):
    return cell["metadata"]["slideshow"]["slide_type"] == "slide"


def open_slides(browser, address, number):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(lab.PATIENCE)
    page.goto(f"{address[0]}/rise/notebooks/{LESSONS[number]}?token={address[1]}")
    expect(page.locator(".reveal.ready")).to_be_attached()
    expect(page.locator(f"{SHOWN} h1")).to_have_css("font-size", "46.08px")  # rise.css has loaded
    return page


@pytest.mark.parametrize("number", LESSONS)
def test_every_slide_fits_a_small_projector(browser, address, number):
    page, heights = open_slides(browser, address, number), []
    for slide in range(sum(map(starts_a_slide, saved_cells(number)))):
        expect(page.locator(".slides > section").nth(slide)).to_contain_class("present")
        page.wait_for_timeout(100)
        heights.append(page.locator(SHOWN).evaluate("slide => slide.scrollHeight"))
        page.keyboard.press("Space")
    page.close()
    assert min(heights) > 0 and {slide + 1: height for slide, height in enumerate(heights) if height > 768} == {}


def test_a_widget_is_live_on_its_slide(browser, address):
    page, slide = open_slides(browser, address, "00"), 0
    for cell in saved_cells("00")[1:]:
        if starts_a_slide(cell):
            slide += 1
            page.locator(".navigate-right").click()
            expect(page.locator(".slides > section").nth(slide)).to_contain_class("present")
        if cell["cell_type"] == "code":  # lesson 00 has at most one on each of these slides
            page.locator(f"{SHOWN} .jp-CodeCell .cm-content").click()
            page.keyboard.press("Control+Enter")
        if "widgets.play_walk" in "".join(cell["source"]):
            break
    panel = page.locator(f"{SHOWN} .wopt-panel")
    panel.get_by_role("button", name="The old software").click()
    expect(panel).to_contain_text("crushed")
    page.close()
