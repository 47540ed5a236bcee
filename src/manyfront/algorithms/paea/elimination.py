"""PAEA's Algorithm 4: keep the extreme solutions, then part the closest pairs one by one.

The paper sorts all pairs by angle. The same solutions go without that sort, because a solution is
only ever removed by a shorter one: it falls at its least angle to a shorter solution that has not
fallen at a still smaller angle. One pass from the shortest to the longest finds all those angles,
in O(M N^2) time and O(M N) memory, and the solutions that fall last survive.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.chance import Stream, permutation
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, load, lowest_bit, repeat, store
from manyfront.kernels.normalisation import directions
from manyfront.kernels.pairwise import argmax, as_columns, blank
from manyfront.kernels.placings import lengths
from manyfront.kernels.vectors import ascending


def elimination(stream: Stream, Y: Floats, size: int, alpha: float) -> Ints:
    """The `size` rows of Y that survive, the extreme ones first."""
    norm = lengths(Y)
    shuffled = permutation(stream, len(Y))  # equal lengths are ordered by chance
    shortest_first = shuffled[ascending(norm[shuffled])]
    unit = directions(Y.take(shortest_first, axis=0))
    extremes = extreme_solutions(unit, norm[shortest_first], min(size, Y.shape[1]), alpha)
    return shortest_first[ascending(removal_cosines(unit, extremes))[:size]]


@kernel
def extreme_solutions(unit: Floats, norm: Floats, count: int, alpha: float) -> Ints:
    """For each of `count` axes in turn, one of the two remaining solutions nearest in angle."""
    cosines = as_columns(unit)  # row k holds the cosines to axis k
    extremes = np.empty(count, np.int64)
    for axis in range(count):
        for earlier in range(axis):
            cosines[axis, extremes[earlier]] = np.nan
        k = argmax(cosines[axis])
        cosines[axis, k] = np.nan
        h = argmax(cosines[axis])
        extremes[axis] = k if norm[k] - norm[h] <= alpha * norm[k] else h
    return extremes


@kernel
def removal_cosines(unit: Floats, extremes: Ints) -> Floats:
    """The cosine of the angle at which each solution falls, given their directions, shortest first.

    It is -1 for the one that never falls, and -2 for the extremes, which belong to no pair.
    """
    columns = as_columns(unit)
    fall = np.full(len(unit), -1.0)
    for extreme in extremes:
        fall[extreme] = -2.0
    _fill_removal_cosines(unit, columns, fall, blank(1, len(unit))[0], np.empty(WIDTH))
    return fall


@inner
def _fill_removal_cosines(
    unit: Floats, columns: Floats, fall: Floats, shorter_fall: Floats, block: Floats
) -> None:
    for i in range(len(unit)):
        if fall[i] < -1:
            continue
        closest = -1.0
        for start in range(0, i, WIDTH):
            cosine = repeat(0.0)
            for m in range(len(columns)):
                cosine += load(columns[m], start) * unit[i, m]
            rivals = (cosine >= load(shorter_fall, start)) & (cosine > closest)
            if rivals:
                store(block, 0, cosine)
                while rivals:
                    closest = block[lowest_bit(rivals)]
                    rivals &= cosine > closest
        fall[i] = shorter_fall[i] = closest
