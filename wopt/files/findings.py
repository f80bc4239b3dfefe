"""What is wrong with a case's files, gathered so that all of it can be told at once."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, TypeVar

from wopt.errors import InputError

T = TypeVar("T")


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
