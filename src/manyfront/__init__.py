"""Many-objective optimisation: the algorithms, problems and indicators of four papers."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from manyfront import indicators, operators
from manyfront.algorithms.registry import algorithm_names
from manyfront.engine.launch import Result
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.problems.base import Problem
from manyfront.problems.catalogue import problem, problem_names
from manyfront.solving import minimize

if TYPE_CHECKING:
    from manyfront import plot
    from manyfront.formats.front_files import read_fronts
    from manyfront.notebook import load_study, run_study

# Imported when they are first used, so that a script that only optimises starts sooner.
_HOMES = {
    "load_study": "notebook",
    "run_study": "notebook",
    "read_fronts": "formats.front_files",
    "plot": "plot",
}

__all__ = [
    "Population",
    "Problem",
    "Result",
    "Run",
    "algorithm_names",
    "indicators",
    "load_study",
    "minimize",
    "operators",
    "plot",
    "problem",
    "problem_names",
    "read_fronts",
    "run_study",
]


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'manyfront' has no attribute {name!r}")
    module = import_module(f"manyfront.{_HOMES[name]}")
    return module if name == _HOMES[name] else getattr(module, name)


def __dir__() -> list[str]:
    return __all__
