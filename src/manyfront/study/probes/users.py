"""Probes of what a user's algorithm stands on: the run that it is given, and the operators."""

import random
from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from manyfront import operators
from manyfront.algorithms.registry import Algorithm
from manyfront.engine.launch import variation_settings
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.revisions.parts import Part, Probe
from manyfront.study.probes.algorithms import neutral_values, runs
from manyfront.study.probes.landscapes import INVERTED, TIES, design_problems, in_python, landscape
from manyfront.study.probes.options import variants

_MODULES = ["study.probes.users"]
# Each operator, applied to a run and its first population.
_CALLS: dict[str, Callable[[Run, Population], Any]] = {
    "angles": lambda _, population: operators.angles(population.F - 0.3, population.F[:7]),
    "associate": lambda run, population: operators.associate(
        population.F, operators.weight_vectors(run.problem.objectives, run.size)
    ),
    "crowding_distances": lambda _, population: np.minimum(
        operators.crowding_distances(population.F, operators.front_numbers(population.F)), 1e3
    ),
    "distances": lambda _, population: operators.distances(population.F, population.F[:7]),
    "feasible_first": lambda run, population: (
        operators.feasible_first(
            Population(population.X, population.F, population.X[:, :2] - 0.7), run.size // 2
        ).F
    ),
    "front_numbers": lambda _, population: operators.front_numbers(population.F),
    "normalise": lambda _, population: operators.normalise(population.F),
    "normalise_by_intercepts": lambda _, population: operators.normalise_by_intercepts(
        population.F
    ),
    "tournament": lambda run, population: operators.tournament(run, population.F[:, 0]),
    "truncate": lambda run, population: [
        operators.truncate(operators.distances(population.F), run.size // 2, cost)
        for cost in (None, population.F[:, 0])
    ],
    "vary": lambda run, population: operators.vary(run, population.X),
    "weight_vectors": lambda run, _: operators.weight_vectors(run.problem.objectives, run.size),
}


@cache
def engine_part() -> Part:
    algorithm = Algorithm("wander", _wander)

    def probes() -> dict[str, Probe]:
        settings, looking = neutral_values(algorithm), Algorithm("look", _look)
        designs = design_problems().items()
        return {
            "base": partial(_trials, algorithm, settings),
            **{name: partial(runs, looking, settings, (each, 11, 6)) for name, each in designs},
        }

    return Part("engine", "run", _MODULES, probes, list(algorithm.defaults()))


@cache
def operator_part(name: str) -> Part:
    def apply(run: Run) -> Population:
        population = run.random_population()
        run.note(name, np.ravel(_CALLS[name](run, population)))
        return population

    def probes() -> dict[str, Probe]:
        algorithm = Algorithm(name, apply)
        base = neutral_values(algorithm)
        options = variants(base, variation_settings) if name == "vary" else {"base": base}
        found: dict[str, Probe] = {k: partial(_trials, algorithm, v) for k, v in options.items()}
        if name == "vary":
            trial = design_problems()["integers"], 45, 1
            found["integers"] = partial(runs, algorithm, base, trial)
        return found

    return Part("operator", name, _MODULES, probes)


def _trials(algorithm: Algorithm, settings: dict[str, Any]) -> Iterator[ArrayLike]:
    few, many = in_python(landscape(TIES, 3)), landscape(INVERTED, 8, variables=40)
    return runs(algorithm, settings, (few, 11, 6), (many, 45, 6))


def _look(run: Run) -> Population:
    """It notes all that an algorithm is shown of a design problem."""
    population = run.random_population()
    while run.continues(population):
        population += run.evaluate(run.rng.random((run.size, 1)) * run.problem.upper)
    run.note("objectives", population.F)
    run.note("violation", np.minimum(population.violation, 9))
    return population


def _wander(run: Run) -> Population:
    """It draws from every source of chance, and spends the budget to its end."""
    population = run.random_population()
    while run.continues(population, cost=1):
        shares = run.rng.random(population.X.shape) * np.random.random() * random.random()
        population = (population + run.evaluate(shares * run.problem.upper))[-run.size :]
    return population
