"""Choosing points by Euclidean distance.

Between vectors of length 1 that distance is the chord, 2 sin(angle / 2). It orders pairs as their
angles do, and unlike the cosine it tells small angles apart.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, greatest, load, maximum, minimum, repeat, store
from manyfront.kernels.pairwise import argmin, as_columns, blank, find, squared_distances
from manyfront.kernels.weights import ZERO_WEIGHT


@kernel
def nearest(points: Floats, targets: Floats, others: bool) -> tuple[Ints, Floats]:
    """Each point's first nearest target, and its squared distance. With `others`, point i may not
    take target i."""
    target, squared = np.empty(len(points), np.int64), np.empty(len(points))
    _fill_nearest(points, as_columns(targets), others, blank(1, len(targets))[0], target, squared)
    return target, squared


@inner
def _fill_nearest(
    points: Floats, columns: Floats, others: bool, row: Floats, target: Ints, squared: Floats
) -> None:
    for i in range(len(points)):
        squared_distances(columns, points[i], row)
        if others:
            row[i] = np.nan
        target[i] = argmin(row)
        squared[i] = row[target[i]]


@kernel
def open_gaps(count: int) -> Floats:
    """A padded row of distances from the chosen, before any is. NaN will mark those chosen."""
    gaps = blank(1, count)[0]
    for i in range(count):
        gaps[i] = np.inf
    return gaps


@kernel
def farthest_first(points: Floats, first: Ints, size: int) -> Ints:
    """The distinct indices `first`, and then again and again the point farthest from its nearest
    among those chosen, up to `size`."""
    chosen = np.empty(min(size, len(points)), np.int64)
    _fill_farthest_first(points, as_columns(points), first, open_gaps(len(points)), chosen)
    return chosen


@inner
def _fill_farthest_first(
    points: Floats, columns: Floats, first: Ints, gaps: Floats, chosen: Ints
) -> None:
    widest = np.inf
    for k in range(len(chosen)):
        p = chosen[k] = first[k] if k < len(first) else find(gaps, widest)
        gaps[p] = np.nan
        widths = repeat(0.0)
        for start in range(0, len(gaps), WIDTH):
            squares = repeat(0.0)
            for m in range(len(columns)):
                step = load(columns[m], start) - points[p, m]
                squares += step * step
            gap = minimum(squares, load(gaps, start))
            store(gaps, start, gap)
            widths = maximum(gap, widths)
        widest = greatest(widths)


@kernel
def distances_from_axes(Y: Floats) -> Floats:
    """[k, i] is the squared distance of Y[i] from axis k, whose other weights are 1e-6."""
    count, M = Y.shape
    squared = np.zeros((M, count))
    for i in range(count):
        total = 0.0
        for m in range(M):
            total += Y[i, m]
        for k in range(M):
            along = (Y[i, k] + ZERO_WEIGHT * (total - Y[i, k])) / (1 + (M - 1) * ZERO_WEIGHT**2)
            squares = 0.0
            for m in range(M):
                step = Y[i, m] - along * (1.0 if m == k else ZERO_WEIGHT)
                squares += step * step
            squared[k, i] = squares
    return squared


@kernel
def distinct_minima(table: Floats) -> Ints:
    """For each row in turn, the column of its least entry that no earlier row took."""
    taken = np.zeros(table.shape[1], np.bool_)
    columns = np.empty(min(table.shape), np.int64)
    for k in range(len(columns)):
        best = -1
        for j in range(len(taken)):
            if not taken[j] and (best < 0 or table[k, j] < table[k, best]):
                best = j
        columns[k], taken[best] = best, True
    return columns
