"""Tell Jupyter's flags from those of `wopt lab`."""

from collections.abc import Sequence

from jupyter_server import serverapp
from jupyterlab.labapp import LabApp

_OURS_TOO = {"port", "no-browser"}


def split_flags(arguments: Sequence[str]) -> tuple[list[str], list[str]]:
    """Ours, and Jupyter's. Only Jupyter's own tables say whether the word after a flag is its value or our folder."""
    switches = {*serverapp.flags, *LabApp.flags, "help-all", "version"} - _OURS_TOO
    valued = {*serverapp.aliases, *LabApp.aliases} - _OURS_TOO
    ours, jupyters, words = [], [], iter(arguments)
    for word in words:
        name = word.lstrip("-").partition("=")[0] if word.startswith("-") else ""
        if name in switches:
            jupyters.append(word)
        elif name in valued or "." in name:  # as in --ServerApp.base_url
            value = None if "=" in word else next(words, None)
            jupyters.append(word if value is None else f"{word}={value}")
        else:
            ours.append(word)
    return ours, jupyters
