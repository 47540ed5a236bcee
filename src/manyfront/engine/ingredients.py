"""What a live function is made of: its code, and the user's helpers and values that it reaches.

A notebook's function has no file to read, so this looks at the objects themselves.
"""

import sys
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial
from itertools import islice
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

from manyfront.fingerprint import digest, digest_of
from manyfront.ownership import is_users

Named = Iterator[tuple[str, Any]]
_SCALARS = (str, bytes, int, float, complex, np.generic)
_MOST_ITEMS, _MOST_IN_ALL = 200, 5000  # of one list or dict, and of all that is reached


def ingredients(roots: Mapping[str, Any]) -> dict[str, str]:
    """A digest of each, by the path of names that leads to it. Lines and files do not count."""
    found: dict[str, str] = {}
    seen: dict[int, Any] = {}  # holds the objects, so that no id is used twice
    waiting = list(roots.items())
    for path, value in islice(waiting, _MOST_IN_ALL):
        if value is None or isinstance(value, _SCALARS):
            found[path] = digest(repr(value))
        elif isinstance(value, np.ndarray) and not value.dtype.hasobject:
            found[path] = digest(value.tobytes())
        elif id(value) not in seen:
            seen[id(value)] = value
            if isinstance(value, FunctionType) and (path in roots or _is_own(value)):
                found[path] = digest_of(_spelled(value.__code__))
                parts = _used_by(value)
            else:
                parts = _held_by(value)
            waiting += [(f"{path}.{name}", part) for name, part in parts]
    return found


def _is_own(definition: Any) -> bool:
    """Whether a module, class or function is the user's."""
    is_module = isinstance(definition, ModuleType)
    module = definition if is_module else sys.modules.get(definition.__module__)
    about = getattr(module, "__dict__", {"__name__": "__main__"})  # unlisted: loaded by its path
    return about.get("__name__") == "__main__" or is_users(str(about.get("__file__")))


def _spelled(value: Any) -> Any:
    if isinstance(value, CodeType):
        return [value.co_code.hex(), value.co_names, *map(_spelled, value.co_consts)]
    return sorted(map(repr, value)) if isinstance(value, frozenset) else repr(value)


def _names(code: CodeType) -> list[str]:
    inner = (_names(each) for each in code.co_consts if isinstance(each, CodeType))
    return [*code.co_names, *(name for names in inner for name in names)]


def _used_by(function: FunctionType) -> Named:
    code, known = function.__code__, function.__globals__
    yield from ((name, known[name]) for name in dict.fromkeys(_names(code)) if name in known)
    yield "defaults", [function.__defaults__, function.__kwdefaults__]
    for name, cell in zip(code.co_freevars, function.__closure__ or ()):
        with suppress(ValueError):  # a variable that is not yet set
            yield name, cell.cell_contents


def _held_by(value: Any) -> Named:
    attributes = getattr(value, "__dict__", {})
    if isinstance(value, list | tuple):
        yield from zip(map(str, range(_MOST_ITEMS)), value)
    elif isinstance(value, dict):
        items = islice(value.items(), _MOST_ITEMS)
        yield from ((str(key), each) for key, each in items if isinstance(key, _SCALARS))
    elif isinstance(value, partial):
        yield "partial", [value.func, value.args, value.keywords]
    elif isinstance(value, MethodType):
        yield "method", [value.__func__, value.__self__]
    elif "__wrapped__" in attributes:  # by a decorator, such as Numba's
        yield "wrapped", attributes["__wrapped__"]
    elif isinstance(value, type | ModuleType):
        if _is_own(value):
            for name, each in attributes.items():
                if not name.startswith("__") or isinstance(each, FunctionType):
                    yield name, each
            yield "bases", getattr(value, "__bases__", None)
    elif _is_own(type(value)):
        yield from (("class", type(value)), *attributes.items())
