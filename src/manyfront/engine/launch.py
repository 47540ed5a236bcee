"""Starting a run from settings that have been checked, and taking its result."""

import os
from collections.abc import Callable, Mapping
from contextlib import ExitStack, closing
from pathlib import Path
from typing import Any, Literal

import numpy as np

from manyfront.engine.arguments import defaults_of
from manyfront.engine.checkpoint import Checkpoint
from manyfront.engine.evaluator import Evaluator
from manyfront.engine.global_chance import global_generators_at
from manyfront.engine.initial import checked_initial
from manyfront.engine.parameters import NonNegative, Share
from manyfront.engine.population import Population
from manyfront.engine.progress import ProgressBar, on_terminal
from manyfront.engine.result import Result
from manyfront.engine.run import FirstPhaseUnfinished, Run
from manyfront.engine.workers import checked_workers, started
from manyfront.errors import EvaluationError, InputError
from manyfront.kernels.variation import VARIANTS, Variation
from manyfront.limits import check_count
from manyfront.problems.base import Problem


def variation_settings(
    problem: Problem,
    *,
    variation: Literal["deb", "jmetal", "platemo"] = "jmetal",
    crossover_rate: Share = 1.0,
    crossover_index: NonNegative = 20.0,
    mutation_rate: Share | None = None,
    mutation_index: NonNegative = 20.0,
) -> Variation:
    """The parameters that every algorithm takes. The mutation rate defaults to 1/n."""
    rate = 1 / problem.variables if mutation_rate is None else mutation_rate
    variant, bounds = VARIANTS.index(variation), (problem.lower, problem.upper)
    is_integer = np.zeros(problem.variables if problem.integers else 0, np.bool_)
    is_integer[list(problem.integers)] = True
    return Variation(
        variant, crossover_rate, crossover_index, rate, mutation_index, *bounds, is_integer
    )


def check_budget(population: object, evaluations: object) -> tuple[int, int]:
    size = check_count("population", population, least=2)
    budget = check_count("evaluations", evaluations)
    if budget < size:
        raise InputError(
            f"A budget of {budget} evaluations does not cover the first population of {size}."
        )
    return size, budget


def launch(
    problem: Problem,
    algorithm: Callable[..., Population],
    settings: Mapping[str, Any],
    *,
    population: int,
    evaluations: int,
    seed: int,
    snapshots: int = 0,
    initial: Any = None,
    workers: Any = None,
    callback: Callable[[Result], Any] | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: bool = False,
    may_be_empty: bool = False,
) -> Result:
    """`minimize` describes the keywords. Those from `initial` on are checked here."""
    shared, own = defaults_of(variation_settings), defaults_of(algorithm)
    variation = variation_settings(problem, **{name: settings[name] for name in shared})
    initial = None if initial is None else checked_initial(initial, problem, population)
    workers = checked_workers(workers)
    if callback is not None and not callable(callback):
        raise InputError(f"callback must be a function of the result so far, not {callback!r}.")
    if not isinstance(checkpoint, str | os.PathLike | None):
        raise InputError(f"checkpoint must be the name of a file, not {checkpoint!r}.")
    simulator, budget = problem.simulator, (population, evaluations, seed)
    with ExitStack() as stack:
        team = log = show = None
        if workers is not None and problem.compiled is None:  # a built-in one takes microseconds
            team = stack.enter_context(started(workers, simulator, population, seed))
        if progress and on_terminal():
            show = stack.enter_context(closing(ProgressBar(problem.name, evaluations))).show
        stack.enter_context(global_generators_at(seed))
        if checkpoint is not None:
            about = _identity(problem, algorithm, settings, budget, initial)
            path = Path(checkpoint).expanduser().absolute()
            log = Checkpoint(path, simulator, about, team.call if team else None)
        evaluator = Evaluator(problem, team, log, show)
        extras = {"initial": initial, "callback": callback, "on_generation": show}
        run = Run(problem, *budget, variation, snapshots, evaluator=evaluator, **extras)
        parameters = {k: v for k, v in settings.items() if k in own or k not in shared}
        try:
            final = algorithm(run, **parameters)
        except FirstPhaseUnfinished as ending:
            final = ending.population
        _check_result(final, problem)
        result = run.finish(final)
    if not len(result.F) and not may_be_empty:  # in a study, such a run counts as worst
        raise EvaluationError(
            f"{result.failures} of {result.evaluations} evaluations failed, and no solution is "
            f"left. For one, {result.failure}."
        )
    return result


def _identity(
    problem: Problem,
    algorithm: Callable[..., Population],
    settings: Mapping[str, Any],
    budget: tuple[int, int, int],
    initial: Any,
) -> dict[str, Any]:
    """What a checkpoint must agree in. `on_failure` is left out: one may turn it on and resume."""
    shape = ("lower", "upper", "objectives", "signs", "constraint_count", "integers")
    return {
        **{name: getattr(problem, name) for name in shape},
        "algorithm": algorithm,
        **dict(zip(("population", "evaluations", "seed"), budget)),
        "initial": initial,
        **{f"parameter {name}": value for name, value in settings.items()},
    }


def _check_result(final: object, problem: Problem) -> None:
    if not isinstance(final, Population):
        raise InputError(f"An algorithm must return a Population, not {type(final).__name__}.")
    shapes = np.shape(final.X), np.shape(final.F)
    if shapes != ((len(final), problem.variables), (len(final), problem.objectives)):
        raise InputError(f"The algorithm returned X and F of shapes {shapes}, for {problem!r}.")
    if len(final) == 0 or not np.isfinite(final.F).all():
        raise InputError("The algorithm returned no solutions, or objectives that are not finite.")
    # A user's problem may be costly or noisy, so only a built-in one is asked again.
    if problem.compiled is not None and not np.allclose(problem.evaluate(final.X), final.F):
        raise InputError(
            "The algorithm returned an F that is not the objectives of its X. "
            "Copy an array before you normalise or change it."
        )
