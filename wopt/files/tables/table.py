"""A table's columns as typed values. Each complaint names the file, the rows, the cause and the remedy."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import cached_property
from itertools import compress
from typing import NamedTuple, TypeVar

from wopt.errors import InputError
from wopt.files.findings import Findings, ids_text, rows_text
from wopt.files.names import split_header
from wopt.files.options import Options
from wopt.files.sheets.sheet import UNSAVED, Sheet
from wopt.files.tables.header import Header, unnamed
from wopt.files.tables.numbers import Notation

T = TypeVar("T")
Column = Sequence[str | None]  # an id for each row, or None where it is missing or complained of

NUMERIC = ("x", "y", "capacity", "slots", "weight", "line_weight", "quantity", "time")
ERROR_VALUES = frozenset(
    [
        "#N/A",
        "#REF!",
        "#VALUE!",
        "#DIV/0!",
        "#NAME?",
        "#NULL!",
        "#NUM!",
        "#SPILL!",
        "#CALC!",
        "#N/D",
        "#¡REF!",
        "#¡VALOR!",
    ]
)
NO_ID = ERROR_VALUES | {"NULL", "null", "Null", "(null)", "\\N", "N/A", "n/a", "NaN", "nan", "<NA>", "(blank)"}
NO_VALUE = NO_ID | {"NA", "None", "none", "NaT", "-", "--", "–", "—", "?"}


class TableRead(NamedTuple):
    """What became of one file or sheet."""

    source: str
    table: str
    rows: int | None  # that were used; None if it was not read
    left_out: int = 0
    columns: tuple[tuple[str, str], ...] = ()  # their header, and our name
    not_needed: tuple[str, ...] = ()  # headers that are known, and of no use this time
    ignored: tuple[str, ...] = ()
    headers: tuple[str, ...] = ()  # all of them, in the file's order


class Table:
    """The rows of data below a header. It notes which columns are used, so that the rest can be reported."""

    def __init__(self, name: str, sheet: Sheet, header: Header, options: Options, findings: Findings) -> None:
        self.name, self.sheet, self.header, self.options, self.findings = name, sheet, header, options, findings
        self.columns = {column: list(places) for column, places in header.columns.items()}
        self.numbers = [n for n in range(header.row + 1, len(sheet.rows) + 1) if any(sheet.rows[n - 1])]  # of its rows
        self.units = {column: split_header(header.cells[i])[1] for column, (i, *_) in self.columns.items()}
        self.complaints: dict[str, list[int]] = {}  # row numbers by cause
        self.excused: Collection[int] = ()  # rows that the plan does not need, whose faults are only warned of
        self._filled, self._used, self._unneeded = len(self.numbers), dict[int, str](), set[str]()
        self._cells: dict[int, list[str]] = {}

    def __len__(self) -> int:
        return len(self.numbers)

    def has(self, column: str) -> bool:
        """Whether the column is there, with something in it."""
        return any(any(self.cells(i)) for i in self.columns.get(column, ()))

    def title(self, column: str) -> str:
        return self.header.cells[self.columns[column][0]]

    def cells(self, place: int) -> list[str]:
        if place not in self._cells:
            rows = (self.sheet.rows[number - 1] for number in self.numbers)
            self._cells[place] = [row[place] if place < len(row) else "" for row in rows]
        return self._cells[place]

    def peek(self, column: str) -> list[str]:
        """The column's cells, without counting it as used."""
        return self.cells(self.columns[column][0]) if column in self.columns else [""] * len(self)

    def use(self, column: str, place: int) -> list[str]:
        if place not in self._used and (merged := set(self.sheet.merged.get(place, ())) & set(self.numbers)):
            self.warn(merged, f"{column} lies in a merged cell, whose value was taken for each of its rows.")
        self._used[place] = column
        return self.cells(place)

    def texts(self, column: str) -> list[str]:
        if column not in self.columns:
            return [""] * len(self)
        first, *rivals = self.columns[column]
        if rival := next((i for i in rivals if self.cells(i) != self.cells(first)), None):
            a, b = self.header.cells[first], self.header.cells[rival]
            remedy = (
                f'Remove one, or choose with columns={{"{a}": "{column}"}} (--column).' if a != b else "Rename one."
            )
            raise InputError(f"{self.place([self.header.row])}: {a!r} and {b!r} could both be the {column}. {remedy}")
        return self.use(column, first)

    def values(
        self, column: str, parse: Callable[[str], T], required: bool = False, missing: Collection[str] = NO_VALUE
    ) -> list[T | None]:
        """None stands for a cell that is empty or complained of. Each distinct text is parsed once."""
        texts = self.texts(column)
        parsed: dict[str, T | None] = dict.fromkeys(texts)
        causes: dict[str, str] = {}
        for text in parsed:
            try:
                parsed[text] = _parse(text, column, parse, required, missing)
            except InputError as error:
                causes[text] = str(error)
        for i in (i for i, text in enumerate(texts) if text in causes) if causes else ():
            self.complain(i, causes[texts[i]])
        if not required and (marks := [text for text in parsed if text in missing]):
            rows = self.rows_where(text in missing for text in texts)
            self.warn(rows, f"{column} is {ids_text(marks)}, which marks a missing value. It was read as empty.")
        return [parsed[text] for text in texts]

    def per(self, keys: Sequence[str | None], values: Sequence[T | None], kind: str, what: str) -> dict[str, T]:
        """Each key's one value. `what` ends the complaint about a second."""
        found: dict[str, T] = {}
        for i, (key, value) in enumerate(zip(keys, values, strict=True)):
            if key is not None and value is not None and found.setdefault(key, value) != value:
                self.complain(i, f"{kind} {key!r} is listed twice, with {what}")
        return found

    @cached_property
    def notation(self) -> Notation:
        numbers = (text for column in NUMERIC if column in self.columns for text in self.peek(column))
        return Notation.of(self.sheet.delimiter, numbers, self.options.decimal)

    def rows_where(self, flags: Iterable[object]) -> list[int]:
        return list(compress(self.numbers, flags))

    def drop(self, rows: Collection[int], why: str = "") -> None:
        """Leave out rows by their numbers, and say why."""
        if rows:
            rows = set(rows)
            kept = [number not in rows for number in self.numbers]
            self.numbers = self.rows_where(kept)
            self._cells = {place: list(compress(cells, kept)) for place, cells in self._cells.items()}
            if why:
                self.warn(rows, why)

    def pass_over(self, *columns: str) -> None:
        """Known columns that this command has no use for."""
        self._unneeded.update(columns)

    def place(self, rows: Iterable[int]) -> str:
        return f"{self.sheet.name}, {rows_text(rows)}"

    def warn(self, rows: Collection[int], sentence: str) -> None:
        if rows:
            self.findings.warn(f"{self.place(rows)}: {sentence}")

    def complain(self, index: int, cause: str) -> None:
        self.complaints.setdefault(cause, []).append(self.numbers[index])

    def problems(self) -> list[str]:
        """The complaints in the order of their rows. Those about excused rows become warnings."""
        problems = []
        for cause, rows in sorted(self.complaints.items(), key=lambda complaint: complaint[1][0]):
            self.warn([n for n in rows if n in self.excused], f"{cause} No order needs it, so it was passed over.")
            if needed := [n for n in rows if n not in self.excused]:
                problems.append(f"{self.place(needed)}: {cause}")
        return problems

    def account(self) -> TableRead:
        unneeded = {i for column in self._unneeded for i in self.columns.get(column, ())} | {*self.header.dismissed}
        width = max((len(self.sheet.rows[number - 1]) for number in self.numbers), default=0)
        titles = [*self.header.cells, *[""] * (width - len(self.header.cells))]
        spare = [i for i in range(len(titles)) if i not in self._used and self._holds_something(i)]
        named = {i: titles[i] or unnamed(i) for i in sorted([*self._used, *spare])}
        return TableRead(
            self.sheet.name,
            self.name,
            len(self),
            self._filled - len(self),
            tuple((named[i], column) for i, column in sorted(self._used.items())),
            tuple(named[i] for i in spare if i in unneeded),
            tuple(named[i] for i in spare if i not in unneeded),
            tuple(named.values()),
        )

    def _holds_something(self, place: int) -> bool:
        rows = (self.sheet.rows[number - 1] for number in self.numbers)
        return any(place < len(row) and row[place] for row in rows)


def _parse(text: str, column: str, parse: Callable[[str], T], required: bool, missing: Collection[str]) -> T | None:
    if text == UNSAVED:
        raise InputError(
            f"{column} is a formula whose value was never saved. Open the file in a spreadsheet, and save it again."
        )
    if text and text not in missing:
        return parse(text)
    if required:
        cause = f"is {text}, which marks a missing value" if text else "is empty"
        raise InputError(f"{column} {cause}. Fill it in, or remove the row.")
    return None
