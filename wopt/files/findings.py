"""What is wrong with a case's files, gathered so that all of it can be told at once."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, TypeVar

from wopt.errors import InputError, some

T = TypeVar("T")
NAMED = 10  # rows or ids in one sentence


@dataclass
class Findings:
    """Each is a sentence that starts with its file and row. Problems stop a case from being read; warnings do not."""

    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @contextmanager
    def noting(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.problems.append(str(error))

    def attempt(self, read: Callable[..., T], *arguments: Any) -> T | None:
        """The value, or None once the reason is noted."""
        try:
            return read(*arguments)
        except InputError as error:
            self.problems.append(str(error))
            return None

    def warn(self, sentence: str) -> None:
        if sentence not in self.warnings:
            self.warnings.append(sentence)


def rows_text(numbers: Iterable[int]) -> str:
    """As in `row 3` or `rows 3 to 9, 12 and 40 more`."""
    rows = sorted(set(numbers))
    runs = [[row for _, row in run] for _, run in groupby(enumerate(rows), key=lambda pair: pair[1] - pair[0])]
    listed = [f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs[:NAMED]]
    more = sum(map(len, runs[NAMED:]))
    return f"row{'s' * (len(rows) > 1)} {', '.join(listed)}" + f" and {more:,} more" * (more > 0)


def ids_text(ids: Iterable[str]) -> str:
    return some(dict.fromkeys(ids), NAMED)
