"""Indicators of how a set is spread. They need no reference set, and nothing is scaled."""

from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Floats, Ints
from manyfront.errors import InputError
from manyfront.indicators.checks import point_set
from manyfront.kernels.compilation import inner
from manyfront.kernels.elementary import log2, power_of_two
from manyfront.kernels.pairwise import argmax, argmin, blank

MOST_POINTS_FOR_PD = 20_000
_MOST_POINTS_FOR_ALL_PAIRS = 5_000


def pd(F: ArrayLike) -> float:
    """Pure Diversity, in the greedy form that published values use. More is better.

    H. Wang, Y. Jin and X. Yao, "Diversity assessment in many-objective optimization", IEEE
    Transactions on Cybernetics 47(6), 2017. It is 0 for fewer than two points.

    >>> round(pd([[0], [1], [3], [7]]), 4)
    7.0
    """
    points = point_set(F, may_be_empty=True)
    if len(points) <= MOST_POINTS_FOR_PD:
        with suppress(MemoryError):
            return _greedy_links(_dissimilarities(points)) if len(points) > 1 else 0.0
    raise InputError(
        f"Pure Diversity of {len(points):,} points needs {8e-9 * len(points) ** 2:.1f} GB of "
        f"memory. It takes at most {MOST_POINTS_FOR_PD:,} points: score a sample of them."
    )


def spacing(F: ArrayLike) -> float:
    """The sample deviation of the L1 distances to nearest neighbours. Less is more even.

    It is 0 for fewer than two points.

    >>> spacing([(0, 2), (1, 1), (2, 0)])
    0.0
    """
    points = point_set(F, may_be_empty=True)
    if len(points) < 2:
        return 0.0
    if len(points) > _MOST_POINTS_FOR_ALL_PAIRS:
        from scipy.spatial import KDTree

        return float(KDTree(points).query(points, k=[2], p=1)[0].std(ddof=1))
    columns, nearest = points.T.copy(), np.empty(len(points))
    for i, point in enumerate(points):
        distances = abs(columns - point[:, None]).sum(axis=0)
        distances[i] = np.inf
        nearest[i] = distances.min()
    return float(nearest.std(ddof=1))


def _dissimilarities(points: Floats) -> Floats:
    """Padded rows of (sum |a - b|^0.1)^10, with NaN on the diagonal."""
    matrix = blank(len(points), len(points))
    _fill_dissimilarities(points.T.copy(), matrix, np.empty(len(points)))
    return matrix


@inner
def _fill_dissimilarities(columns: Floats, matrix: Floats, logs: Floats) -> None:
    for i in range(columns.shape[1]):
        sums = matrix[i]
        for j in range(i):
            sums[j] = 0.0
        for m in range(len(columns)):
            values, own = columns[m], columns[m, i]
            for j in range(i):
                logs[j] = log2(abs(values[j] - own))
            for j in range(i):
                sums[j] += power_of_two(0.1 * logs[j])
        for j in range(i):
            matrix[i, j] = matrix[j, i] = sums[j] ** 10


def _greedy_links(matrix: Floats) -> float:
    """The length of the greedy spanning tree. The matrix is used up."""
    return _link(matrix, blank(1, len(matrix))[0], np.arange(len(matrix)))


@inner
def _link(matrix: Floats, isolation: Floats, tree: Ints) -> float:
    """The active point furthest from its nearest unused partner links to it, and retires.

    A pair that would close a cycle is passed over. That only makes the point more isolated, so it
    is chosen again, and the other of the pair has retired, as each tree has one active point. So
    the point can go straight to its nearest partner in another tree, which makes this O(n^2).
    """
    for i in range(len(matrix)):
        isolation[i] = matrix[i, argmin(matrix[i])]
    length = 0.0
    for _ in range(len(matrix) - 1):
        i = argmax(isolation)
        own_tree = tree[i]
        for other in range(len(matrix)):
            if tree[other] == own_tree:
                matrix[i, other] = np.nan
        j = argmin(matrix[i])
        length += matrix[i, j]
        for other in range(len(matrix)):
            if tree[other] == own_tree:
                tree[other] = tree[j]
        isolation[i] = matrix[j, i] = np.nan
        if not np.isnan(isolation[j]):
            isolation[j] = matrix[j, argmin(matrix[j])]
    return length
