"""Probes of the built-in problems' values, and of their reference sets."""

from collections.abc import Iterator
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from manyfront.problems import catalogue
from manyfront.problems.builtin import BuiltIn
from manyfront.problems.fronts.front import SAMPLINGS
from manyfront.revisions.parts import Part, Probe
from manyfront.study.probes.options import probe_name

_MODULES = ["study.probes.problems"]
_OTHER_CHOICE = {"double": "single"}


@cache
def problem_part(name: str) -> Part:
    return Part("problem", name, _MODULES, partial(_probes, name), catalogue.problem_options(name))


@cache
def front_part(name: str) -> Part:
    def probes() -> dict[str, Probe]:
        return {probe_name("sampling", each): partial(_fronts, name, each) for each in SAMPLINGS}

    return Part("front", name, _MODULES, probes)


def _probes(name: str) -> dict[str, Probe]:
    probes: dict[str, Probe] = {"base": partial(_values, name)}
    for option, value in catalogue.problem(name).options.items():
        probes[probe_name(option, _another(value))] = partial(_values, name, option)
    return probes


def _another(value: Any) -> Any:
    if isinstance(value, str | bool):
        return _OTHER_CHOICE.get(value, value) if isinstance(value, str) else not value
    return 2 * value if isinstance(value, int) else value / 2


def _instances(name: str, *options: str) -> Iterator[BuiltIn]:
    """With few and many objectives, and with these options off their defaults."""
    own = catalogue.fixed_objectives(name)
    for count in [own] if own else sorted({catalogue.least_objectives(name), 3, 5, 10}):
        usual = catalogue.problem(name, count).options
        yield catalogue.problem(name, count, **{key: _another(usual[key]) for key in options})


def _values(name: str, *options: str) -> Iterator[ArrayLike]:
    for problem in _instances(name, *options):
        shares = np.random.RandomState(0).random_sample((60, problem.variables))
        shares[40:] = np.round(4 * shares[40:]) / 4  # on the bounds, and in the middle
        X = np.minimum(problem.lower + shares * (problem.upper - problem.lower), problem.upper)
        yield from (problem.lower, problem.upper, problem.evaluate(X))
        if problem.constrained:
            yield problem.constraints(X)


def _fronts(name: str, sampling: str) -> Iterator[ArrayLike]:
    for problem in _instances(name):
        yield from (np.array([problem.ideal, problem.nadir]), problem.front(120, sampling))
