"""Checking the values given for a function's parameters against its annotations."""

import inspect
import math
import typing
from collections.abc import Callable, Mapping
from functools import lru_cache
from numbers import Real
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, get_args, get_origin

from manyfront.engine.parameters import Formerly, Range
from manyfront.errors import InputError, match_name


def defaults_of(function: Callable[..., Any]) -> dict[str, Any]:
    """The parameters after the first, with their defaults."""
    _, *parameters = inspect.signature(function).parameters.values()
    return {
        p.name: p.default for p in parameters if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)
    }


def former_values(function: Callable[..., Any]) -> dict[str, Any]:
    """For each parameter marked `Formerly`, the value that does what was done before it came."""
    marks = ((name, mark) for name, hint in hints_of(function).items() for mark in get_args(hint))
    return {name: mark.value for name, mark in marks if isinstance(mark, Formerly)}


def checked(function: Callable[..., Any], given: Mapping[str, Any]) -> dict[str, Any]:
    """The values as their parameters' types, so that 5 and 5.0 make the same run."""
    hints = hints_of(function)
    return {name: _as_type(name, value, hints.get(name)) for name, value in given.items()}


@lru_cache(maxsize=256)
def hints_of(function: Callable[..., Any]) -> dict[str, Any]:
    try:
        return typing.get_type_hints(function, include_extras=True)
    except (NameError, TypeError):  # a user's annotations need not be importable
        return {}


def _as_type(name: str, value: Any, hint: Any) -> Any:
    origin, details = get_origin(hint), get_args(hint)
    if origin in (typing.Union, UnionType):
        kinds = [kind for kind in details if kind is not NoneType]
        if len(kinds) > 1 or (value is None and NoneType in details):
            return value
        return _as_type(name, value, kinds[0])
    if origin is Literal and all(isinstance(choice, str) for choice in details):
        return match_name(value, details, name)
    if origin is Annotated:
        value = _as_type(name, value, details[0])
        for allowed in details[1:]:
            if isinstance(allowed, Range):
                _check_range(name, value, allowed)
    elif hint is bool and not isinstance(value, bool):
        raise InputError(f"{name} must be true or false, not {value!r}.")
    elif hint in (int, float):
        is_number = isinstance(value, Real) and not isinstance(value, bool) and math.isfinite(value)
        if not is_number or (hint is int and value % 1):
            raise InputError(f"{name} must be a {'whole ' * (hint is int)}number, not {value!r}.")
        return hint(value)
    return value


def _check_range(name: str, value: float, allowed: Range) -> None:
    if value < allowed.least or (allowed.open_below and value == allowed.least):
        relation = "above" if allowed.open_below else "at least"
        raise InputError(f"{name} must be {relation} {allowed.least:g}, not {value:g}.")
    if value > allowed.most:
        raise InputError(f"{name} must be at most {allowed.most:g}, not {value:g}.")
