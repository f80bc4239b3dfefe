"""JupyterLab as `wopt lab` sets it up."""

import nbformat
import pytest
from playwright.sync_api import expect

import lab

pytestmark = pytest.mark.slow
expect.set_options(timeout=lab.PATIENCE)
FIRST = "notebooks/00_a_week_in_the_warehouse.ipynb"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("lab")


@pytest.fixture(scope="module")
def address(browser, folder):
    with lab.serving(folder) as address:
        yield address


def test_a_students_first_screen_has_no_news_and_no_grading(browser, address):
    page = lab.open_lesson(browser, address, FIRST)
    page.wait_for_timeout(2000)  # the news would come after the notebook
    assert page.locator(".Toastify__toast").count() == 0
    assert [word for word in ("Validate", "Nbgrader", "Create Assignment") if page.get_by_text(word).count()] == []
    page.close()


def test_an_instructor_turns_nbgrader_on_and_jupyter_gets_its_flags(browser, tmp_path):
    flags = ("--nbgrader", "--notebook-dir", tmp_path / "notebooks")
    with lab.serving(tmp_path, lab.WOPT, *flags) as address:
        assert lab.status_of(address, "api/contents/rise.css") == 200
        page = lab.open_lesson(browser, address, FIRST.removeprefix("notebooks/"))
        expect(page.get_by_role("menuitem", name="Nbgrader")).to_be_visible()
        expect(page.get_by_text("Validate", exact=True)).to_be_attached()
        page.close()


def test_a_saved_widget_is_live_while_its_kernel_holds_it_and_then_a_still(browser, address, folder):
    cell = nbformat.v4.new_code_cell("from wopt import widgets\nwidgets.compare_policies()")
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    nbformat.write(nbformat.v4.new_notebook(cells=[cell], metadata=kernel), folder / "one.ipynb")
    page = lab.open_lesson(browser, address, "one.ipynb")
    lab.run_all_cells(page)
    expect(page.locator(".wopt-caption")).not_to_be_empty()
    with page.expect_response(lambda response: response.request.method == "PUT" and "contents/one" in response.url):
        page.keyboard.press("Control+s")
    page.close()
    (saved,) = nbformat.read(folder / "one.ipynb", as_version=4).cells[0].outputs
    assert not any("widget-view" in kind for kind in saved.data) and saved.metadata["image/png"]["alt"]

    page = lab.open_lesson(browser, address, "one.ipynb")
    expect(page.locator(".wopt-panel")).to_be_visible()
    request, token = browser.new_context().request, {"token": address[1]}
    page.close()
    sessions = request.get(f"{address[0]}/api/sessions", params=token).json()
    (session,) = (session for session in sessions if session["path"] == "one.ipynb")
    assert request.post(f"{address[0]}/api/kernels/{session['kernel']['id']}/restart", params=token).ok

    for _ in ("restarted", "gone"):
        page = lab.open_lesson(browser, address, "one.ipynb")
        expect(page.locator(".jp-RenderedImage img")).to_be_visible()
        expect(page.get_by_text("model not found")).to_have_count(0)
        page.close()
        request.delete(f"{address[0]}/api/sessions/{session['id']}", params=token)
