"""The exported site, from disk."""

import pytest
from playwright.sync_api import expect

from wopt.cli import main
from wopt.files.samples import course_folder

import lab

pytestmark = pytest.mark.slow
LESSONS = {path.name[:2]: path.name for path in sorted((course_folder() / "notebooks").glob("*.ipynb"))}
SHOWN = ".slides > section.present > section"
expect.set_options(timeout=lab.PATIENCE)


def test_an_exported_lesson_typesets_its_equations_from_disk(browser, tmp_path):
    assert main(["export", str(tmp_path), "--course", str(course_folder())]) == 0
    page = browser.new_page()
    page.goto((tmp_path / "index.html").as_uri())
    page.get_by_role("link", name="02 ·").click()
    expect(page.locator(".MathJax_Display").first).to_be_visible()
    page.locator("nav").get_by_role("link", name="Exercises").click()
    expect(page.get_by_text("Hint 1").first).to_be_visible()
    expect(page.get_by_text("Hint 2").first).to_be_hidden()
    page.close()
