"""The names of a problem's variables and objectives, and picking some of them by name or index."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Set
from functools import lru_cache
from numbers import Integral
from typing import Any

import numpy as np

from manyfront.errors import InputError, suggestion

Selection = Iterable[str | int] | str | int | None


@lru_cache(maxsize=64)
def numbered(letter: str, count: int) -> tuple[str, ...]:
    """The names that stand where none are given: x1, x2, ..."""
    return tuple(f"{letter}{number}" for number in range(1, count + 1))


def given_names(option: str, given: Any) -> tuple[str, ...]:
    is_ordered = np.iterable(given) and not isinstance(given, str | Set | Mapping)
    names = tuple(given) if is_ordered else (None,)
    if not all(isinstance(name, str) and name.strip() for name in names):
        raise InputError(f"{option} must be a list of names, not {given!r}.")
    return tuple(map(str, names))


def check_distinct(names: Sequence[str], constrained: bool) -> None:
    """Each name heads a column of the result, beside those of the constraints."""
    for name, count in Counter(names).items():
        if count > 1:
            raise InputError(
                f"{name!r} names more than one variable or objective. Give each its own name, "
                "in `names` and `objectives`."
            )
        if constrained and re.fullmatch(r"feasible|g[1-9]\d*", name):
            raise InputError(
                f"{name!r} cannot name a variable or objective of a constrained problem, whose "
                "results have the columns g1, g2, ... and feasible."
            )


def in_order(what: str, given: Any, names: Sequence[str]) -> Any:
    """A table, Series or dict that has these names, as an array in their order; else as it is."""
    if not hasattr(given, "keys"):
        return given
    missing = [name for name in names if name not in given]
    if not missing:
        return np.stack([given[name] for name in names], axis=-1)
    # Labels such as f0 and f1 overlap the names that stand in, and mean nothing by it.
    if len(missing) < len(names) and names != numbered(names[0][0], len(names)):
        raise InputError(f"{what} has no {missing[0]!r}. Give an array to take it in order.")
    return given


def positions(option: str, chosen: Selection, names: Sequence[str], kind: str) -> tuple[int, ...]:
    """The indices, in order, of those that are chosen by name or by index."""
    if chosen is None:
        return ()
    if isinstance(chosen, Mapping):  # whose keys would all count, whatever their values
        raise InputError(f"{option} lists names or indices, and takes no dict: {chosen!r}.")
    items: list[Any] = [chosen] if isinstance(chosen, str) or not np.iterable(chosen) else [*chosen]
    found = [_position(option, item, names, kind) for item in items]
    if len(set(found)) < len(found):
        raise InputError(f"{option} lists names or indices, each once, not {items!r}.")
    return tuple(sorted(found))


def _position(option: str, item: Any, names: Sequence[str], kind: str) -> int:
    if isinstance(item, str):
        if item not in names:
            raise InputError(f"{option}: there is no {kind} {item!r}. {suggestion(item, names)}")
        return names.index(item)
    if isinstance(item, bool) or not isinstance(item, Integral) or not 0 <= int(item) < len(names):
        raise InputError(
            f"{option} lists {kind}s by name, or by index from 0 to {len(names) - 1}, not {item!r}."
        )
    return int(item)
