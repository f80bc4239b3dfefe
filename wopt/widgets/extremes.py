"""The ends of a widget's controls, for tests and benchmarks."""

from collections.abc import Iterator
from typing import Any

import ipywidgets as ipw

from wopt.widgets.panel import Panel


def ends_of(control: Any) -> list[Any]:
    """A slider's two ends, both states of a switch, and every option of a short list."""
    if isinstance(control.value, bool) and not hasattr(control, "options"):
        return [False, True]
    if hasattr(control, "allowed_tags"):
        return [[], list(control.allowed_tags)]
    if not hasattr(control, "options"):
        return [control.min, control.max] if hasattr(control, "min") else [control.value]
    options = control.options
    values = list(options.values()) if isinstance(options, dict) else [_value(option) for option in options]
    if isinstance(control, ipw.SelectMultiple):
        return [(), tuple(values)]
    return values if len(values) <= 5 and not isinstance(control, ipw.SelectionSlider) else [values[0], values[-1]]


def visit_extremes(panel: Panel) -> Iterator[str]:
    """Set each control alone to each of its ends, then all to their first and all to their last.

    It yields a description at each setting, and leaves the drawing to the caller.
    """
    usual = panel.values
    with panel.holding():
        for name, control in panel.controls.items():
            for end in ends_of(control):
                if end != usual[name]:
                    control.value = end
                    yield f"{name} = {end}"
            _restore(panel, usual)
        for side, label in ((0, "first"), (-1, "last")):
            for control in panel.controls.values():
                control.value = ends_of(control)[side]
            yield f"every control at its {label} end"


def _restore(panel: Panel, values: dict[str, Any]) -> None:
    for name, control in panel.controls.items():
        control.value = values[name]


def _value(option: Any) -> Any:
    return option[1] if isinstance(option, tuple) and len(option) == 2 else option
