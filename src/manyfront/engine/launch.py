"""Starting a run from settings that have been checked, and taking its result."""

import random
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from manyfront.arrays import Floats
from manyfront.engine.arguments import defaults_of
from manyfront.engine.parameters import NonNegative, Share
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.errors import InputError
from manyfront.kernels.variation import VARIANTS, Variation
from manyfront.limits import check_count
from manyfront.problems.base import Problem


@dataclass(frozen=True, eq=False)
class Result:
    """The final solutions `X`, their objectives `F`, and the `evaluations` that were spent."""

    X: Floats
    F: Floats
    evaluations: int
    snapshots: list[tuple[int, Floats]] = field(default_factory=list, repr=False)
    notes: dict[str, Floats] = field(default_factory=dict, repr=False)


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
    return Variation(variant, crossover_rate, crossover_index, rate, mutation_index, *bounds)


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
) -> Result:
    shared, own = defaults_of(variation_settings), defaults_of(algorithm)
    variation = variation_settings(problem, **{name: settings[name] for name in shared})
    run = Run(problem, population, evaluations, seed, variation, snapshots)
    with _global_generators_at(seed):
        final = algorithm(run, **{k: v for k, v in settings.items() if k in own or k not in shared})
    _check_result(final, problem)
    taken = run.finish(final)
    notes = {name: np.array(rows, dtype=float) for name, rows in run.notes.items()}
    return Result(final.X, final.F, run.evaluations, taken, notes)


@contextmanager
def _global_generators_at(seed: int) -> Iterator[None]:
    """A user's code that draws from `random` or `np.random` repeats with the seed as well."""
    pythons, numpys = random.getstate(), np.random.get_state()
    random.seed(seed)
    np.random.seed(seed % 2**32)
    try:
        yield
    finally:
        random.setstate(pythons)
        np.random.set_state(numpys)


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
