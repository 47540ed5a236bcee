"""A measure: one column of scores on one instance, with all that defines it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from manyfront.engine.arguments import checked, defaults_of
from manyfront.errors import InputError, suggestion
from manyfront.fingerprint import digest
from manyfront.limits import check_count
from manyfront.problems.base import Problem
from manyfront.study import identity
from manyfront.study.protocols import KINDS, Score, Truth, indicator_name


@dataclass(frozen=True, eq=False)
class Measure:
    label: str
    name: str
    options: dict[str, Any]
    problem: Problem

    @cached_property
    def front(self) -> str:
        """The word "true" or "pooled", or the digest of a front that the user gave."""
        if self.problem.given_front is not None:
            return digest(self.problem.given_front.tobytes())
        return "pooled" if self.problem.ideal is None else "true"

    @cached_property
    def definition(self) -> dict[str, Any]:
        true_front = self.problem.name if self.front == "true" else None
        settings = identity.of_measure(self.name, self.options, true_front)
        return {"name": self.name, "front": self.front, **settings}

    @property
    def needs_rivals(self) -> bool:
        return self.front == "pooled" or self.options.get("against") == "rivals"

    def prepare(self, truth: Truth) -> Score:
        return KINDS[self.name](truth, **self.options)


def measure_of(label: str, name: str, options: dict[str, Any], problem: Problem) -> Measure:
    prepare = KINDS[indicator_name(name)]
    defaults = defaults_of(prepare)
    for option in options.keys() - defaults.keys():
        raise InputError(f"{label} has no setting {option!r}. {suggestion(option, defaults)}")
    options = defaults | checked(prepare, options)
    check_count("lattice size", options.get("points", 1))
    return Measure(label, indicator_name(name), options, problem)
