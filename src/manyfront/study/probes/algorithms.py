"""Probes of the built-in algorithms: short runs under every option."""

from collections.abc import Iterator, Mapping
from functools import cache, partial
from typing import Any

from numpy.typing import ArrayLike

from manyfront.algorithms.registry import Algorithm, find_algorithm
from manyfront.engine.arguments import former_values
from manyfront.engine.launch import launch, variation_settings
from manyfront.problems.base import Problem
from manyfront.revisions.parts import Part, Probe
from manyfront.study.probes.landscapes import (
    INVERTED,
    SPHERE,
    TIES,
    design_problems,
    in_python,
    landscape,
)
from manyfront.study.probes.options import variants

Trial = tuple[Problem, int, int]  # a problem, a population, and generations
_CHEAPER = {"HypE": {"samples": 500}}


@cache
def algorithm_part(name: str) -> Part:
    algorithm = find_algorithm(name)
    module = algorithm.function.__module__.removeprefix("manyfront.")
    modules = [module, "study.probes.algorithms"]
    return Part("algorithm", name, modules, partial(_probes, algorithm), list(algorithm.defaults()))


def neutral_values(algorithm: Algorithm) -> dict[str, Any]:
    """The settings under which it does what it did before any parameter was added."""
    former = former_values(variation_settings) | former_values(algorithm.function)
    return algorithm.defaults() | former


def _probes(algorithm: Algorithm) -> dict[str, Probe]:
    base = neutral_values(algorithm) | _CHEAPER.get(algorithm.name, {})
    usual = [
        (landscape(SPHERE, 3), 28, 30),
        (landscape(INVERTED, 8), 45, 20),
        (landscape(TIES, 3), 11, 30),
    ]
    unusual = {
        "two objectives": (landscape(SPHERE, 2), 20, 30),
        "many objectives": (landscape(SPHERE, 15, variables=40), 135, 8),
        "a long run": (landscape(SPHERE, 4), 20, 400),
        "a tiny population": (landscape(INVERTED, 5), 3, 20),
        "a Python problem": (in_python(landscape(SPHERE, 3)), 10, 10),
        **{name: (problem, 15, 20) for name, problem in design_problems().items()},
    }
    options = variants(base, variation_settings, algorithm.function)
    return {
        **{name: partial(runs, algorithm, settings, *usual) for name, settings in options.items()},
        **{name: partial(runs, algorithm, base, trial) for name, trial in unusual.items()},
    }


def runs(algorithm: Algorithm, settings: Mapping[str, Any], *trials: Trial) -> Iterator[ArrayLike]:
    """All that the store would keep of these runs."""
    for seed, (problem, size, generations) in enumerate(trials, 1):
        budget: dict[str, Any] = {"population": size, "evaluations": size * generations + size // 2}
        result = launch(problem, algorithm.function, settings, **budget, seed=seed, snapshots=3)
        yield from (result.X, result.F, result.evaluations)
        yield from result.notes.values()
        yield result.G
        yield [result.failures] if result.failures else []
        for spent, F in result.snapshots:
            yield from (spent, F)
