"""A task is a function that tries an answer on one seeded case, and objects with a counterexample."""

import re
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from typing import Any, Literal, NamedTuple

from wopt.errors import InputError

Trial = Callable[[Any, int], None]  # takes the answer and a seed
Kind = Literal["model", "code"]


class Counterexample(Exception):
    """Why an answer is wrong. `picture` draws the case, and returns one of the figure's axes."""

    def __init__(self, message: str, picture: Callable[[], Any] | None = None) -> None:
        super().__init__(message)
        self.picture = picture


class Task(NamedTuple):
    name: str  # the lesson and a number, such as 02.1
    kind: Kind
    trial: Trial
    cases: int  # a student's check uses the seeds from 0 up to this


_TASKS: dict[str, Task] = {}


def task(name: str, kind: Kind, cases: int = 5) -> Callable[[Trial], Trial]:
    def register(trial: Trial) -> Trial:
        _TASKS[name] = Task(name, kind, trial, cases)
        return trial

    return register


def tasks_of(lesson: str) -> dict[str, Task]:
    module = f"wopt.course.checks.lesson{lesson}"
    if re.fullmatch(r"\d\d", lesson) and find_spec(module):
        import_module(module)
    return {name: task for name, task in _TASKS.items() if name.startswith(f"{lesson}.")}


def find_task(name: str) -> Task:
    found = tasks_of(name.partition(".")[0]).get(name)
    if found is None:
        raise InputError(f"There is no check for a task {name!r}.")
    return found
