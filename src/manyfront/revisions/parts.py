"""A part: built-in code that has a revision, and the probes that show what it does."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np
import yaml
from numpy.typing import ArrayLike

from manyfront.fingerprint import digest, module_file, text_digest, with_imports
from manyfront.revisions.released import FIRST_REVISION

Probe = Callable[[], Iterable[ArrayLike]]
HISTORY = Path(__file__).with_name("history.yaml")


class Reading(NamedTuple):
    """What a probe gave: its exact digest, and a sum that rounding barely moves."""

    digest: str
    total: float

    def is_near(self, other: "Reading") -> bool:
        return math.isclose(self.total, other.total, rel_tol=1e-10, abs_tol=1e-10)


@dataclass(frozen=True, eq=False)
class Part:
    """A probe is named after what it tries, such as `theta` or `variation=deb`."""

    kind: str
    name: str
    modules: Sequence[str]  # with their imports, all that decides what the probes give
    probes: Callable[[], Mapping[str, Probe]]
    parameters: Sequence[str] = ()

    def __str__(self) -> str:
        return f"{self.kind} {self.name}"

    @property
    def revision(self) -> int:
        return max(history().get(self.kind, {}).get(self.name, [1]))

    def digest_at(self, revision: int) -> str:
        released = FIRST_REVISION.get(self.kind, {}) if revision == 1 else {}
        return released.get(self.name) or digest(f"{self} revision {revision}")

    @cached_property
    def source(self) -> str:
        return _source(tuple(self.modules))

    def read(self) -> dict[str, Reading]:
        """Run the probes now."""
        return {name: _reading(probe) for name, probe in self.probes().items()}


@cache
def history() -> dict[str, dict[str, dict[int, str]]]:
    """Why each revision after the first was raised, by kind and name."""
    kinds = yaml.safe_load(HISTORY.read_text("utf-8"))
    return {kind: parts or {} for kind, parts in kinds.items()}


@cache
def _source(modules: tuple[str, ...]) -> str:
    return text_digest(with_imports(*(module_file(f"manyfront.{name}") for name in modules)))


def _reading(probe: Probe) -> Reading:
    try:
        values = np.concatenate([np.ravel(array) for array in probe()], dtype=float)
    except Exception as error:  # broken code is changed code, and its own runs will show the error
        return Reading(f"raises {type(error).__name__}", 0.0)
    values = np.nan_to_num(values, nan=-1.0) + 0.0  # without the bits of NaN and the sign of 0
    weights = 1 + np.arange(len(values)) * 0.6180339887 % 1  # so that order counts
    total = math.fsum(weights * np.arcsinh(values))
    return Reading(digest(values.astype("<f8").tobytes()), float(f"{total:.13g}"))


@cache
def mathematics() -> str:
    """A digest of how this machine's libraries round."""
    x = np.arange(1, 2000) / 2000
    plain = (math.exp, math.log, math.log1p, math.sin, math.cos, math.acos)
    values = [function(each) for function in plain for each in x.tolist()]
    values += [math.pow(each, power) for power in (1 / 21, 1 / 31, 20.5) for each in x.tolist()]
    by_numpy = (np.exp(x), np.log(x), np.sin(x), np.arccos(x), x**0.3)
    return digest(np.concatenate([values, *by_numpy]).tobytes())
