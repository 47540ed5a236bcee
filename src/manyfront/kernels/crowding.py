"""NSGA-II's crowding distance. An objective that is constant over a front adds nothing."""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import kernel


@kernel
def crowding_distances(F: Floats, front: Ints, orders: Ints) -> Floats:
    """The sum over objectives of the gap between a point's two neighbours in its front, as a share
    of that front's range; infinite at either end. Row m of `orders` sorts F by objective m."""
    crowding = np.zeros(len(F))
    previous = np.empty(len(F), np.int64)
    lowest, highest = np.empty(len(F) + 1, np.int64), np.empty(len(F) + 1, np.int64)
    for m in range(len(orders)):
        lowest.fill(-1)
        for p in orders[m]:
            if lowest[front[p]] < 0:
                lowest[front[p]] = highest[front[p]] = p
            previous[p], highest[front[p]] = highest[front[p]], p
        for p in range(len(F)):
            low, high = lowest[front[p]], highest[front[p]]
            span = F[high, m] - F[low, m]
            if span > 0:
                gap = (F[p, m] - F[previous[p], m]) / span
                crowding[p] += np.inf if p in (low, high) else gap
                crowding[previous[p]] += gap
    return crowding
