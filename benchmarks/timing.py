"""Timing our own runs, in CPU microseconds an evaluation."""

import cProfile
import time
from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

import manyfront as mf
from manyfront.algorithms.registry import find_algorithm
from manyfront.arrays import Floats, Ints
from manyfront.engine.arguments import defaults_of
from manyfront.engine.launch import variation_settings
from manyfront.kernels.chance import Stream, integers, new_stream
from manyfront.kernels.compilation import inner
from manyfront.kernels.variation import Variation, offspring, one_child
from manyfront.problems.builtin import BuiltIn
from manyfront.problems.objective import evaluate_rows

AS_IN_THE_STUDIES = {"HypE": {"sampling": "generation"}}
ONE_CHILD_A_MATING = ("MOEA/D", "MOEA/D-AWA")
CHILDREN = 4000  # bred and evaluated to time those two steps
PROFILED_RUNS = 9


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

    def split(self, case: Case, timing: Timing) -> tuple[float, float, float]:
        """Evaluation and variation, timed alone on the run's last population, and the rest."""
        settings, X, stream = self.settings(), timing.X, new_stream(1)
        shared = {name: settings[name] for name in defaults_of(variation_settings)}
        how, parents = (
            variation_settings(case.problem, **shared),
            integers(stream, len(X), CHILDREN),
        )
        children, objective = offspring(stream, how, X, parents), case.problem.compiled
        steps: list[Callable[[], object]] = [
            lambda: evaluate_rows(objective, children),
            lambda: (
                _breed_singly(stream, how, X, parents, children)
                if self.name in ONE_CHILD_A_MATING
                else offspring(stream, how, X, parents)
            ),
        ]
        seconds = np.median([[cpu_seconds(step)[0] for step in steps] for _ in range(3)], axis=0)
        evaluation, variation = 1e6 * seconds / CHILDREN
        return evaluation, variation, timing.microseconds - evaluation - variation

    def profile(self, case: Case, generations: int) -> list[tuple[str, float]]:
        """Each function's share of a run, the largest first. A kernel counts as one function.

        The CPU clock is too slow to read at every call. So this takes each function's least wall
        time over several equal runs, which leaves out the time that other processes took.
        """
        runs = [_own_nanoseconds(lambda: self.run(case, generations)) for _ in range(PROFILED_RUNS)]
        least = Counter({name: min(run[name] for run in runs) for name in runs[0]})
        return [(name, spent / least.total()) for name, spent in least.most_common()]


def _own_nanoseconds(work: Callable[[], Any]) -> Counter[str]:
    profiler, spent = cProfile.Profile(), Counter[str]()
    profiler.runcall(work)
    for entry in profiler.getstats():
        spent[getattr(entry.code, "co_name", str(entry.code))] += round(1e9 * entry.inlinetime)
    return spent


def algorithm_name(text: str) -> str:
    return find_algorithm(text).name


def cpu_seconds(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


@inner
def _breed_singly(stream: Stream, how: Variation, X: Floats, parents: Ints, out: Floats) -> None:
    for i in range(len(parents)):
        one_child(stream, how, X[parents[i]], X[parents[i - 1]], out[i])
