"""An instance: one of a study's problems at one objective count."""

import copy
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from manyfront.adapters import pymoo_bridge
from manyfront.adapters.user_code import load_source
from manyfront.arrays import Floats
from manyfront.errors import InputError, match_name, suggestion
from manyfront.formats.yaml_lines import Block, at
from manyfront.problems import catalogue
from manyfront.problems.base import Problem
from manyfront.study import identity
from manyfront.study.controls import CONTROL_KEYS, source_under
from manyfront.study.imported import read_given_front
from manyfront.study.overrides import (
    Override,
    for_objectives,
    laid_over,
    numbers_for,
    plain,
    the_one_key,
)
from manyfront.study.watching import with_watched

KINDS = ("name", "source", "pymoo")
_FIRST_KEYS = ("lower", "upper", "objectives", "vectorized")
FUNCTION_KEYS = (*_FIRST_KEYS, "maximize", "constraints", "names", "integers", "on_failure")
_SCORING_KEYS = ("front", "ideal", "nadir")
_OF_EVERY_KIND = ("label", "seeds", *_SCORING_KEYS, *CONTROL_KEYS)


class _Made(NamedTuple):
    problem: Problem
    identity: dict[str, Any]
    identify: Callable[[], str]


@dataclass(frozen=True, eq=False)
class Instance:
    entry: Block
    problem: Problem  # without the front that its entry may give
    identity: dict[str, Any]  # what its runs depend on, code aside
    identify: Callable[[], str]  # its code; asking may run probes

    @property
    def label(self) -> str:
        return self.entry["label"]

    @property
    def objectives(self) -> int:
        return self.problem.objectives

    @cached_property
    def code(self) -> str:
        return self.identify()

    @cached_property
    def with_front(self) -> Problem:
        """A copy, since entries may share one problem. Only what needs the front reads it."""
        if "front" not in self.entry:
            return self.problem
        problem = copy.copy(self.problem)
        problem.given_front = self._front[0]
        return problem

    @property
    def remarks(self) -> list[str]:
        """On how its front was read."""
        return self._front[1] if "front" in self.entry else []

    @cached_property
    def _front(self) -> tuple[Floats, list[str]]:
        return read_given_front(self.entry, self.problem)

    @cached_property
    def box(self) -> dict[str, list[float]]:
        """The `ideal` and the `nadir` that the entry gives, if any, in the user's signs."""
        box = {}
        for key, value in self.entry.only("ideal", "nadir").items():
            with at(self.entry.places[key]):
                box[key] = numbers_for(self.objectives, key, plain(value))
        return box

    def minimised(self, F: Floats | list[float]) -> Floats:
        return np.multiply(F, self.problem.signs)

    def __str__(self) -> str:
        return f"{self.label} with {self.objectives} objectives"


def options_of(entry: Block) -> list[str]:
    """The settings that an override may give this problem."""
    return catalogue.problem_options(entry["name"]) if "name" in entry else []


PROBLEM_OPTIONS = {
    key for name in catalogue.problem_names() for key in catalogue.problem_options(name)
}


def instances_of(entry: Block, counts: list[int], overrides: list[Override]) -> list[Instance]:
    """One for each objective count, or just one for a problem that has a count of its own."""
    with at(entry.place):
        kind = the_one_key(entry, KINDS, "problem")
        make = {"name": _built_in, "source": _users, "pymoo": _from_pymoo}[kind]
        found = {}
        for count in _own_count(entry) or counts or [0]:
            layers = [
                override.settings.only(*options_of(entry))
                for override in overrides
                if override.covers(entry["label"], count) and not override.algorithms
            ]
            settings = for_objectives(laid_over(entry, *layers), count)
            made = make(settings, count)
            found[made.problem.objectives] = Instance(settings, *made)
        return list(found.values())


def _own_count(entry: Block) -> list[int]:
    own = entry.get("objectives")
    if isinstance(own, list) and "source" not in entry:
        raise InputError("Only a function of your own takes names for its `objectives`.")
    if own is None and "name" in entry:
        own = catalogue.fixed_objectives(entry["name"])
    return [len(own) if isinstance(own, list) else own] if own else []


def _built_in(entry: Block, objectives: int) -> _Made:
    name = match_name(entry["name"], catalogue.problem_names(), "problem")
    if not objectives:
        raise InputError(f"{name} needs a number of objectives, such as `objectives: [3]`.")
    if "front" in entry and catalogue.has_front(name):
        raise InputError(f"{name} has its own true front, and takes no `front`.")
    options = plain(entry.without("name", "objectives", *_OF_EVERY_KIND))
    problem = catalogue.problem(name, objectives, **options)
    settings = {name: identity.problem_options(problem)}
    return _Made(problem, settings, partial(identity.of_problem, problem))


def _users(entry: Block, objectives: int) -> _Made:
    code, label = with_watched(load_source(entry), entry), entry["label"]
    problem, allowed = code.value, ["source", "watch", *_OF_EVERY_KIND]
    if pymoo_bridge.is_pymoo_problem(problem):
        allowed.append("on_failure")
        problem = pymoo_bridge.from_pymoo(problem, label, **entry.only("on_failure"))
    elif not isinstance(problem, Problem):
        allowed += FUNCTION_KEYS
        if not all(key in entry for key in FUNCTION_KEYS[:3]):
            raise InputError(
                f"{code.name} is not an mf.Problem, so give its `lower`, `upper` and `objectives`."
            )
        keywords = plain(entry.only(*FUNCTION_KEYS))
        if isinstance(keywords.get("constraints"), str):
            other = load_source(source_under(entry, "constraints"))
            keywords["constraints"] = other.value
            code = code._replace(texts=(*code.texts, other.name, *other.texts))
        problem = Problem(problem, name=label, **keywords)
    for key in entry.without(*allowed):
        advice = f"Set it where {code.name} is made." if key in FUNCTION_KEYS else ""
        raise InputError(f"{label} takes no {key!r}. {advice or suggestion(key, allowed)}")
    settings = {code.name: _function_identity(entry, problem)}
    return _Made(problem, settings, partial(identity.of_users_code, code))


def _function_identity(entry: Block, problem: Problem) -> dict[str, Any]:
    """By number and not by name, so that renaming a variable or an objective reruns nothing."""
    meant = {
        "objectives": problem.objectives,
        "maximize": np.flatnonzero(problem.signs < 0).tolist(),
        "integers": sorted(problem.integers),
        "constraints": "separate" if isinstance(g := entry.get("constraints"), str) else g,
        "on_failure": problem.on_failure == "worst",
    }
    later = {key: value for key, value in meant.items() if key in entry and value}
    return plain(entry.only(*_FIRST_KEYS)) | later


def _from_pymoo(entry: Block, objectives: int) -> _Made:
    options = plain(entry.without("pymoo", "objectives", "on_failure", *_OF_EVERY_KIND))
    theirs = pymoo_bridge.named_problem(entry["pymoo"], objectives, options)
    problem = pymoo_bridge.from_pymoo(theirs, entry["label"], **entry.only("on_failure"))
    settings = {f"pymoo:{entry['pymoo'].lower()}": options | entry.only("on_failure")}
    return _Made(problem, settings, identity.of_pymoo_problem)
