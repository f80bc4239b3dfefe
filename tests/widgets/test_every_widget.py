import ipywidgets as ipw
import pytest

from wopt import InputError, plots, widgets
from wopt.widgets import Panel, View
from wopt.widgets.extremes import visit_extremes


def shown(panel):
    return panel.picture.value + str(panel.floors.scenes)


@pytest.mark.slow
@pytest.mark.parametrize("name", widgets.WIDGETS)
def test_a_widget_answers_at_the_ends_of_its_controls(name):
    panel = getattr(widgets, name)()
    pictures = {shown(panel)}
    data, metadata = panel._repr_mimebundle_()
    assert panel.view.text and data["image/png"] and len(metadata["image/png"]["alt"]) > len(panel.view.text) + 10
    for setting in visit_extremes(panel):
        panel.refresh()
        assert panel.status.value == "", setting
        pictures.add(shown(panel))
    assert len(pictures) > 1


def halve(number):
    if number % 2:
        raise InputError(f"{number} is <odd>.")
    return View(plots.panels(), f"<b>{8 // number}</b>")


def test_a_change_redraws_and_text_stays_text():
    panel = Panel(halve, {"number": ipw.IntSlider(2)})
    panel.controls["number"].value = 4
    assert "&lt;b&gt;2&lt;/b&gt;" in panel.caption.value
    assert {"image/png", "application/vnd.jupyter.widget-view+json"} <= set(panel._repr_mimebundle_()[0])


@pytest.mark.parametrize(("number", "sentence"), [(3, "3 is &lt;odd&gt;."), (0, "ZeroDivisionError")])
def test_an_error_shows_as_a_sentence_and_fails_a_first_draw(number, sentence):
    panel = Panel(halve, {"number": ipw.IntSlider(2)})
    panel.controls["number"].value = number
    assert sentence in panel.status.value
    with pytest.raises((InputError, ZeroDivisionError)):
        Panel(halve, {"number": ipw.IntSlider(number)})


def test_slow_work_waits_for_its_button():
    panel = Panel(halve, {"number": ipw.IntSlider(2)}, button="Go")
    panel.controls["number"].value = 8
    assert panel.view.text == "<b>4</b>" and "Press" in panel.status.value
    panel.button.click()
    assert (panel.view.text, panel.status.value) == ("<b>1</b>", "")
