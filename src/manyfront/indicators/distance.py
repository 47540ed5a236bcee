"""Indicators of how far a set is from a reference set. Less is better, and nothing is scaled."""

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Floats
from manyfront.indicators.checks import set_and_reference
from manyfront.kernels.compilation import inner
from manyfront.kernels.lanes import WIDTH, load, maximum, minimum, repeat, root, store
from manyfront.kernels.pairwise import as_columns


def igd(F: ArrayLike, reference: ArrayLike) -> float:
    """Inverted generational distance: the mean distance from a reference point to F.

    >>> round(igd([(0.6, 0.6)], reference=[(0, 1), (0.5, 0.5), (1, 0)]), 4)
    0.5279
    """
    points, targets = set_and_reference(F, reference)
    return _mean_distance(targets, points, only_worse=False)


def igd_plus(F: ArrayLike, reference: ArrayLike) -> float:
    """IGD+: as IGD, but a distance counts only the objectives in which F's point is worse.

    >>> round(igd_plus([(0.6, 0.6)], reference=[(0, 1), (0.5, 0.5), (1, 0)]), 4)
    0.4471
    """
    points, targets = set_and_reference(F, reference)
    return _mean_distance(targets, points, only_worse=True)


def gd(F: ArrayLike, reference: ArrayLike) -> float:
    """Generational distance: the mean distance from a point of F to the reference set.

    Some tools report sqrt(sum d^2) / n, which is about sqrt(n) times smaller.

    >>> round(gd([(0.6, 0.6)], reference=[(0, 1), (0.5, 0.5), (1, 0)]), 4)
    0.1414
    """
    points, targets = set_and_reference(F, reference)
    return _mean_distance(points, targets, only_worse=False)


def epsilon_plus(F: ArrayLike, reference: ArrayLike) -> float:
    """The least amount to take off F's objectives so that it weakly dominates the reference set.

    >>> round(epsilon_plus([(0.6, 0.6)], reference=[(0, 1), (0.5, 0.5), (1, 0)]), 4)
    0.6
    """
    import moocore  # here, since it is slow to import and a run has no need of it

    return float(moocore.epsilon_additive(*set_and_reference(F, reference)))


def _mean_distance(sources: Floats, points: Floats, only_worse: bool) -> float:
    columns = as_columns(sources)
    distances = np.empty(columns.shape[1])
    _nearest_distances(columns, points, only_worse, distances)
    return float(distances[: len(sources)].mean())


@inner
def _nearest_distances(columns: Floats, points: Floats, only_worse: bool, out: Floats) -> None:
    """out[j] = the distance from column j to the nearest of the points."""
    for start in range(0, columns.shape[1], WIDTH):
        nearest = repeat(np.inf)
        for i in range(len(points)):
            squares = repeat(0.0)
            for m in range(points.shape[1]):
                gap = points[i, m] - load(columns[m], start)
                if only_worse:
                    gap = maximum(gap, 0.0)
                squares += gap * gap
            nearest = minimum(squares, nearest)
        store(out, start, root(nearest))
