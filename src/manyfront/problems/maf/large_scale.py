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
    links = [1 + (i / n if name == "MaF14" else quarter_turn(i / n)[1]) for i in range(1, n + 1)]
    places = [0] * (objectives - 1) + [i for half in halves for i in [*range(half)] * 2]
    periods = [2 * math.pi * math.sqrt(i + 1) for i in places]  # of Griewank's cosines
    settings, factors = [int(name[3:]), *halves, *links, *periods], np.ones(objectives)
    return Definition(entry, np.zeros(n), upper, factors, {"group": group}, settings, room=3 * n)


def entry(x_at: Pointer, n: int, f_at: Pointer, M: int, settings_at: Pointer, size: int) -> None:
    """settings: the problem's number, the size of half of each group, each variable's link, each
    one's period, and then room for 3n numbers."""
    x, f, settings = carray(x_at, n), carray(f_at, M), carray(settings_at, size)
    flat, halves, rest = settings[0] == 14, settings[1 : 1 + M], settings[1 + M :]
    links, periods, room = rest[:n], rest[n : 2 * n], rest[2 * n :]
    y, waves, g = room[:n], room[n : 2 * n], room[2 * n :]
    if flat:
        dtlz.plane(x[: M - 1], 1.0, f)  # at g = 1, the objectives sum to 1
    else:
        dtlz.sphere(x[: M - 1], 0.0, 2, f, room)
    shift = 10 * x[0]
    for i in range(n):
        y[i] = links[i] * x[i] - shift
    _fill_waves(y, periods, flat, waves)

    start = M - 1
    for m in range(M):
        half, g[m] = int(halves[m]), 0.0
        for _ in range(2):
            stop = start + half
            g[m] += _landscape(y[start:stop], waves[start:stop], flat, m % 2 == 0) / (2 * half)
            start = stop
    for m in range(M):
        if flat:
            f[m] *= 1 + g[m]
        else:
            f[m] = (1 + g[m] + (g[m + 1] if m < M - 1 else 0.0)) * (1 - f[m])


@inner
def _fill_waves(y: Floats, periods: Floats, flat: bool, waves: Floats) -> None:
    """Rastrigin's or Griewank's cosines, apart from the sums so that they vectorise."""
    if flat:
        for i in range(len(y)):
            waves[i] = 10 * versine(y[i])
    else:
        for i in range(len(y)):
            waves[i] = cos_turns(y[i] / periods[i])


@inner
def _landscape(y: Floats, waves: Floats, flat: bool, odd: bool) -> float:
    """In odd and even groups: Rastrigin's and Rosenbrock's, or Griewank's and the sphere."""
    total, product = 0.0, 1.0
    if flat and odd:
        for i in range(len(y)):
            total += y[i] * y[i] + waves[i]
    elif flat:
        for i in range(len(y) - 1):
            total += 100 * (y[i] * y[i] - y[i + 1]) ** 2 + (y[i] - 1) ** 2
    else:
        for value in y:
            total += value * value
        if odd:
            for i in range(len(y)):
                product *= waves[i]
            total = total / 4000 + (1 - product)
    return total
