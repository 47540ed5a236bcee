"""NSGA-III's normalisation by the best extreme points found since the start of a run.

Extreme points are sought on objectives divided by the last intercepts, so the objectives' units do
not matter. A point within a thousandth of that scale from an axis counts as lying on it. Otherwise
an unconverged point that happens to lie very near an axis would fix the plane for ever.
"""

from typing import NamedTuple

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import kernel
from manyfront.kernels.normalisation import OFF_AXIS, maxima, plane_through, rescale, translate
from manyfront.kernels.vectors import copy_into

ON_AXIS = 1e-3


class KeptExtremes(NamedTuple):
    """What one generation's normalisation leaves for the next."""

    points: Floats  # a row an axis, in the objectives' own units
    span: Floats  # from the ideal point to the intercepts


def no_extremes(objectives: int) -> KeptExtremes:
    """The state before the first generation."""
    return KeptExtremes(np.full((objectives, objectives), np.inf), np.zeros(objectives))


@kernel
def normalise_by_kept_extremes(F: Floats, ideal: Floats, kept: KeptExtremes) -> Floats:
    """The ideal point goes to 0, and the plane's intercepts to 1. `kept` is brought up to date."""
    points, span = kept
    largest, M = maxima(F), len(ideal)
    for m in range(M):
        if span[m] == 0:
            span[m] = largest[m] - ideal[m]
    pool = np.empty((len(F) + M, M))
    for i in range(len(pool)):
        copy_into(pool[i], F[i] if i < len(F) else points[i - len(F)])
    extremes = _extremes(rescale(pool, ideal, span))
    for axis in range(M):
        copy_into(points[axis], pool[extremes[axis]])
        extremes[axis] = axis
    corners = translate(points, ideal)
    reciprocals, reach, is_sound = plane_through(corners, extremes), maxima(corners), True
    for m in range(M):  # judged by the corners alone: other points may lie 1e8 times as far out
        span[m] = 1 / reciprocals[m]
        is_sound &= 1e-6 * reach[m] < span[m] < np.inf
    if not is_sound:
        for m in range(M):
            span[m] = max(reach[m], largest[m] - ideal[m])
    return rescale(F, ideal, span)


@kernel
def _extremes(Y: Floats) -> Ints:
    """For each axis k, the first row that minimises max(y_k, 1e6 y_m), over the other m."""
    least, extremes = np.empty(Y.shape[1]), np.empty(Y.shape[1], np.int64)
    least.fill(np.inf)
    extremes.fill(0)
    for i in range(len(Y)):
        first = second = 0.0  # the row's two largest values
        for m in range(len(least)):
            first, second = max(first, Y[i, m]), max(second, min(first, Y[i, m]))
        for axis in range(len(least)):
            aside = second if Y[i, axis] == first else first
            achievement = max(Y[i, axis], aside * OFF_AXIS if aside >= ON_AXIS else 0.0)
            if achievement < least[axis]:
                least[axis], extremes[axis] = achievement, i
    return extremes
