"""MOEA/D-AWA's sparsity level: the product of a point's distances to its k nearest neighbours.

A crowd keeps each member's nearest distances up to date as others come and go. It keeps a few more
than k, so that a member who loses a neighbour need seldom be measured against everyone again.
"""

import math
from typing import NamedTuple

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner
from manyfront.kernels.lanes import WIDTH, load, lowest_bit
from manyfront.kernels.pairwise import argmax, argmin, blank, squared_distances
from manyfront.kernels.vectors import copy_into

RESERVE = 4
UNKNOWN = -1.0  # below every level, so that the search for the least comes upon it


class Crowd(NamedTuple):
    """Points in numbered slots. The padded rows hold NaN for an empty slot."""

    F: Floats
    columns: Floats
    nearest: Floats  # up to k + RESERVE squared distances a slot, ascending, then infinity
    reach: Floats  # none that is less than this is missing from them
    level: Floats
    squares: Floats  # room for the distances from one point


def empty_crowd(objectives: int, slots: int, k: int) -> Crowd:
    F, nearest = np.zeros((slots, objectives)), np.zeros((slots, k + RESERVE))
    return Crowd(F, blank(objectives, slots), nearest, *blank(3, slots))


def exchange(F: Floats, candidates: Floats, most: int) -> tuple[Ints, Ints]:
    """Remove the most crowded rows of F one by one, then add as many of the sparsest candidates.

    Returns the indices of both, up to `most` of each.
    """
    size, M = F.shape
    count = min(most, len(candidates), size - 1)
    crowd = empty_crowd(M, size + len(candidates), min(M, size - count))
    crowd.F[:] = np.concatenate((F, candidates))
    crowd.columns[:, :size], crowd.level[:size] = F.T, UNKNOWN
    removed, added = np.empty((2, count), np.int64)
    _exchange(crowd, size, removed, added)
    return removed, added - size


@inner
def _exchange(crowd: Crowd, size: int, removed: Ints, added: Ints) -> None:
    for k in range(len(removed)):
        removed[k] = most_crowded(crowd)
        leave(crowd, removed[k])
    # From here only the candidates have levels, and only the members have columns.
    crowd.level.fill(np.nan)
    for i in range(size, len(crowd.F)):
        _measure(crowd, i)
    for k in range(len(added)):
        added[k] = i = argmax(crowd.level)
        crowd.level[i] = crowd.reach[i] = np.nan
        for j in range(size, len(crowd.F)):
            square = 0.0
            for m in range(crowd.F.shape[1]):
                square += (crowd.F[j, m] - crowd.F[i, m]) ** 2
            if square < crowd.reach[j]:
                _insert(crowd.nearest[j], square)
                _sum_up(crowd, j)


@inner
def join(crowd: Crowd, i: int, f: Floats) -> None:
    """Put f into the empty slot i."""
    copy_into(crowd.F[i], f)
    _measure(crowd, i)
    copy_into(crowd.columns[:, i], f)
    for start in range(0, len(crowd.reach), WIDTH):
        bits = load(crowd.squares, start) < load(crowd.reach, start)
        while bits:
            j = start + lowest_bit(bits)
            bits &= bits - 1
            _insert(crowd.nearest[j], crowd.squares[j])
            _sum_up(crowd, j)


@inner
def leave(crowd: Crowd, i: int) -> None:
    """Empty slot i."""
    crowd.reach[i] = crowd.level[i] = np.nan
    squared_distances(crowd.columns, crowd.F[i], crowd.squares)
    for m in range(len(crowd.columns)):
        crowd.columns[m, i] = np.nan
    for start in range(0, len(crowd.reach), WIDTH):
        bits = load(crowd.squares, start) <= load(crowd.reach, start)
        while bits:
            j = start + lowest_bit(bits)
            bits &= bits - 1
            _delete(crowd.nearest[j], crowd.squares[j])
            _sum_up(crowd, j)


@inner
def most_crowded(crowd: Crowd) -> int:
    """The first member of least level."""
    while True:
        i = argmin(crowd.level)
        if crowd.level[i] != UNKNOWN:
            return i
        _measure(crowd, i)


@inner
def _measure(crowd: Crowd, i: int) -> None:
    squares, nearest = crowd.squares, crowd.nearest[i]
    squared_distances(crowd.columns, crowd.F[i], squares)
    squares[i] = np.nan
    nearest.fill(np.inf)
    for start in range(0, len(squares), WIDTH):
        bits = load(squares, start) < nearest[-1]
        while bits:
            _insert(nearest, squares[start + lowest_bit(bits)])
            bits &= bits - 1
    crowd.reach[i] = np.inf
    _sum_up(crowd, i)


@inner
def _insert(ascending: Floats, value: float) -> None:
    """Insert a value and drop the largest, without a branch to mispredict."""
    before = 0.0
    for k in range(len(ascending)):
        here = ascending[k]
        later = before if before > value else value
        ascending[k] = here if here < later else later
        before = here


@inner
def _delete(ascending: Floats, value: float) -> None:
    for k in range(len(ascending) - 1):
        here, following = ascending[k], ascending[k + 1]
        ascending[k] = here if here < value else following
    ascending[-1] = np.inf


@inner
def _sum_up(crowd: Crowd, i: int) -> None:
    nearest = crowd.nearest[i]
    k = len(nearest) - RESERVE
    level = 1.0
    for square in nearest[:k]:
        level *= math.sqrt(square)
    crowd.reach[i] = min(crowd.reach[i], nearest[-1])
    if nearest[k - 1] > crowd.reach[i]:
        level = UNKNOWN
    crowd.level[i] = 0.0 if math.isnan(level) else level  # 0 times a neighbour yet to come
