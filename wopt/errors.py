"""What can be wrong: what goes in, and a plan that comes out."""

from collections.abc import Collection, Iterable


class InputError(ValueError):
    """A case or an option cannot be used. The message says where and why."""


class CaseWarning(UserWarning):
    """A case was read, on an assumption that the user should know of."""


class PlanError(Exception):
    """A plan breaks a rule of its problem, or does not cost what it claims."""


def check_choice(what: str, value: object, choices: Collection[str]) -> None:
    if value not in choices:
        raise InputError(f"Unknown {what} {value!r}. Choose from: {', '.join(choices)}.")


def some(names: Iterable[str], most: int = 5) -> str:
    """A list short enough for a message."""
    listed = list(names)
    more = f" and {len(listed) - most} more" if len(listed) > most else ""
    return ", ".join(listed[:most]) + more
