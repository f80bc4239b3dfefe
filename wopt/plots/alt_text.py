"""Words for a figure, for readers who cannot see it."""

from collections.abc import Iterator
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

_MOST_NAMES = 12


def describe(figure: Any) -> str:
    """What its titles, axes and keys say, panel by panel."""
    panels = [". ".join(_about(ax)) for ax in figure.axes if ax.get_visible()]
    sentences = dict.fromkeys(filter(None, [figure.get_suptitle(), *panels]))
    return " ".join(f"{sentence}." for sentence in sentences).replace("\n", " ") or "A figure."


def _about(ax: Axes) -> Iterator[str]:
    kind = str(ax.get_label())  # Matplotlib's own labels, such as that of a colour bar, start with <
    yield from filter(None, [ax.get_title(), kind * (not kind.startswith("<"))])
    if ax.axison and not kind:
        axes = [label for label in (ax.get_ylabel(), ax.get_xlabel()) if label]
        names = [label.get_text() for label in ax.get_yticklabels() if any(map(str.isalpha, label.get_text()))]
        if axes:
            yield f"A chart of {' against '.join(axes)}" + f" for {', '.join(names[:_MOST_NAMES])}" * bool(names)
    if legend := ax.get_legend():
        yield "It shows " + ", ".join(text.get_text() for text in legend.get_texts()[:_MOST_NAMES])


def describe_shown_figures() -> None:
    """In a notebook, save the words with each picture."""
    from IPython import get_ipython

    shell = get_ipython()
    formatter = shell.display_formatter.formatters["image/png"] if shell else None
    if formatter is None or Figure not in formatter or hasattr(formatter.lookup_by_type(Figure), "describes"):
        return
    draw = formatter.lookup_by_type(Figure)

    def draw_and_describe(figure: Figure) -> Any:
        drawn = draw(figure)
        content, metadata = drawn if isinstance(drawn, tuple) else (drawn, {})
        return content and (content, {**metadata, "alt": describe(figure)})

    vars(draw_and_describe)["describes"] = True
    formatter.for_type(Figure, draw_and_describe)
