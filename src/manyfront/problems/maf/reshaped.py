"""DTLZ problems that are inverted, bent, cut or scaled: MaF1 to MaF7, IDTLZ1 and IDTLZ2.

The inversion is from H. Jain and K. Deb, "An evolutionary many-objective optimization algorithm
using reference-point based nondominated sorting approach, part II", IEEE TEVC 18(4), 2014.
"""

import numpy as np
from numba import carray

from manyfront.arrays import Floats
from manyfront.kernels.compilation import inner
from manyfront.problems import dtlz
from manyfront.problems.definition import Definition
from manyfront.problems.objective import Pointer

_UNCHANGED, _INVERTED, _INVERTED_PLANE, _PATCH, _CONVEX, _STEEP = range(6)
_RECIPES = {  # the DTLZ problem that gives the variables and g, and what is done to it
    "IDTLZ1": (1, _INVERTED),
    "IDTLZ2": (2, _INVERTED),
    "MaF1": (2, _INVERTED_PLANE),
    "MaF2": (2, _PATCH),
    "MaF3": (3, _CONVEX),
    "MaF4": (3, _INVERTED),
    "MaF5": (4, _UNCHANGED),
    "MaF6": (5, _STEEP),
    "MaF7": (7, _UNCHANGED),
}


def define(name: str, objectives: int, *, variables: int | None = None) -> Definition:
    number, change = _RECIPES[name]
    plain = dtlz.define(f"DTLZ{number}", objectives, variables=variables)
    doubling = np.cumprod(np.full(objectives, 2.0))
    factors = {"MaF4": doubling, "MaF5": doubling[::-1].copy()}.get(name, plain.factors)
    return plain._replace(entry=entry, factors=factors, settings=[number, change])


def entry(x_at: Pointer, n: int, f_at: Pointer, M: int, settings_at: Pointer, size: int) -> None:
    """settings: the recipe, then room for 2n numbers."""
    x, f, settings = carray(x_at, n), carray(f_at, M), carray(settings_at, size)
    number, change, room = int(settings[0]), int(settings[1]), settings[2:]
    if change == _PATCH:
        _patch(x, f, room)
    elif change == _INVERTED_PLANE:
        g = dtlz.distance_function(x[M - 1 :], number, room)
        dtlz.plane(x[: M - 1], g, f)
        for m in range(M):
            f[m] = 1 + g - 2 * f[m]
    else:
        g = dtlz.write_objectives(x, number, f, room)
        if change == _CONVEX:
            dtlz.make_convex(f)
        elif change == _INVERTED:
            for m in range(M):
                f[m] = (1 + g) * (0.5 if number == 1 else 1.0) - f[m]
        elif change == _STEEP:
            for m in range(M):
                f[m] *= (1 + 100 * g) / (1 + g)


@inner
def _patch(x: Floats, f: Floats, room: Floats) -> None:
    """MaF2: DTLZ2 on the middle half of each variable, with a g of its own for each objective."""
    M = len(f)
    for i in range(M - 1):
        room[i] = x[i] / 2 + 0.25
    dtlz.sphere(room[: M - 1], 0.0, 2, f, room)
    share = (len(x) - M + 1) // M  # and the last objective takes those left over
    for m in range(M):
        start, g = M - 1 + m * share, 0.0
        for i in range(start, start + share if m < M - 1 else len(x)):
            g += (x[i] - 0.5) ** 2 / 4
        f[m] *= 1 + g
