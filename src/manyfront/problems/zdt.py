"""The ZDT problems with real variables: one position variable, then the distance variables.

E. Zitzler, K. Deb and L. Thiele, "Comparison of multiobjective evolutionary algorithms: empirical
results", Evolutionary Computation 8(2), 2000.
"""

import math

import numpy as np

from manyfront.kernels.elementary import exponential, sin_turns, versine
from manyfront.limits import check_count
from manyfront.problems.definition import Definition
from manyfront.problems.objective import Pointer


def define(name: str, objectives: int, *, variables: int | None = None) -> Definition:
    number = int(name[-1])
    if variables is None:
        variables = 30 if number <= 3 else 10
    n = check_count("variables", variables, least=2)
    lower, upper = np.zeros(n), np.ones(n)
    if number == 4:
        lower[1:], upper[1:] = -5, 5
    return Definition(entry, lower, upper, np.ones(objectives), {"variables": n}, [number])


def entry(x: Pointer, n: int, f: Pointer, M: int, settings: Pointer, _: int) -> None:
    """settings: the problem's number."""
    number, total = int(settings[0]), 0.0
    for i in range(1, n):
        total += x[i] * x[i] + 10 * versine(2 * x[i]) if number == 4 else x[i]
    if number == 6:
        f[0] = 1 - exponential(-4 * x[0]) * (versine(6 * x[0]) / 2) ** 3  # sin(6 pi x)^6
        g = 1 + 9 * math.sqrt(math.sqrt(total / (n - 1)))
    else:
        f[0] = x[0]
        g = 1 + (total if number == 4 else 9 * total / (n - 1))
    f[1] = g - (f[0] * f[0] / g if number in (2, 6) else math.sqrt(f[0] * g))
    if number == 3:
        f[1] -= f[0] * sin_turns(5 * f[0])
