"""What a study may say of how a run is carried out, as `minimize` takes it from Python."""

from dataclasses import dataclass
from typing import Any

from manyfront.adapters.user_code import UserCode, load_source
from manyfront.arrays import Floats
from manyfront.engine.initial import checked_initial
from manyfront.errors import InputError
from manyfront.fingerprint import digest
from manyfront.formats.designs import read_designs
from manyfront.formats.yaml_lines import Block, at
from manyfront.limits import check_count
from manyfront.problems.base import Problem
from manyfront.study import identity
from manyfront.study.overrides import plain

CONTROL_KEYS = ("initial", "workers", "callback", "checkpoint")


@dataclass(frozen=True, eq=False)
class Controls:
    initial: Floats | None = None
    workers: int | None = None
    callback: UserCode | None = None
    checkpoint: bool = False

    @property
    def identity(self) -> dict[str, Any]:
        """Of those that can change a result. A callback can, by stopping the run."""
        found = {}
        if self.initial is not None:
            found["initial"] = digest(self.initial.tobytes())
        if self.callback is not None:
            found["callback"] = self.callback.name + identity.of_users_code(self.callback)
        return found


def controls_of(settings: Block, problem: Problem, population: int) -> Controls:
    found: dict[str, Any] = {}
    for key, value in settings.items():
        with at(settings.places[key]):
            if key == "initial":
                names = problem.variable_names
                rows = read_designs(settings.path(key), names) if isinstance(value, str) else value
                found[key] = checked_initial(plain(rows), problem, population)
            elif key == "workers":
                found[key] = check_count("workers", value)
            elif key == "callback":
                found[key] = load_source(source_under(settings, key))
            elif isinstance(value, bool):
                found[key] = value
            else:
                raise InputError("`checkpoint` is true or false here: each run gets its own file.")
    return Controls(**found)


def source_under(block: Block, key: str) -> Block:
    """An entry whose `source` is what this key says."""
    if not isinstance(block[key], str):
        raise InputError(f"`{key}` must look like mine.py:function, not {block[key]!r}.")
    entry = Block(block.places[key])
    entry.put("source", block[key], entry.place)
    return entry
