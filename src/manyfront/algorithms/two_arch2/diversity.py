"""Two_Arch2's diversity archive (Algorithm 3): the boundary first, then the most distant in L_p.

Distances are compared as S = sum_m |d_m|^p, which takes M powers. But a mean is at least the
geometric mean, so a pair cannot come below S unless the product of its |d_m| is below
(S / M)^(M / p). That product rules out nearly every pair.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.duplicates import distinct_front
from manyfront.kernels.elementary import power
from manyfront.kernels.lanes import WIDTH, load, lowest_bit, maximum, repeat
from manyfront.kernels.neighbours import open_gaps
from manyfront.kernels.normalisation import maxima, minima
from manyfront.kernels.pairwise import argmax, as_columns


def most_diverse(F: Floats, size: int, p: float) -> Ints:
    """At most `size` distinct members of the first front."""
    front = distinct_front(F)
    if len(front) <= size:
        return front
    F = F.take(front, axis=0)
    boundary = np.unique(np.concatenate((F.argmin(axis=0), F.argmax(axis=0))))
    widest = (maxima(F) - minima(F)).max()  # one scale for all, under which no product overflows
    return front[_farthest_first(F / widest, boundary, size, p)]


@kernel
def _farthest_first(Y: Floats, first: Ints, size: int, p: float) -> Ints:
    columns, gaps, limits = as_columns(Y), open_gaps(len(Y)), open_gaps(len(Y))
    chosen = np.empty(size, np.int64)
    for k in range(size):
        a = chosen[k] = first[k] if k < len(first) else argmax(gaps)
        gaps[a] = limits[a] = np.nan
        _narrow_gaps(Y, columns, a, p, gaps, limits)
    return chosen


@inner
def _narrow_gaps(
    Y: Floats, columns: Floats, a: int, p: float, gaps: Floats, limits: Floats
) -> None:
    M = len(columns)
    for start in range(0, len(gaps), WIDTH):
        product = repeat(1.0)
        for m in range(M):
            step = load(columns[m], start) - Y[a, m]
            product *= maximum(step, 0.0 - step)
        near = product <= load(limits, start)
        while near:
            b = start + lowest_bit(near)
            near &= near - 1
            gap = 0.0
            for m in range(M):
                gap += power(abs(Y[a, m] - Y[b, m]), p)
            if gap < gaps[b]:
                gaps[b] = gap
                limits[b] = power(gap / M, M / p) * (1 + 1e-9) + 1e-300  # with room for rounding
