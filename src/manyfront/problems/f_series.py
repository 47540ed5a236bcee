"""F1 to F9: two or three objectives, with sharp fronts or winding Pareto sets.

Z. Wang, Q. Zhang, H. Li, H. Ishibuchi and L. Jiao, "On the use of two reference points in
decomposition based multiobjective evolutionary algorithms", Swarm and Evolutionary Computation 34,
2017. Written from the formulas of the authors' code.

The first M - 1 variables are in [0, 1] and place a point on the front. Each later one, x_j, is in
[-1, 1], and is penalised for its offset t_j from the Pareto set. Angles are in whole turns.
"""

import math

import numpy as np
from numba import carray

from manyfront.arrays import Floats
from manyfront.kernels.compilation import inner
from manyfront.kernels.elementary import (
    cos_turns,
    exponential,
    power,
    quarter_turn,
    sin_turns,
    versine,
)
from manyfront.limits import check_count
from manyfront.problems.definition import Definition
from manyfront.problems.objective import Pointer


def define(name: str, objectives: int, *, variables: int | None = None) -> Definition:
    if variables is None:
        variables = 30 if objectives == 2 else 10
    n = check_count("variables", variables, least=3)
    lower = np.where(np.arange(n) < objectives - 1, 0.0, -1.0)
    return Definition(
        entry, lower, np.ones(n), np.ones(objectives), {"variables": n}, [int(name[-1])]
    )


def entry(x_at: Pointer, n: int, f_at: Pointer, M: int, settings: Pointer, _: int) -> None:
    """settings: the problem's number."""
    x, f, number = carray(x_at, n), carray(f_at, M), int(settings[0])
    if M == 3:
        _three_objectives(x, number, f)
        return
    f[0], f[1] = _curve(x[0], number)
    for m in range(2):
        f[m] += _penalty(x, 3 - m, number)


@inner
def _curve(x: float, number: int) -> tuple[float, float]:
    if number == 1:
        sine, cosine = quarter_turn(x)
        return 1 - cosine, 10 - 10 * sine
    if number == 2:
        return x, 1 - 19 * x if x <= 0.05 else (1 - x) / 19
    if number == 3:
        return x, 1 - 8 * x**4 if x <= 0.5 else 8 * (1 - x) ** 4
    return x, 1 - math.sqrt(x)


@inner
def _penalty(x: Floats, first: int, number: int) -> float:
    """Of the variables j = first, first + 2, ..., counted from 1."""
    indices = range(first, len(x) + 1, 2)
    total, product = 0.0, 1.0
    for j in indices:
        t = x[j - 1] - _optimum(x[0], j, len(x), number)
        if number == 1:
            total += 2 * power(abs(t), 0.7)
        elif number == 2:
            total += 2 * abs(t + sin_turns(t / 2) / math.pi)
        elif number == 3:
            total += 2 * (1 - exponential(-abs(t)))
        elif number == 6:
            total += 0.02 * (100 * t * t + versine(5 * t))
        elif number == 7:
            total += 5 * t * t
            product *= cos_turns(10 * t / math.sqrt(j))
        else:
            total += 2 * t * t
    return (total + 0.05 * (1 - product)) / len(indices)


@inner
def _optimum(position: float, j: int, n: int, number: int) -> float:
    """x_j on the Pareto set."""
    phase = j / (2 * n)
    if number not in (4, 5):
        return 0.9 * sin_turns(phase if number <= 3 else position + phase)
    e = abs(position - 0.55)
    if number == 4:
        radius, angle = 1.8 * e, 2.5 * position + phase
    else:
        radius = 0.75 * e * e * cos_turns(8 * position + 4 * phase) + 1.4 * e
        angle = 2 * position + phase
    return radius * (cos_turns(angle) if j % 2 else sin_turns(angle))


@inner
def _three_objectives(x: Floats, number: int, f: Floats) -> None:
    g = 0.0
    for j in range(3, len(x) + 1):
        phase = j / (2 * len(x))
        t = x[j - 1] - 0.9 * sin_turns(x[0] + phase) * sin_turns(x[1] + phase)
        g += t * t if number == 8 else t * t + 0.01 * versine(2 * t)
    if number == 8:
        shape = x[0] * x[1], x[0] * (1 - x[1]), 1 - x[0]
    else:
        (sine_1, cosine_1), (sine_2, cosine_2) = quarter_turn(x[0]), quarter_turn(x[1])
        shape = cosine_1 * cosine_2, cosine_1 * sine_2, sine_1
    for m in range(3):
        f[m] = 1 - shape[m] + g
