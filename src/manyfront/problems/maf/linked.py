"""MaF13: three objectives whose variables are linked, and copies of a function of those three."""

import numpy as np

from manyfront.kernels.elementary import quarter_turn, sin_turns
from manyfront.limits import check_count
from manyfront.problems.definition import Definition
from manyfront.problems.objective import Pointer


def define(name: str, objectives: int, *, variables: int = 5) -> Definition:
    n = check_count("variables", variables, least=5)
    lower, upper = np.full(n, -2.0), np.full(n, 2.0)
    lower[:2], upper[:2] = 0, 1
    return Definition(entry, lower, upper, np.ones(objectives), {"variables": n})


def entry(x: Pointer, n: int, f: Pointer, M: int, settings: Pointer, _: int) -> None:
    """Variables 4, 7, ... add to the first objective, 5, 8, ... the second, 3, 6, ... the third."""
    f[0] = f[1] = f[2] = from_fourth = 0.0
    for j in range(3, n + 1):
        y = x[j - 1] - 2 * x[1] * sin_turns(x[0] + j / (2 * n))
        f[(j - 1) % 3] += y * y
        from_fourth += y * y if j > 3 else 0.0
    (height, ring), (sine, cosine) = quarter_turn(x[0]), quarter_turn(x[1])
    f[0] = height + 2 * f[0] / ((n - 1) // 3)
    f[1] = ring * sine + 2 * f[1] / ((n - 2) // 3)
    f[2] = ring * cosine + 2 * f[2] / (n // 3)
    for m in range(3, M):
        f[m] = f[0] ** 2 + f[1] ** 10 + f[2] ** 10 + 2 * from_fourth / (n - 3)
