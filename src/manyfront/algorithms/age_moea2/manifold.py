"""AGE-MOEA-II's model of a front, the surface on which the L_p norm is 1, and distances on it."""

import math

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.elementary import power
from manyfront.kernels.lanes import WIDTH, load, lowest_bit
from manyfront.kernels.neighbours import open_gaps
from manyfront.kernels.pairwise import argmax, as_columns, blank, squared_distances

FLATTEST, ROUNDEST, PRECISION = 0.1, 20.0, 1e-3


@kernel
def curvature(point: Floats) -> float:
    """The p at which this point has norm 1, by Newton's method on log sum_m y_m^p. It is at most
    20, and is 1 where the method finds none above 0.1."""
    p = 1.0
    for _ in range(100):
        total = slope = 0.0
        for y in point:
            if y >= 1:  # then there is no root, and the method would wander
                return 1.0
            if y > 0:
                total += y**p
                slope += y**p * math.log(y)
        step = math.log(total) * total / slope
        p -= step
        if not abs(step) > PRECISION:
            break
    return min(p, ROUNDEST) if FLATTEST < p < np.inf else 1.0


@kernel
def norms(Y: Floats, p: float) -> Floats:
    """The L_p norm of each row of Y >= 0."""
    lengths = np.empty(len(Y))
    for i in range(len(Y)):
        largest, total = 1e-300, 0.0
        for y in Y[i]:
            largest = max(largest, y)
        for y in Y[i]:
            total += power(y / largest, p)
        lengths[i] = largest * power(total, 1 / p)
    return lengths


@inner
def geodesic(a: Floats, b: Floats, p: float) -> float:
    """The way between two points of the surface, by their midpoint's projection on it."""
    total = 0.0
    for m in range(len(a)):
        total += power(0.5 * (a[m] + b[m]), p)
    stretch = 0.5 * power(total, -1 / p) if total > 0 else 0.0
    from_a = from_b = 0.0
    for m in range(len(a)):
        middle = stretch * (a[m] + b[m])
        from_a += (a[m] - middle) ** 2
        from_b += (b[m] - middle) ** 2
    return math.sqrt(from_a) + math.sqrt(from_b)


@kernel
def spread_scores(surface: Floats, lengths: Floats, corners: Ints, p: float, size: int) -> Floats:
    """Corners score infinity. Then again and again, up to `size`, the point is taken whose two
    nearest among those taken are farthest, over its length; that is its score. The rest score 0."""
    count = len(surface)
    columns, row, scores = as_columns(surface), blank(1, count)[0], np.zeros(count)
    first, second, merit = open_gaps(count), open_gaps(count), open_gaps(count)
    for k in range(min(size, count)):
        a = corners[k] if k < len(corners) else argmax(merit)
        scores[a] = np.inf if k < len(corners) else merit[a]
        merit[a] = second[a] = np.nan
        squared_distances(columns, surface[a], row)
        _meet(surface, lengths, a, p, row, first, second, merit)
    return scores


@inner
def _meet(
    surface: Floats,
    lengths: Floats,
    a: int,
    p: float,
    squared_chords: Floats,
    first: Floats,
    second: Floats,
    merit: Floats,
) -> None:
    """Let a be one of the two nearest. No geodesic is shorter than its chord, so few need it."""
    for start in range(0, len(second), WIDTH):
        near = load(squared_chords, start) < load(second, start) * load(second, start)
        while near:
            b = start + lowest_bit(near)
            near &= near - 1
            way = geodesic(surface[a], surface[b], p)
            first[b], second[b] = min(first[b], way), min(second[b], max(first[b], way))
            merit[b] = (first[b] + second[b]) / lengths[b]
