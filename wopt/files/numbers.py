"""Numbers as people type them: with a decimal point or comma, and perhaps with thousands marked."""

import re
from collections.abc import Iterable

from wopt.files.sheets import Exact

_GAPS = str.maketrans({"\xa0": " ", "\u202f": " ", "'": " ", "’": " ", "−": "-"})


def _pattern(mark: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:[{thousands} ]\d{{3}})+(?:[{mark}]\d*)?"
    return re.compile(rf"[+-]?(?:{grouped}|(?:\d+(?:[{mark}]\d*)?|[{mark}]\d+)(?:[eE][+-]?\d+)?)", re.ASCII)


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}


def readings(text: str) -> dict[str, float]:
    """What the text means under each decimal mark that it can be read with."""
    if isinstance(text, Exact) or (text.isascii() and text.isdigit()):
        return dict.fromkeys(".,", float(text))
    text = text.translate(_GAPS)
    return {
        mark: float(text.replace(" ", "").replace(",."[mark == ","], "").replace(mark, "."))
        for mark, pattern in _PATTERNS.items()
        if pattern.fullmatch(text)
    }


def evident_marks(texts: Iterable[str]) -> set[str]:
    """The decimal marks of those numbers that can be read in one way only."""
    found = (readings(text) for text in set(texts) if "." in text or "," in text)
    return {mark for meanings in found if len(meanings) == 1 for mark in meanings}
