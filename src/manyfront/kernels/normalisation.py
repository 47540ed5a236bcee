"""Bringing objectives to one scale. A zero range is always taken as 1."""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, load, maximum, store
from manyfront.kernels.pairwise import argmin, as_columns, blank
from manyfront.kernels.vectors import difference, length

OFF_AXIS = 1e6  # the reciprocal of the weight 1e-6 that the other objectives get


@kernel
def minima(F: Floats) -> Floats:
    best = F[0].copy()
    for i in range(1, len(F)):
        for m in range(len(best)):
            best[m] = min(best[m], F[i, m])
    return best


@kernel
def maxima(F: Floats) -> Floats:
    worst = F[0].copy()
    for i in range(1, len(F)):
        for m in range(len(worst)):
            worst[m] = max(worst[m], F[i, m])
    return worst


@kernel
def rescale(F: Floats, origin: Floats, span: Floats) -> Floats:
    """(F - origin) / span"""
    scaled = np.empty(F.shape)
    for i in range(len(F)):
        for m in range(len(origin)):
            scaled[i, m] = (F[i, m] - origin[m]) / (span[m] if span[m] > 0 else 1.0)
    return scaled


@kernel
def translate(F: Floats, origin: Floats) -> Floats:
    """F - origin"""
    moved = np.empty(F.shape)
    for i in range(len(F)):
        for m in range(len(origin)):
            moved[i, m] = F[i, m] - origin[m]
    return moved


@kernel
def scale_to_range(F: Floats) -> Floats:
    """Each objective from 0 at its least to 1 at its greatest."""
    ideal = minima(F)
    return rescale(F, ideal, difference(maxima(F), ideal))


@kernel
def directions(Y: Floats) -> Floats:
    """Each row at length 1. A zero row has no direction and stays zero."""
    unit = np.empty(Y.shape)
    _fill_directions(Y, unit)
    return unit


@inner
def _fill_directions(Y: Floats, unit: Floats) -> None:
    for i in range(len(Y)):
        norm = length(Y[i])
        factor = 1 / norm if norm > 0 else 0.0
        for m in range(Y.shape[1]):
            unit[i, m] = Y[i, m] * factor


@kernel
def extreme_points(Y: Floats) -> Ints:
    """For each axis k, the first row of Y >= 0 that minimises max_m y_m / w_m, with w_k = 1 and
    the other weights 1e-6."""
    columns = as_columns(Y)
    achievement = blank(1, len(Y))[0]
    extremes = np.empty(len(columns), np.int64)
    for axis in range(len(columns)):
        _fill_achievement(columns, axis, achievement)
        extremes[axis] = argmin(achievement)
    return extremes


@inner
def _fill_achievement(columns: Floats, axis: int, out: Floats) -> None:
    for start in range(0, len(out), WIDTH):
        value = load(columns[axis], start)
        for m in range(len(columns)):
            if m != axis:
                value = maximum(value, load(columns[m], start) * OFF_AXIS)
        store(out, start, value)


@kernel
def plane_through(points: Floats, rows: Ints) -> Floats:
    """The b with b . p = 1 for these M rows, or NaN where they do not fix a plane.

    Gaussian elimination with row pivoting. LAPACK's rounding would depend on the processor.
    """
    M = len(rows)
    system, scale, normal = np.empty((M, M + 1)), np.empty(M), np.empty(M)
    for m in range(M):
        system[m, M], scale[m], normal[m] = 1.0, 0.0, np.nan
        for i in range(M):
            system[i, m] = points[rows[i], m]
            scale[m] = max(scale[m], abs(system[i, m]))
    for m in range(M):
        pivot = m
        for i in range(m + 1, M):
            if abs(system[i, m]) > abs(system[pivot, m]):
                pivot = i
        if abs(system[pivot, m]) <= 1e-14 * scale[m]:
            return normal
        for k in range(m, M + 1):
            system[m, k], system[pivot, k] = system[pivot, k], system[m, k]
        for i in range(M):
            if i != m:
                factor = system[i, m] / system[m, m]
                for k in range(m, M + 1):
                    system[i, k] -= factor * system[m, k]
    for m in range(M):
        normal[m] = system[m, M] / system[m, m]
    return normal


@kernel
def intercepts(Y: Floats, extremes: Ints) -> Floats:
    """Where the plane through the extreme rows of Y meets the axes.

    If there is no such plane, or an intercept is not positive (above a millionth of that
    objective's largest value), all objectives use their largest values.
    """
    largest = maxima(Y)
    meets = plane_through(Y, extremes)
    for m in range(len(meets)):
        meets[m] = 1 / meets[m]
        if not 1e-6 * largest[m] < meets[m] < np.inf:
            return largest
    return meets


@kernel
def normalise_by_intercepts(F: Floats, ideal: Floats) -> Floats:
    """NSGA-III's normalisation: the ideal point goes to 0, and the plane's intercepts to 1."""
    Y = translate(F, ideal)
    return rescale(F, ideal, intercepts(Y, extreme_points(Y)))
