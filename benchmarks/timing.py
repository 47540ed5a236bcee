"""Timing our own runs, in CPU microseconds an evaluation."""

import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import manyfront as mf
from manyfront.algorithms.registry import find_algorithm
from manyfront.arrays import Floats
from manyfront.problems.builtin import BuiltIn

AS_IN_THE_STUDIES = {"HypE": {"sampling": "generation"}}
POPULATIONS = {3: 105, 10: 275}  # by the number of objectives


class Timing(NamedTuple):
    microseconds: float
    X: Floats
    F: Floats


@dataclass(frozen=True, eq=False)
class Case:
    problem: BuiltIn
    population: int

    def __str__(self) -> str:
        return f"{self.problem.name}, M={self.problem.objectives}"


@dataclass(frozen=True)
class Ours:
    name: str
    parameters: Mapping[str, Any] = field(default_factory=dict)

    def settings(self) -> dict[str, Any]:
        given = AS_IN_THE_STUDIES.get(self.name, {}) | dict(self.parameters)
        return find_algorithm(self.name).settings(given)

    def run(self, case: Case, generations: int, seed: int = 1) -> mf.Result:
        """A generation is N evaluations here, whatever the algorithm calls one."""
        size, settings = case.population, self.settings()
        budget = {"population": size, "evaluations": generations * size, "seed": seed}
        return mf.minimize(case.problem, self.name, **budget, **settings)

    def warm_up(self, case: Case) -> None:
        """Load the machine code, that of steps which a run reaches only late as well."""
        self.run(Case(case.problem, 12), 40)
        self.run(case, 1)  # the weight vectors are kept from run to run

    def time(self, case: Case, generations: int, seed: int = 1) -> Timing:
        """A whole call of `minimize`, with its checks and set-up."""
        seconds, result = cpu_seconds(lambda: self.run(case, generations, seed))
        return Timing(1e6 * seconds / result.evaluations, result.X, result.F)


def dtlz2_cases() -> list[Case]:
    return [Case(mf.problem("DTLZ2", M), size) for M, size in POPULATIONS.items()]


def algorithm_name(text: str) -> str:
    return find_algorithm(text).name


def cpu_seconds(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    result = work()
    return time.process_time() - start, result
