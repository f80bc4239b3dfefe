"""The options that settle what a file leaves open."""

import codecs
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime

from wopt.errors import InputError, check_choice
from wopt.files.names import COLUMNS, plain


@dataclass
class Options:
    columns: Mapping[str, str] = field(default_factory=dict)  # our name, by the file's header made plain
    decimal: str | None = None
    date_order: str | None = None
    week_start: date | None = None
    encoding: str | None = None

    @classmethod
    def checked(
        cls,
        columns: Mapping[str, str] | None = None,
        decimal: str | None = None,
        date_order: str | None = None,
        week_start: date | str | None = None,
        encoding: str | None = None,
    ) -> "Options":
        if decimal not in (None, ".", ","):
            raise InputError(f'The decimal mark is "." or ",", not {decimal!r}.')
        if date_order is not None:
            check_choice("date order", date_order, ("dmy", "mdy"))
        try:
            first_day = date.fromisoformat(week_start) if isinstance(week_start, str) else week_start
        except ValueError:
            raise InputError(f"Write the week's start as year-month-day, not {week_start!r}.") from None
        try:
            codecs.lookup(encoding or "utf-8")
            b"".decode(encoding or "utf-8")
        except LookupError:
            raise InputError(f"There is no text encoding {encoding!r}. Try cp1252, cp850 or mac_roman.") from None
        first_day = first_day.date() if isinstance(first_day, datetime) else first_day
        return cls(dict(map(_mapping, (columns or {}).items())), decimal, date_order, first_day, encoding)


def _mapping(pair: tuple[str, str]) -> tuple[str, str]:
    """Either way round is clear, since only one side is a name of ours."""
    ours = list(dict.fromkeys(COLUMNS.values()))
    header, name = pair[::-1] if pair[0] in ours and pair[1] not in ours else pair
    check_choice("column", name, ours)
    return plain(header), name
