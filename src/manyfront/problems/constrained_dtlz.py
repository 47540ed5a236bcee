"""The C-DTLZ problems: DTLZ problems with constraints on their objectives.

H. Jain and K. Deb, "An evolutionary many-objective optimization algorithm using reference-point
based nondominated sorting approach, part II", IEEE TEVC 18(4), 2014.

Type 1 bars the way to the front, type 2 cuts parts out of it, and type 3 puts another in its place.
"""

import math

from numba import carray

from manyfront.arrays import Floats
from manyfront.kernels.compilation import inner
from manyfront.limits import check_count
from manyfront.problems import dtlz
from manyfront.problems.definition import Definition
from manyfront.problems.objective import Pointer


def define(name: str, objectives: int, *, variables: int | None = None) -> Definition:
    kind, plain = int(name[1]), dtlz.define(name, objectives, variables=variables)
    if name == "C3-DTLZ4":  # whose front reaches g = 1, and a variable adds at most 1 / 4
        check_count("variables", len(plain.lower), least=objectives + 3)
    settings, count = [*plain.settings, kind, 0.0], objectives if kind == 3 else 1
    return plain._replace(entry=entry, settings=settings, constraints=count)


def define_with_radius(
    name: str, objectives: int, *, variables: int | None = None, radius: float | None = None
) -> Definition:
    """C1-DTLZ3 rules out the shell from 4 to `radius`. C2-DTLZ2 allows only balls of that size."""
    if name == "C1-DTLZ3":
        usual, limits = 9.0 if objectives < 5 else 12.5 if objectives < 10 else 15.0, (4.0, 100.0)
    else:
        usual, limits = {2: 0.2, 3: 0.4}.get(objectives, 0.5), (0.05, 0.5)
    radius = dtlz.check_number("radius", usual if radius is None else radius, *limits)
    plain = define(name, objectives, variables=variables)
    settings = [*plain.settings[:-1], radius]
    return plain._replace(settings=settings, options=plain.options | {"radius": radius})


def entry(x_at: Pointer, n: int, f_at: Pointer, M: int, settings_at: Pointer, size: int) -> None:
    """settings: the DTLZ problem's number, the type, the radius, room for 2n numbers, and g."""
    x, f, settings = carray(x_at, n), carray(f_at, M), carray(settings_at, size)
    number, kind, radius = int(settings[0]), int(settings[1]), settings[2]
    dtlz.write_objectives(x, number, f, settings[3 : 3 + 2 * n])
    _constrain(f, number, kind, radius, settings[3 + 2 * n :])


@inner
def _constrain(f: Floats, number: int, kind: int, radius: float, g: Floats) -> None:
    total = squares = greatest = 0.0
    for value in f:
        total += value
        squares += value * value
        greatest = max(greatest, value)
    if kind == 3:
        for m in range(len(f)):
            g[m] = 1 - (total + f[m] if number == 1 else squares - 0.75 * f[m] * f[m])
    elif kind == 2:  # the nearest of the axes' ends and the middle of the sphere
        g[0] = squares + 1 - 2 * max(greatest, total / math.sqrt(len(f))) - radius * radius
    elif number == 1:
        g[0] = (total - f[-1]) / 0.5 + f[-1] / 0.6 - 1
    else:
        g[0] = (squares - 16) * (radius * radius - squares)
