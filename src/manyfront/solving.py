"""`minimize`: one run of any algorithm, from Python."""

from collections.abc import Callable
from typing import Any

from manyfront.algorithms.registry import find_algorithm
from manyfront.engine.launch import Result, check_budget, launch
from manyfront.engine.population import Population
from manyfront.errors import InputError
from manyfront.limits import check_count
from manyfront.problems.base import Problem


def minimize(
    problem: Problem,
    algorithm: str | Callable[..., Population],
    *,
    population: int = 100,
    evaluations: int = 30_000,
    seed: int = 1,
    snapshots: int = 0,
    **parameters: Any,
) -> Result:
    """Run an algorithm, given by name or as a function of your own, within a budget.

    `snapshots` keeps the objectives at that many evenly spaced points of the budget, as
    `(evaluations, F)` in `result.snapshots`. Other keywords are the algorithm's parameters.
    """
    if not isinstance(problem, Problem):
        raise InputError(f"Expected mf.problem(name) or mf.Problem(...), not {problem!r}.")
    chosen = find_algorithm(algorithm)
    population, evaluations = check_budget(population, evaluations)
    return launch(
        problem,
        chosen.function,
        chosen.settings(parameters),
        population=population,
        evaluations=evaluations,
        seed=check_count("seed", seed, least=0),
        snapshots=check_count("snapshots", snapshots, least=0),
    )
