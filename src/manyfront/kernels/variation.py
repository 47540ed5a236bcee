"""Simulated binary crossover (SBX) and polynomial mutation, in three variants.

DEB      Deb's C code of 2001. Both operators are narrowed by the nearer bound, on both sides, and
         the first child always gets the lower value.
JMETAL   Each side is narrowed by its own bound, and a coin deals the two values to the children.
PLATEMO  SBX ignores the bounds and is then clipped, so it alone lands on a bound at all often.

An integer variable is crossed like any other and then rounded. Its mutation moves it by at least 1,
since the usual step would be rounded away where it has few values.
"""

import math
from typing import NamedTuple

import numpy as np

from manyfront.arrays import Flags, Floats, Ints
from manyfront.kernels.chance import Stream, random_bits, uniform
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import lowest_bit
from manyfront.kernels.vectors import copy_into

VARIANTS = ("deb", "jmetal", "platemo")
DEB, JMETAL, PLATEMO = range(3)


class Variation(NamedTuple):
    """The operators' settings, in a form that kernels accept."""

    variant: int
    crossover_rate: float
    crossover_index: float
    mutation_rate: float
    mutation_index: float
    lower: Floats
    upper: Floats
    is_integer: Flags = np.empty(0, np.bool_)  # of each variable; empty if none is


@kernel
def offspring(stream: Stream, how: Variation, X: Floats, parents: Ints) -> Floats:
    """One child a parent: rows 2i and 2i + 1 come from those two parents.

    An odd last parent mates with the first.
    """
    count = len(parents)
    children = np.empty((count + count % 2, X.shape[1]))
    _mate_pairs(stream, how, X, parents, children)
    return children[:count]


@inner
def _mate_pairs(stream: Stream, how: Variation, X: Floats, parents: Ints, out: Floats) -> None:
    for i in range(0, len(parents), 2):
        mate = parents[(i + 1) % len(parents)]
        two_children(stream, how, X[parents[i]], X[mate], out[i], out[i + 1])


@inner
def two_children(
    stream: Stream, how: Variation, a: Floats, b: Floats, first: Floats, second: Floats
) -> None:
    """Cross a and b into `first` and `second`, and mutate both."""
    copy_into(first, a)
    copy_into(second, b)
    cross(stream, how, first, second, True)
    mutate(stream, how, first)
    mutate(stream, how, second)


@inner
def one_child(stream: Stream, how: Variation, a: Floats, b: Floats, child: Floats) -> None:
    """The first of `two_children`, without the work for the second."""
    copy_into(child, a)
    cross(stream, how, child, b, False)
    mutate(stream, how, child)


@inner
def cross(stream: Stream, how: Variation, a: Floats, b: Floats, both: bool) -> None:
    """SBX in place, on each variable with probability 1/2. Only a changes, unless `both`."""
    if how.crossover_rate < 1 and uniform(stream) >= how.crossover_rate:
        return
    exponent = how.crossover_index + 1
    too_close = 1e-6 if how.variant == DEB else 1e-14
    for start in range(0, len(a), 32):
        coins = int(random_bits(stream))  # the low half picks variables, the high half deals values
        crossed = coins & ((1 << min(32, len(a) - start)) - 1)
        while crossed:
            bit = lowest_bit(crossed)
            crossed &= crossed - 1
            j = start + bit
            low, high = min(a[j], b[j]), max(a[j], b[j])
            gap, middle = high - low, 0.5 * (low + high)
            if gap <= too_close * (how.upper[j] - how.lower[j]):
                continue
            side = -1.0 if how.variant == DEB else 2.0 * (coins >> (32 + bit) & 1) - 1.0
            under, over = low - how.lower[j], how.upper[j] - high
            if how.variant == DEB:
                under = over = min(under, over)
            u = uniform(stream)
            alpha = _alpha(how, gap, under if side < 0 else over)
            beta = _beta(u, alpha, exponent)
            a[j] = clip(how, j, middle + 0.5 * side * beta * gap)
            if both:
                other_alpha = _alpha(how, gap, over if side < 0 else under)
                if other_alpha != alpha:
                    beta = _beta(u, other_alpha, exponent)
                b[j] = clip(how, j, middle - 0.5 * side * beta * gap)


@inner
def _alpha(how: Variation, gap: float, room: float) -> float:
    """2 - (1 + 2 room / gap)^-(eta + 1): twice the share of the spread that stays in bounds."""
    if how.variant == PLATEMO:
        return 2.0
    # The floor changes no result, and keeps the power clear of slow subnormal numbers.
    share = gap / (gap + 2 * room)
    if how.crossover_index >= 5:
        share = max(share, 1e-3)
    return 2.0 - _power(share, how.crossover_index + 1)


@inner
def _beta(u: float, alpha: float, exponent: float) -> float:
    """The spread factor: the children's distance over the parents'."""
    v = u * alpha
    # v up to 1, and then 1 / (2 - v): without a branch, which would be mispredicted half the time
    return (min(v, 1.0) / (2 - max(v, 1.0))) ** (1 / exponent)


@inner
def mutate(stream: Stream, how: Variation, x: Floats) -> None:
    """Polynomial mutation in place. It draws the gaps between mutations, which are geometric.

    Every child passes through here last, so this is where its integers are rounded.
    """
    for j in range(len(how.is_integer)):
        if how.is_integer[j]:
            x[j] = np.rint(x[j]) + 0.0  # never -0
    if how.mutation_rate == 0:
        return
    exponent = how.mutation_index + 1
    scale = 1 / math.log1p(-how.mutation_rate)
    j = -1
    while True:
        j += 1 + int(min(math.log(1 - uniform(stream)) * scale, len(x)))
        if j >= len(x):
            return
        span = how.upper[j] - how.lower[j]
        u = uniform(stream)
        is_integer = len(how.is_integer) > 0 and how.is_integer[j]
        if span == 0 or (how.variant == DEB and x[j] == how.lower[j] and not is_integer):
            x[j] = clip(how, j, how.lower[j] + u * span)
            continue
        under, over = x[j] - how.lower[j], how.upper[j] - x[j]
        room = min(under, over) if how.variant == DEB else under if u <= 0.5 else over
        v = 2 * min(u, 1 - u)
        step = 1 - (v + (1 - v) * _power(1 - room / span, exponent)) ** (1 / exponent)
        move = math.copysign(step * span, u - 0.5)
        if is_integer:
            move = math.copysign(max(np.rint(abs(move)), 1.0), move)
            if (over if move > 0 else under) == 0:
                move = -move
        x[j] = clip(how, j, x[j] + move)


@inner
def clip(how: Variation, j: int, value: float) -> float:
    """The nearest value that variable j may take."""
    return min(max(value, how.lower[j]), how.upper[j])


@inner
def _power(base: float, exponent: float) -> float:
    if exponent == 21:  # the usual index of 20, by five multiplications
        square = base * base
        fifth = square * square * base
        tenth = fifth * fifth
        return tenth * tenth * base
    whole = int(exponent)
    return base**whole if whole == exponent else base**exponent
