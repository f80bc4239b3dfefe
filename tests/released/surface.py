"""What a program can lean on: parameters, attributes and flags, in a form that JSON holds."""

import inspect
from dataclasses import fields, is_dataclass
from pkgutil import resolve_name

from wopt.cli import build_parser


def find(path):
    module, name = path.split(":")
    return getattr(resolve_name(module), name)


def parameters(function):
    """`*` marks a keyword-only parameter, and `=` one with a default."""
    return [
        "*" * (p.kind == p.KEYWORD_ONLY) + p.name + "=" * (p.default is not p.empty)
        for p in inspect.signature(function).parameters.values()
        if p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD)
    ]


def describe(thing):
    """The parameters of a function, or of a class and each of its public members."""
    if inspect.isfunction(thing):
        return {"": parameters(thing)}
    if not inspect.isclass(thing) or issubclass(thing, Exception):
        return {}
    own = [base for base in thing.__mro__ if base.__module__.startswith("wopt")]
    names = {name for base in own for name in vars(base) if name[0] != "_"}
    names |= {field.name for field in fields(thing)} if is_dataclass(thing) else set()
    members = {name: getattr(thing, name, None) for name in sorted(names)}
    return {"": parameters(thing), **{n: parameters(m) if callable(m) else [] for n, m in members.items()}}


def flags():
    """Each command's flags, with their choices."""
    (commands,) = (action for action in build_parser()._actions if action.dest == "command")
    return {
        f"{name} {flag}": list(action.choices or ())
        for name, command in commands.choices.items()
        for action in command._actions
        for flag in action.option_strings or [action.dest]
    }
