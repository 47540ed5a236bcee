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
def fill_geodesics(surface: Floats, a: int, others: Ints, p: float, room: Floats) -> None:
    """room[k] is the way from a to others[k], by their midpoint's projection on the surface.

    `room` holds M + 1 numbers for each. The powers have loops of their own, which vectorise.
    """
    count, M = len(others), surface.shape[1]
    ways, terms = room[:count], room[count : count * (M + 1)]
    for k in range(count):
        for m in range(M):
            terms[m * count + k] = surface[a, m] + surface[others[k], m]
    _raise_to(terms, p)
    for k in range(count):
        total = 1e-30  # for two points at the origin
        for m in range(M):
            total += terms[m * count + k]
        ways[k] = total
    _raise_to(ways, -1 / p)
    for k in range(count):
        b, from_a, from_b = others[k], 0.0, 0.0
        for m in range(M):
            middle = ways[k] * (surface[a, m] + surface[b, m])
            from_a += (surface[a, m] - middle) ** 2
            from_b += (surface[b, m] - middle) ** 2
        ways[k] = math.sqrt(from_a) + math.sqrt(from_b)


@inner
def _raise_to(values: Floats, exponent: float) -> None:
    for i in range(len(values)):
        values[i] = power(values[i], exponent)


@kernel
def spread_scores(surface: Floats, lengths: Floats, corners: Ints, p: float, size: int) -> Floats:
    """Corners score infinity. Then again and again, up to `size`, the point is taken whose two
    nearest among those taken are farthest, over its length; that is its score. The rest score 0."""
    count, M = surface.shape
    columns, chords, scores = as_columns(surface), blank(1, count)[0], np.zeros(count)
    first, second, merit = open_gaps(count), open_gaps(count), open_gaps(count)
    near, ways = np.empty(count, np.int64), np.empty(count * (M + 1))
    for taken in range(min(size, count)):
        a = corners[taken] if taken < len(corners) else argmax(merit)
        scores[a] = np.inf if taken < len(corners) else merit[a]
        merit[a] = second[a] = np.nan
        squared_distances(columns, surface[a], chords)
        found = _gather_within(chords, second, near)
        fill_geodesics(surface, a, near[:found], p, ways)
        for k in range(found):
            b = near[k]
            first[b], second[b] = min(first[b], ways[k]), min(second[b], max(first[b], ways[k]))
            merit[b] = (first[b] + second[b]) / lengths[b]
    return scores


@inner
def _gather_within(squared_chords: Floats, reach: Floats, near: Ints) -> int:
    """List those whose chord is within their reach. No geodesic is shorter than its chord."""
    count = 0
    for start in range(0, len(reach), WIDTH):
        within = load(squared_chords, start) < load(reach, start) * load(reach, start)
        while within:
            near[count] = start + lowest_bit(within)
            within &= within - 1
            count += 1
    return count
