"""A sweep: one entry that stands for an algorithm at several values of its parameters."""

import inspect
from dataclasses import dataclass
from itertools import product
from math import prod
from typing import Any

from manyfront.adapters.user_code import load_source
from manyfront.errors import InputError
from manyfront.formats.yaml_lines import Block
from manyfront.limits import check_count


@dataclass(frozen=True)
class Swept:
    """Under `sweep` in each entry that a sweep has made."""

    family: str  # the label of the entry as it was written
    values: Block


def is_ours(entry: Block, key: str) -> bool:
    """Whether an algorithm's entry has this key, and it is no parameter of the user's function."""
    if key not in entry or "source" not in entry:
        return key in entry
    function = load_source(entry).value
    if not inspect.isfunction(function):
        return True
    taken = inspect.getfullargspec(function)
    return key not in taken.args + taken.kwonlyargs and taken.varkw is None


def swept_of(entry: Block) -> Swept | None:
    return entry["sweep"] if isinstance(entry.get("sweep"), Swept) else None


def expand(entry: Block) -> list[Block]:
    """An entry for each combination of the values, labelled as `PAEA (theta=5)`."""
    if swept_of(entry) or not is_ours(entry, "sweep"):
        return [entry]
    sweep = entry["sweep"]
    lists = list(sweep.values()) if isinstance(sweep, Block) else []
    if not lists or not all(isinstance(values, list) and values for values in lists):
        raise InputError("`sweep` takes lists of values, such as {theta: [1, 5, 10]}.")
    for key in sweep.keys() & entry.keys():
        raise InputError(f"`{key}` is both set and swept. Leave one out.")
    check_count("values in a sweep", prod(map(len, lists)))
    return [_at(entry, dict(zip(sweep, values))) for values in product(*lists)]


def _at(entry: Block, chosen: dict[str, Any]) -> Block:
    values = entry["sweep"].overlaid()
    values.update(chosen)
    words = (f"{k}={str(v).lower() if isinstance(v, bool) else v}" for k, v in chosen.items())
    made = entry.overlaid()
    made.update(label=f"{entry['label']} ({', '.join(words)})", sweep=Swept(entry["label"], values))
    return made
