"""The DTLZ problems, on [0, 1]^n: M - 1 position variables, then the distance variables.

K. Deb, L. Thiele, M. Laumanns and E. Zitzler, "Scalable test problems for evolutionary
multiobjective optimization", in Evolutionary Multiobjective Optimization, Springer, 2005.
"""

from numbers import Real

import numpy as np
from numba import carray

from manyfront.arrays import Floats
from manyfront.errors import InputError
from manyfront.kernels.compilation import inner
from manyfront.kernels.elementary import power, quarter_turn, versine
from manyfront.limits import check_count
from manyfront.problems.definition import Definition, signs
from manyfront.problems.objective import Pointer

CONVEX_DTLZ2 = 8
_DISTANCE_VARIABLES = {1: 5, 7: 20}  # and 10 in the others
_SCALES = {  # by the number of objectives
    "ScaledDTLZ1": {3: 10.0, 5: 10.0, 8: 3.0, 10: 2.0, 15: 1.2},
    "ScaledDTLZ2": {3: 10.0, 5: 10.0, 8: 3.0, 10: 3.0, 15: 2.0},
}


def define(name: str, objectives: int, *, variables: int | None = None) -> Definition:
    number = CONVEX_DTLZ2 if name == "ConvexDTLZ2" else int(name[-1])
    if variables is None:
        variables = objectives - 1 + _DISTANCE_VARIABLES.get(number, 10)
    n = check_count("variables", variables, least=objectives)
    factors, options = signs(name, objectives), {"variables": n}
    return Definition(entry, np.zeros(n), np.ones(n), factors, options, [number], room=2 * n)


def define_scaled(
    name: str, objectives: int, *, variables: int | None = None, scale: float | None = None
) -> Definition:
    """Objective j is multiplied by scale^(j - 1)."""
    if scale is None:
        scale = _SCALES[name][min(_SCALES[name], key=lambda listed: abs(listed - objectives))]
    scale = check_number("scale", scale, 0.1, 10)
    plain = define(name, objectives, variables=variables)
    factors = np.cumprod([1.0] + [scale] * (objectives - 1)).astype(float)
    return plain._replace(factors=factors, options=plain.options | {"scale": scale})


def check_number(name: str, value: float, least: float, most: float) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not least <= value <= most:
        raise InputError(f"{name} must be a number from {least:g} to {most:g}, not {value!r}.")
    return float(value)


def entry(x_at: Pointer, n: int, f_at: Pointer, M: int, settings_at: Pointer, _: int) -> None:
    """settings: the problem's number, then room for 2n numbers."""
    x, f, settings = carray(x_at, n), carray(f_at, M), carray(settings_at, 1 + 2 * n)
    number = int(settings[0])
    write_objectives(x, number, f, settings[1:])
    if number == CONVEX_DTLZ2:
        make_convex(f)


@inner
def write_objectives(x: Floats, number: int, f: Floats, room: Floats) -> float:
    """Of the DTLZ problem with that number. Returns g."""
    position, distance = x[: len(f) - 1], x[len(f) - 1 :]
    g = distance_function(distance, number, room)
    if number == 1:
        plane(position, g, f)
    elif number == 7:
        _disconnected(position, g, f)
    else:
        sphere(position, g, number, f, room)
    return g


@inner
def make_convex(f: Floats) -> None:
    for m in range(len(f)):
        f[m] = f[m] ** 4 if m < len(f) - 1 else f[m] ** 2


@inner
def distance_function(distance: Floats, number: int, terms: Floats) -> float:
    """The terms are added apart from being computed, since a sum in order cannot vectorise."""
    k = len(distance)
    if number in (1, 3):
        for i in range(k):
            terms[i] = 100 * ((distance[i] - 0.5) ** 2 + versine(10 * (distance[i] - 0.5)))
    elif number == 6:
        for i in range(k):
            terms[i] = power(distance[i], 0.1)
    else:
        for i in range(k):
            terms[i] = distance[i] if number == 7 else (distance[i] - 0.5) ** 2
    g = 0.0
    for i in range(k):
        g += terms[i]
    return 1 + 9 * g / k if number == 7 else g


@inner
def plane(position: Floats, g: float, f: Floats) -> None:
    product = 0.5 * (1 + g)
    for i, x in enumerate(position):
        f[len(position) - i] = product * (1 - x)
        product *= x
    f[0] = product


@inner
def sphere(position: Floats, g: float, number: int, f: Floats, room: Floats) -> None:
    sines, cosines = room[: len(position)], room[len(position) :]
    for i in range(len(position)):
        x = position[i]
        if number == 4:
            x = x**100
        elif number in (5, 6) and i > 0:
            x = (1 + 2 * g * x) / (2 * (1 + g))
        sines[i] = x
    for i in range(len(position)):
        sines[i], cosines[i] = quarter_turn(sines[i])
    product = 1 + g
    for i in range(len(position)):
        f[len(position) - i] = product * sines[i]
        product *= cosines[i]
    f[0] = product


@inner
def _disconnected(position: Floats, g: float, f: Floats) -> None:
    last = (1 + g) * len(f)
    for i, x in enumerate(position):
        f[i] = x
        last -= x * versine(1.5 * x + 0.25)  # x (1 + sin(3 pi x))
    f[len(position)] = last
