"""MaF14 and MaF15: each objective has its own group of variables, all tied to the first variable.

They are LSMOP3 and an inverted LSMOP8. A group has two halves, which are scored apart.
"""

import math

import numpy as np
from numba import carray

from manyfront.arrays import Floats
from manyfront.kernels.compilation import inner
from manyfront.kernels.elementary import cos_turns, quarter_turn, versine
from manyfront.limits import check_count
from manyfront.problems import dtlz
from manyfront.problems.definition import Definition
from manyfront.problems.objective import Pointer


def define(name: str, objectives: int, *, group: int = 20) -> Definition:
    """`group` is the mean size of a group. The sizes follow the logistic map, and are made even."""
    group, chaos = check_count("group", group, least=2), [0.1]
    for _ in range(objectives):
        chaos.append(3.8 * chaos[-1] * (1 - chaos[-1]))
    sizes = [int(c / math.fsum(chaos[1:]) * group * objectives + 0.5) for c in chaos[1:]]
    halves = [(size + 1) // 2 for size in sizes]
    n = check_count("variables", objectives - 1 + 2 * sum(halves))
    upper = np.where(np.arange(n) < objectives - 1, 1.0, 10.0)
    settings, factors = [int(name[3:]), *halves], np.ones(objectives)
    return Definition(entry, np.zeros(n), upper, factors, {"group": group}, settings, room=2 * n)


def entry(x_at: Pointer, n: int, f_at: Pointer, M: int, settings_at: Pointer, size: int) -> None:
    """settings: the problem's number, the size of half of each group, then room for 2n numbers."""
    x, f, settings = carray(x_at, n), carray(f_at, M), carray(settings_at, size)
    flat, halves, room = settings[0] == 14, settings[1 : 1 + M], settings[1 + M :]
    y, g = room[:n], room[n : n + M]
    if flat:
        dtlz.plane(x[: M - 1], 1.0, f)  # at g = 1, the objectives sum to 1
        for i in range(n):
            y[i] = (1 + (i + 1) / n) * x[i] - 10 * x[0]
    else:
        dtlz.sphere(x[: M - 1], 0.0, 2, f, room)
        for i in range(n):
            y[i] = (1 + quarter_turn((i + 1) / n)[1]) * x[i] - 10 * x[0]

    start = M - 1
    for m in range(M):
        half, g[m] = int(halves[m]), 0.0
        for _ in range(2):
            g[m] += _landscape(y[start : start + half], flat, m % 2 == 0) / (2 * half)
            start += half
    for m in range(M):
        if flat:
            f[m] *= 1 + g[m]
        else:
            f[m] = (1 + g[m] + (g[m + 1] if m < M - 1 else 0.0)) * (1 - f[m])


@inner
def _landscape(y: Floats, flat: bool, odd: bool) -> float:
    """In odd and even groups: Rastrigin's and Rosenbrock's, or Griewank's and the sphere."""
    total, product = 0.0, 1.0
    if flat and odd:
        for value in y:
            total += value * value + 10 * versine(value)
    elif flat:
        for i in range(len(y) - 1):
            total += 100 * (y[i] * y[i] - y[i + 1]) ** 2 + (y[i] - 1) ** 2
    else:
        for value in y:
            total += value * value
        if odd:
            for i in range(len(y)):
                product *= cos_turns(y[i] / (2 * math.pi * math.sqrt(i + 1)))
            total = total / 4000 + (1 - product)
    return total
