"""Many-objective optimisation: the algorithms, problems and indicators of four papers."""

from manyfront import indicators, operators
from manyfront.algorithms.registry import algorithm_names
from manyfront.engine.launch import Result
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.problems.base import Problem
from manyfront.problems.catalogue import problem, problem_names
from manyfront.solving import minimize

__all__ = [
    "Population",
    "Problem",
    "Result",
    "Run",
    "algorithm_names",
    "indicators",
    "minimize",
    "operators",
    "problem",
    "problem_names",
]
