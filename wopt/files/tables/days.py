"""Days written as numbers, weekday names, dates, or a spreadsheet's serial numbers."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, timedelta
from functools import lru_cache

from wopt import limits
from wopt.errors import InputError
from wopt.files.findings import Findings
from wopt.files.names import plain
from wopt.files.options import Options
from wopt.files.tables.numbers import Notation, readings


def _numbered(names: str, first: int) -> dict[str, int]:
    words = [(word, number) for number, group in enumerate(names.split(), first) for word in group.split("/")]
    return {form: number for word, number in words for form in (word, word[:3])}


_WEEKDAYS = _numbered(
    "monday/lunes tuesday/tues/martes wednesday/miercoles thursday/thur/thurs/jueves friday/viernes "
    "saturday/sabado sunday/domingo",
    0,
)
_MONTHS = _numbered(
    "january/enero february/febrero march/marzo april/abril may/mayo june/junio july/julio august/agosto "
    "september/sept/septiembre october/octubre november/noviembre december/diciembre",
    1,
)
_OPENING = {"opening", "initial", "inicial"}
_SERIAL = re.compile(r"([3-6]\d{4})(?:[.,]\d+)?")  # days since the end of 1899: from 1982 to 2091
_TIME = re.compile(r"[ T]\d{1,2}:\d\d.*$")


@lru_cache(maxsize=4096)
def date_readings(text: str) -> dict[str, date]:
    """What the text means under each order of day and month that it can be read with."""
    if serial := _SERIAL.fullmatch(text):
        return dict.fromkeys(("dmy", "mdy"), date(1899, 12, 30) + timedelta(int(serial[1])))
    parts = [part for part in re.findall(r"[0-9]+|[^\W\d_]+", _TIME.sub("", text)) if part.lower() != "de"]
    if len(parts) == 4 and plain(parts[0]) in _WEEKDAYS:
        del parts[0]
    if re.fullmatch(r"(19|20)[0-9]{6}", text):
        parts = [text[:4], text[4:6], text[6:]]
    if len(parts) != 3:
        return {}
    named = [i for i, part in enumerate(parts) if plain(part) in _MONTHS]
    a, b, c = (str(_MONTHS.get(plain(part), part)) for part in parts)
    orders = {"dmy": (c, b, a), "mdy": (c, a, b)}
    if len(a) == 4 or named:
        orders = dict.fromkeys(orders, (a, b, c) if len(a) == 4 else orders["mdy" if named == [0] else "dmy"])
    found = {}
    for order, (year, month, day) in orders.items():
        with suppress(ValueError, OverflowError):
            if len(year) in (2, 4) and 1900 < (full_year := int(year) + 2000 * (len(year) == 2)) < 2200:
                found[order] = date(full_year, int(month), int(day))
    return found


class Calendar:
    """Turns the days of a whole case into numbers. Day 1 is `week_start`, or else the first due date's Monday."""

    def __init__(self, due: Iterable[str], arrivals: Iterable[str], options: Options, findings: Findings) -> None:
        due, arrivals, self.findings = set(due), set(arrivals), findings
        if serial := min(filter(_SERIAL.fullmatch, due | arrivals), default=None):
            findings.warn(f"Days such as {serial} were read as a spreadsheet's dates: {date_readings(serial)['dmy']}.")
        evident = {
            order for text in {*due, *arrivals} if len(date_readings(text)) == 1 for order in date_readings(text)
        }
        self.order = options.date_order or (evident.pop() if len(evident) == 1 else None)
        dates = [found for text in due if (found := self._date(text))]
        self.undecided = any(date_readings(text) and not self._date(text) for text in due)
        self.start = options.week_start or (min(dates) - timedelta(min(dates).weekday()) if dates else None)
        self.first_weekday = self.start.weekday() if self.start else 0
        if self.start and not options.week_start and not self.undecided:
            findings.warn(f"Day 1 is taken to be Monday {self.start}. Set another with week_start= (--week-start).")
        if self.start and dates and (max(dates) - self.start).days + self.first_weekday >= 7:
            findings.warn(
                "The due dates span a weekend, which counts as two days of picking. Number the days to skip it."
            )
        self.last_due, self.asked_for_order = 0, False

    def due_day(self, text: str) -> int | None:
        if self._same_complaint(text):
            return None
        day = self._day(text, "due_day", least=1)
        if day < 1:
            raise InputError(f"{text} lies before day 1. Set an earlier week_start= (--week-start).")
        self.last_due = max(self.last_due, day)
        return day

    def arrival_day(self, text: str) -> int | None:
        """Call it after the due days. A date before day 1 gives 0 or less."""
        if self._same_complaint(text):
            return None
        name = plain(text)
        if name in _OPENING:
            return 0
        day = self._day(text, "day", least=0)
        if _WEEKDAYS.get(name, 0) >= 5 and day > 5:
            if self.last_due > 5:
                raise InputError(f"{text} could be before the week or in it. Write 0 or {day}, or a date.")
            self.findings.warn(
                "Stock that arrives at the weekend is taken as opening stock. Write 6 or 7 if it is not."
            )
            return 0
        return day

    def _same_complaint(self, text: str) -> bool:
        """One option settles every date that reads two ways, so only the first is reported."""
        return self.asked_for_order and len(date_readings(text)) == 2 and self._date(text) is None

    def _date(self, text: str) -> date | None:
        found = date_readings(text)
        if self.order:
            return found.get(self.order)
        return next(iter(found.values())) if len(found) == 2 and len(set(found.values())) == 1 else None

    def _day(self, text: str, column: str, least: int) -> int:
        if plain(text) in _WEEKDAYS:
            return (_WEEKDAYS[plain(text)] - self.first_weekday) % 7 + 1
        if found := date_readings(text):
            day = self._dated_day(text, column, found)
        elif readings(text):
            day = Notation().whole(text, column, least)
        else:
            raise InputError(f"{column} is {text!r}. Write a day's number, a weekday, or a date such as 2026-03-02.")
        if day > limits.DAYS:
            raise InputError(
                f"{column} is {text}, which is day {day}, and the limit is {limits.DAYS}. Take fewer weeks."
            )
        return day

    def _dated_day(self, text: str, column: str, found: dict[str, date]) -> int:
        when = self._date(text)
        if when is None:
            self.asked_for_order = True
            meanings = " or ".join(f"{day.day} {day:%B}" for day in found.values())
            cause = f"could be {meanings}" if len(found) == 2 else f"is {meanings}, unlike the order of other dates"
            raise InputError(f'{text} {cause}. Give date_order="dmy" or date_order="mdy" (--date-order).')
        if self.start is None:
            if self.undecided:
                return 1  # the due dates have been complained of already
            raise InputError(f"{text} is a date, and no due day is. Give day 1's date with week_start= (--week-start).")
        return (when - self.start).days + 1
