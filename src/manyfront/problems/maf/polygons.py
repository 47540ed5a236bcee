"""MaF8 and MaF9: from a point of the plane to a regular polygon's vertices, or its edges' lines.

The polygon is the Pareto set. Its vertices are on the unit circle, clockwise, the last at (0, 1).
Angles count half steps of pi / M from there: vertex m is at 2m, and the edge after it faces 2m + 1.
"""

import math

import numpy as np
from numba import carray

from manyfront.arrays import Floats
from manyfront.kernels.compilation import inner
from manyfront.kernels.elementary import cos_turns, sin_turns
from manyfront.problems.definition import Definition
from manyfront.problems.objective import Pointer

_BOUND = 10_000.0
FORBIDDEN = 15_000.0  # more than any distance in the box
_ROUNDING = 1e-12  # by which a point of an edge may seem to be outside


def define(name: str, objectives: int) -> Definition:
    bounds = np.full(2, -_BOUND), np.full(2, _BOUND)
    return Definition(entry, *bounds, np.ones(objectives), {}, [int(name[3:])], room=4 * objectives)


def entry(x: Pointer, n: int, f: Pointer, M: int, settings_at: Pointer, size: int) -> None:
    """settings: the problem's number, then room for the sines and cosines of 2M angles."""
    settings = carray(settings_at, size)
    sines, cosines = settings[1 : 1 + 2 * M], settings[1 + 2 * M :]
    for j in range(2 * M):
        sines[j], cosines[j] = sin_turns(j / (2 * M)), cos_turns(j / (2 * M))
    forbidden = settings[0] == 9 and _is_forbidden(x[0], x[1], sines, cosines)
    for m in range(M):
        j = (2 * m + 2) % (2 * M)
        if settings[0] == 8:
            f[m] = math.sqrt((x[0] - sines[j]) ** 2 + (x[1] - cosines[j]) ** 2)
        elif forbidden:
            f[m] = FORBIDDEN
        else:
            f[m] = abs(x[0] * sines[j + 1] + x[1] * cosines[j + 1] - cosines[1])


@inner
def _is_forbidden(x: float, y: float, sines: Floats, cosines: Floats) -> bool:
    """Whether the point is in a region that MaF9 rules out, since it may be optimal too.

    The lines of two edges with k edges between them meet outside the polygon. Turn the polygon
    half a turn about that point. The region is the strip from those k edges to their image.
    """
    M, apothem = len(sines) // 2, cosines[1]
    if _is_inside(x, y, sines, cosines, _ROUNDING):
        return False
    for k in range(1, (M - 1) // 2):
        meeting = apothem / cosines[k + 1]
        for j in range(k % 2, 2 * M, 2):
            along, across = x * sines[j] + y * cosines[j], x * cosines[j] - y * sines[j]
            if abs(across) <= sines[k] and abs(along - meeting) <= meeting - cosines[k]:
                image = 2 * meeting * sines[j] - x, 2 * meeting * cosines[j] - y
                if not _is_inside(image[0], image[1], sines, cosines, -_ROUNDING):
                    return True
    return False


@inner
def _is_inside(x: float, y: float, sines: Floats, cosines: Floats, margin: float) -> bool:
    reach = 0.0
    for j in range(1, len(sines), 2):
        reach = max(reach, x * sines[j] + y * cosines[j])
    return reach <= cosines[1] + margin
