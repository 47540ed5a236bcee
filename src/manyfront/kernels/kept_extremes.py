"""NSGA-III's normalisation by the best extreme points found since the start of a run.

Extreme points are sought on objectives divided by the last intercepts, so the objectives' units do
not matter. A point within a thousandth of that scale from an axis counts as lying on it. Otherwise
an unconverged point that happens to lie very near an axis would fix the plane for ever.
"""

from typing import NamedTuple

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.normalisation import OFF_AXIS, intercepts, maxima, rescale, translate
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
    M = len(ideal)
    ranges = maxima(F) - ideal
    for m in range(M):
        if kept.span[m] == 0:
            kept.span[m] = ranges[m]
    pool, extremes = np.concatenate((F, kept.points)), np.zeros(M, np.int64)
    _fill_extremes(rescale(pool, ideal, kept.span), np.full(M, np.inf), extremes)
    for axis in range(M):
        copy_into(kept.points[axis], pool[extremes[axis]])
    Y = translate(np.concatenate((kept.points, F)), ideal)
    copy_into(kept.span, intercepts(Y, np.arange(M)))
    return rescale(F, ideal, kept.span)


@inner
def _fill_extremes(Y: Floats, least: Floats, extremes: Ints) -> None:
    """For each axis k, the first row that minimises max(y_k, 1e6 y_m), over the other m."""
    for i in range(len(Y)):
        first = second = 0.0  # the row's two largest values
        for y in Y[i]:
            first, second = max(first, y), max(second, min(first, y))
        for axis in range(len(least)):
            aside = second if Y[i, axis] == first else first
            achievement = max(Y[i, axis], aside * OFF_AXIS if aside >= ON_AXIS else 0.0)
            if achievement < least[axis]:
                least[axis], extremes[axis] = achievement, i
