"""`minimize`: one run of any algorithm, from Python."""

import inspect
import os
import warnings
from collections.abc import Callable
from typing import Any

from manyfront.adapters.pymoo_problems import from_pymoo, is_pymoo_problem
from manyfront.algorithms.registry import DEFAULT, find_algorithm
from manyfront.engine.launch import check_budget, launch
from manyfront.engine.population import Population
from manyfront.engine.result import Result
from manyfront.errors import InputError
from manyfront.limits import check_count
from manyfront.problems.base import Problem

_NOT_GIVEN: Any = type("NotGiven", (), {"__repr__": lambda _: "..."})()


def minimize(
    problem: Problem,
    algorithm: str | Callable[..., Population] = DEFAULT,
    *,
    population: int = 100,
    evaluations: int = 30_000,
    seed: int = 1,
    snapshots: int = 0,
    initial: Any = _NOT_GIVEN,
    workers: Any = _NOT_GIVEN,
    callback: Callable[[Result], Any] | None = _NOT_GIVEN,
    checkpoint: str | os.PathLike[str] | None = _NOT_GIVEN,
    progress: bool = _NOT_GIVEN,
    **parameters: Any,
) -> Result:
    """Run an algorithm, given by name or as a function of your own, within a budget.

    The default, 1by1EA-auto, has nothing to tune, and takes objectives of any scale.

    `snapshots` keeps the objectives at that many evenly spaced points of the budget, as
    `(evaluations, F)` in `result.snapshots`.

    `initial` gives up to `population` designs to start from: rows, a table or an earlier result.
    `workers` is a number of processes to evaluate in, or any `concurrent.futures` executor.
    `callback` gets the result so far after each generation, and stops the run by returning True.
    `checkpoint` names a file that logs each evaluation, so that the same call resumes a killed run.
    `progress=False` hides the bar that a terminal shows.

    Other keywords are the algorithm's parameters. So are those five, for an algorithm of your own
    that has a parameter of that name or takes any keyword.

    >>> import manyfront as mf
    >>> result = mf.minimize(mf.problem("DTLZ2", 3), "NSGA-III", population=12, evaluations=120)
    >>> result.F.shape, result.evaluations
    ((12, 3), 120)
    """
    if is_pymoo_problem(problem):
        problem = from_pymoo(problem, type(problem).__name__)
    if not isinstance(problem, Problem):
        raise InputError(f"Expected mf.problem(name) or mf.Problem(...), not {problem!r}.")
    chosen = find_algorithm(algorithm)
    population, evaluations = check_budget(population, evaluations)
    controls = {
        "initial": initial,
        "workers": workers,
        "callback": callback,
        "checkpoint": checkpoint,
        "progress": progress,
    }
    controls = {name: value for name, value in controls.items() if value is not _NOT_GIVEN}
    for name in list(controls):
        if name in chosen.defaults() or inspect.getfullargspec(chosen.function).varkw:
            parameters[name] = controls.pop(name)
    result = launch(
        problem,
        chosen.function,
        chosen.settings(parameters),
        population=population,
        evaluations=evaluations,
        seed=check_count("seed", seed, least=0),
        snapshots=check_count("snapshots", snapshots, least=0),
        **{"progress": True, **controls},
    )
    if result.failures:
        warnings.warn(
            f"{result.failures} of {result.evaluations} evaluations failed and counted as worst. "
            f"For one, {result.failure}.",
            stacklevel=2,
        )
    return result
