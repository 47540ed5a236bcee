"""The WFG problems: k position variables, then l distance variables, the i-th in [0, 2i].

S. Huband, P. Hingston, L. Barone and L. While, "A review of multiobjective test problems and a
scalable test problem toolkit", IEEE Transactions on Evolutionary Computation 10(5), 2006.

The variables are scaled to [0, 1], transformed one by one, reduced to M parameters, and put
through a shape. Each step is a loop of its own, which lets the costly ones vectorise.
"""

import math

import numpy as np
from numba import carray

from manyfront.arrays import Floats
from manyfront.errors import InputError, match_name
from manyfront.kernels.compilation import inner
from manyfront.kernels.elementary import log2, power_of_two, quarter_turn, sin_turns, versine
from manyfront.kernels.lanes import WIDTH, load, maximum, repeat, total
from manyfront.limits import check_count
from manyfront.problems.definition import Definition, signs
from manyfront.problems.objective import Pointer

OPTIMUM = 0.35  # of a scaled distance variable
DOUBLE, SINGLE, SIX_DECIMALS = range(3)  # the precisions of WFG1
_IN_MAF = {"MaF10": 1, "MaF11": 2, "MaF12": 9}


def define(name: str, objectives: int, *, k: int | None = None, l: int = 20) -> Definition:
    number, groups = number_of(name), objectives - 1
    k, l = check_count("k", 2 * groups if k is None else k), check_count("l", l)
    if k % groups:
        below = max(groups, k - k % groups)
        raise InputError(
            f"{name} needs k to be a multiple of objectives - 1 = {groups}, "
            f"such as {below} or {below + groups}, not {k}."
        )
    if number in (2, 3) and l % 2:
        raise InputError(f"{name} needs an even l, not {l}.")
    n = check_count("variables", k + l)
    bounds = np.zeros(n), np.arange(2, 2 * n + 1, 2, dtype=float)
    factors, settings = signs(name, objectives), [number, k, DOUBLE]
    return Definition(entry, *bounds, factors, {"k": k, "l": l}, settings, room=2 * n + WIDTH)


def define_wfg1(
    name: str, objectives: int, *, k: int | None = None, l: int = 20, precision: str = "double"
) -> Definition:
    """WFG1 raises each distance from the optimum to the power 0.02, and 1e-16^0.02 is 0.48.

    So only an exact hit converges. With `precision="single"`, a distance variable hits when it
    equals the optimum in single precision.
    """
    precision = match_name(precision, ["double", "single"], "precision")
    plain = define(name, objectives, k=k, l=l)
    settings = [*plain.settings[:-1], SINGLE if precision == "single" else DOUBLE]
    return plain._replace(settings=settings, options=plain.options | {"precision": precision})


def define_maf(name: str, objectives: int, *, l: int = 10) -> Definition:
    """MaF10 to MaF12 are WFG1, WFG2 and WFG9 with k = M - 1. MaF10 rounds before its power."""
    plain = define(name, objectives, k=objectives - 1, l=l)
    settings = [*plain.settings[:-1], SIX_DECIMALS if name == "MaF10" else DOUBLE]
    return plain._replace(settings=settings, options={"l": plain.options["l"]})


def number_of(name: str) -> int:
    return _IN_MAF.get(name) or int(name[-1])


def entry(x_at: Pointer, n: int, f_at: Pointer, M: int, settings_at: Pointer, size: int) -> None:
    """settings: the problem's number, k, the precision, room, and WIDTH zeros."""
    x, f, settings = carray(x_at, n), carray(f_at, M), carray(settings_at, size)
    number, k, precision = int(settings[0]), int(settings[1]), int(settings[2])
    room, y = settings[3 : 3 + n], settings[3 + n : 3 + 2 * n]
    for i in range(n):
        y[i] = x[i] / _as_float(2 * i + 2)
    if precision == SINGLE:
        _snap_to_optimum(y[k:])
    _transform(y, k, number, precision, room)
    distance = _reduce(y, k, number, room[: M - 1])
    _shape(room[: M - 1], distance, number, f, y)
    for m in range(M):
        f[m] = distance + 2 * (m + 1) * f[m]


@inner
def _transform(y: Floats, k: int, number: int, precision: int, room: Floats) -> None:
    position, distance = y[:k], y[k:]
    if number >= 7:
        start, stop = (0, k) if number == 7 else (k, len(y)) if number == 8 else (0, len(y) - 1)
        if number == 8:
            _means_of_earlier(y, room)
        else:
            _means_of_later(y, room)
        _bias_by_means(y[start:stop], room[start:stop])

    if number == 4:
        _shift_multimodal(y, 10)
    elif number == 5:
        _shift_deceptive(y)
    elif number == 9:
        _shift_deceptive(position)
        _shift_multimodal(distance, 95)
    else:
        _shift_linear(distance)

    if number == 1:
        _bias_flat(distance)
        if precision == SIX_DECIMALS:
            for i in range(len(distance)):
                distance[i] = np.rint(distance[i] * 1e6) / 1e6
        _bias_polynomial(y)


@inner
def _reduce(y: Floats, k: int, number: int, position: Floats) -> float:
    """Write the M - 1 position parameters, and return the distance parameter."""
    size, distance = k // len(position), y[k:]
    if number == 1:
        for m in range(len(position)):
            position[m] = _weighted_mean(y, m * size, size)
        return _weighted_mean(y, k, len(distance))
    if number in (6, 9):
        for m in range(len(position)):
            start = m * size
            position[m] = _nonseparable(_sum(y, start, size), _gaps(y, start, size), size)
        return _nonseparable(_sum(y, k, len(distance)), _gaps_in_lanes(distance), len(distance))
    for m in range(len(position)):
        position[m] = _sum(y, m * size, size) / size
    if number in (2, 3):
        return _mean_of_pairs(distance)
    return _sum(y, k, len(distance)) / len(distance)


@inner
def _sum(y: Floats, start: int, size: int) -> float:
    result = y[start]
    for i in _span(start + 1, start + size):
        result += y[i]
    return result


@inner
def _weighted_mean(y: Floats, start: int, size: int) -> float:
    """Variable i has weight i."""
    result = 0.0
    for i in _span(start, start + size):
        result += (i + 1.0) * y[i]
    return result / (size * (2 * start + size + 1) // 2)


@inner
def _nonseparable(values: float, gaps: float, size: int) -> float:
    """r_nonsep with every pair dependent, from the sums of the values and of the pairs' gaps."""
    half = (size + 1) // 2
    return _clamp((values + 2 * gaps) / (half * (1 + 2 * size - 2 * half)))


@inner
def _gaps(y: Floats, start: int, size: int) -> float:
    gaps = 0.0
    for i in _span(start + 1, start + size):
        for j in _span(start, i):
            gaps += abs(y[i] - y[j])
    return gaps


@inner
def _gaps_in_lanes(y: Floats) -> float:
    """As `_gaps`, for a long group. The zeros that follow y in memory add nothing."""
    gaps = repeat(0.0)
    for start in range(0, len(y), WIDTH):
        for value in y:
            gaps += maximum(load(y, start) - value, 0.0)
    return total(gaps)


@inner
def _mean_of_pairs(y: Floats) -> float:
    """r_nonsep of each pair, then r_sum."""
    result = 0.0
    for pair in range(len(y) // 2):
        a, b = y[2 * pair], y[2 * pair + 1]
        result += a + b + 2 * abs(a - b)
    return _clamp(result / (1.5 * len(y)))


@inner
def _shape(position: Floats, distance: float, number: int, h: Floats, falling: Floats) -> None:
    """Objective M - i is falling[i], times the rising factors of the parameters before i."""
    first, rising = position[0], position
    if number == 3:
        for i in range(len(position)):
            rising[i] = (distance if i else 1.0) * (rising[i] - 0.5) + 0.5
            falling[i] = 1 - rising[i]
    else:
        for i in range(len(position)):
            sine, cosine = quarter_turn(rising[i])
            rising[i], falling[i] = (sine, cosine) if number > 3 else (1 - cosine, 1 - sine)
    if number == 1:  # mixed
        falling[0] = _clamp(1 - first + sin_turns(5 * first) / (10 * math.pi))
    elif number == 2:  # disconnected: 1 - x cos^2(5 pi x)
        falling[0] = 1 - first * (1 - versine(5 * first) / 2)
    product = 1.0
    for i in range(len(position)):
        h[len(position) - i] = product * falling[i]
        product *= rising[i]
    h[0] = product


@inner
def _span(start: int, stop: int) -> range:
    """A range without a sign, so that indexing with it tests for no negative index."""
    return range(np.uint64(start), np.uint64(stop))


@inner
def _as_float(index: int) -> float:
    """By way of 32 bits, which is the only conversion that AVX2 does in vectors."""
    return float(np.int32(index))


@inner
def _clamp(y: float) -> float:
    """Undo any rounding past 0 or 1."""
    return 0.0 if y < 0 else 1.0 if y > 1 else y


@inner
def _snap_to_optimum(y: Floats) -> None:
    for i in range(len(y)):
        y[i] = OPTIMUM if np.float32(y[i]) == np.float32(OPTIMUM) else y[i]


@inner
def _shift_linear(y: Floats) -> None:
    for i in range(len(y)):
        y[i] = abs(y[i] - OPTIMUM) / (1 - OPTIMUM if y[i] > OPTIMUM else OPTIMUM)


@inner
def _shift_deceptive(y: Floats) -> None:
    """A narrow well at the optimum, and wide slopes down to false optima at 0 and 1."""
    aperture, false_optimum = 0.001, 0.05
    left = (1 - false_optimum) / (OPTIMUM - aperture)
    right = (1 - false_optimum) / (1 - OPTIMUM - aperture)
    for i in range(len(y)):
        past_rim = abs(y[i] - OPTIMUM) - aperture
        slope = 1 / aperture if past_rim < 0 else -left if y[i] < OPTIMUM else -right
        y[i] = _clamp(1 + past_rim * slope)


@inner
def _shift_multimodal(y: Floats, hill_size: float) -> None:
    minima = 30
    for i in range(len(y)):
        t = (y[i] - OPTIMUM) * (0.5 / (1 - OPTIMUM) if y[i] > OPTIMUM else 0.5 / OPTIMUM)
        hills = versine((2 * minima + 1) * t)
        y[i] = _clamp((hills + 4 * hill_size * t * t) * (1 / (hill_size + 2)))


@inner
def _bias_flat(y: Floats) -> None:
    """In the toolkit's order of operations, since the power that follows magnifies rounding."""
    level, start, stop = 0.8, 0.75, 0.85
    for i in range(len(y)):
        fall = level * max(start - y[i], 0.0) / start
        rise = max(y[i] - stop, 0.0) * ((1 - level) / (1 - stop))
        y[i] = _clamp(level - fall + rise)


@inner
def _bias_polynomial(y: Floats) -> None:
    for i in range(len(y)):
        y[i] = 0.02 * log2(y[i])
    _raise_two_to(y)


@inner
def _bias_by_means(y: Floats, means: Floats) -> None:
    """b_param: the exponent is 0.02, 1 and 50 at a mean of 0, 0.5 and 1, and linear between."""
    for i in range(len(y)):
        offset = 2 * means[i] - 1
        y[i] = (1 + offset * (49.0 if offset > 0 else 0.98)) * log2(y[i])
    _raise_two_to(y)


@inner
def _raise_two_to(y: Floats) -> None:
    """The second half of a power. In two short loops, more of the variables overlap."""
    for i in range(len(y)):
        y[i] = power_of_two(y[i])


@inner
def _means_of_later(y: Floats, means: Floats) -> None:
    later = 0.0
    for i in range(len(y) - 1, 0, -1):
        later += y[i]
        means[i - 1] = later
    for i in range(len(y) - 1):
        means[i] /= _as_float(len(y) - 1 - i)


@inner
def _means_of_earlier(y: Floats, means: Floats) -> None:
    earlier = 0.0
    for i in range(len(y)):
        means[i] = earlier
        earlier += y[i]
    for i in range(1, len(y)):
        means[i] /= _as_float(i)
