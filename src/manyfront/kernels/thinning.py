"""Thinning a set by its closest pairs, of which the costlier member goes."""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import kernel
from manyfront.kernels.pairwise import argmin, blank, find


@kernel
def finite_off_diagonal(distances: Floats) -> bool:
    for p in range(len(distances)):
        finite = 0
        for q in range(len(distances)):
            finite += abs(distances[p, q]) < np.inf
        if finite - (abs(distances[p, p]) < np.inf) < len(distances) - 1:
            return False
    return True


@kernel
def drop_costlier(distances: Floats, cost: Floats, size: int) -> Ints:
    """The `size` points that are left. The first closest pair is taken, and of two that cost the
    same the later goes. The table is only read: a copy would take as long as the rest."""
    count = len(cost)
    state = blank(4, count)  # NaN for a point that has gone
    present, gap, neighbour, row = state[0], state[1], state[2], state[3]
    present[:count].fill(0.0)
    neighbour[:count].fill(-1.0)
    gone = -1  # so at first everyone seeks a neighbour
    for _ in range(count - size):
        p = find(neighbour, gone)
        while p >= 0:
            for q in range(count):
                row[q] = distances[p, q] + present[q]
            row[p] = np.nan
            neighbour[p] = nearest = argmin(row)
            gap[p] = row[nearest]
            p = find(neighbour, gone)
        a = argmin(gap)
        earlier, later = min(a, int(neighbour[a])), max(a, int(neighbour[a]))
        gone = earlier if cost[earlier] > cost[later] else later
        present[gone] = gap[gone] = neighbour[gone] = np.nan
    kept, k = np.empty(count, np.int64), 0
    for p in range(count):
        kept[k] = p
        k += present[p] == 0
    return kept[:k]
