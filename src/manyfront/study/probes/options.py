"""Which values of a function's parameters the probes try."""

from collections.abc import Callable, Mapping
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from manyfront.engine.arguments import hints_of


def probe_name(parameter: str, value: Any) -> str:
    """Each choice has a probe of its own, and a number has one for all its values."""
    return f"{parameter}={value}" if isinstance(value, str | bool) else parameter


def probes_of(settings: Mapping[str, Any]) -> set[str]:
    return {probe_name(*setting) for setting in settings.items()}


def variants(base: Mapping[str, Any], *functions: Callable[..., Any]) -> dict[str, dict[str, Any]]:
    """The base settings, and those with one of the functions' parameters changed."""
    hints = {name: hint for function in functions for name, hint in hints_of(function).items()}
    changed = {
        probe_name(name, other): {**base, name: other}
        for name, value in base.items()
        for other in _other_values(hints.get(name, type(value)), value)
    }
    return {"base": dict(base), **changed}


def _other_values(hint: Any, value: Any) -> list[Any]:
    origin, details = get_origin(hint), get_args(hint)
    if origin in (Annotated, Union, UnionType):
        return _other_values(next(kind for kind in details if kind is not NoneType), value)
    if origin is Literal:
        return [choice for choice in details if choice != value]
    if hint is bool:
        return [not value]
    if hint is int:
        return [value // 2 + 2 if value else 3]
    return [0.6 * value if value else 0.3] if hint is float else []
