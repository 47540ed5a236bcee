"""The problems that algorithms are probed on. They belong to no suite, and never change."""

import math
from functools import partial

import numpy as np
from numba import carray

from manyfront.arrays import Floats
from manyfront.problems.base import Problem
from manyfront.problems.builtin import BuiltIn
from manyfront.problems.definition import Definition
from manyfront.problems.fronts.front import unit_front
from manyfront.problems.objective import Pointer

SPHERE, INVERTED, TIES = range(3)


def landscape(shape: int, objectives: int, variables: int = 0) -> BuiltIn:
    n = variables or objectives + 3
    factors = np.array([-(3.0 ** (m + 1)) if shape == INVERTED else 1.0 for m in range(objectives)])
    definition = Definition(entry, np.zeros(n), np.resize([1.0, 2.0, 3.0], n), factors, {}, [shape])
    box = unit_front(objectives, lambda *_: np.eye(objectives))
    return BuiltIn("probe", definition, lambda *_: box.scaled(factors))


def in_python(problem: Problem) -> Problem:
    """The same values, by the way that a user's problem takes."""
    front = np.array([problem.ideal, problem.nadir])
    bounds = problem.lower, problem.upper
    return Problem(problem.evaluate, *bounds, problem.objectives, vectorized=True, front=front)


def design_problems() -> dict[str, Problem]:
    """One for each thing that a user's problem may have, under the name of its probe."""
    sphere = landscape(SPHERE, 3)
    make = partial(Problem, lower=sphere.lower, upper=sphere.upper, objectives=3, vectorized=True)

    def constrained(X: Floats) -> tuple[Floats, Floats]:
        F = sphere.evaluate(X)  # few random points are feasible, and a part of the front is not
        return F, np.column_stack((X[:, 4] + X[:, 5] - 1.2, 0.3 - F[:, 0]))

    def failing(X: Floats) -> Floats:
        return np.where(X[:, 1:2] * 20 % 1 < 0.3, np.nan, sphere.evaluate(X))

    return {
        "constraints": make(constrained, constraints=2),
        "integers": make(sphere.evaluate, integers=[0, 2, 5]),
        "failures": make(failing, on_failure="worst"),
        "maximize": make(lambda X: sphere.evaluate(X) * [1, -1, 1], maximize=[1]),
    }


def entry(x_at: Pointer, n: int, f_at: Pointer, M: int, settings: Pointer, _: int) -> None:
    """settings: the shape."""
    x, f, shape = carray(x_at, n), carray(f_at, M), int(settings[0])
    g = squares = 0.0
    for j in range(M, n):
        g += (x[j] - 0.4) * (x[j] - 0.4)
    for m in range(M):
        f[m] = max(x[m] - 0.2, 0.0) if shape == TIES else x[m] + 0.01
        squares += f[m] * f[m]
    for m in range(M):
        f[m] = f[m] / math.sqrt(squares) if squares > 0 else 1.0
        f[m] *= 1 / (1 + g) if shape == INVERTED else 1 + g
        if shape == TIES:
            f[m] = math.floor(8 * f[m]) / 8
