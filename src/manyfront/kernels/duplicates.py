"""Dropping points that repeat an earlier one."""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import non_dominated
from manyfront.kernels.lanes import WIDTH, load, lowest_bit
from manyfront.kernels.pairwise import as_columns


@kernel
def distinct(F: Floats) -> Ints:
    """The indices of the rows that equal no earlier row."""
    kept = np.empty(len(F), np.int64)
    return kept[: _fill_distinct(F, as_columns(F), kept)]


@inner
def _fill_distinct(F: Floats, columns: Floats, kept: Ints) -> int:
    count = 0
    for i in range(len(F)):
        for start in range(0, i + 1, WIDTH):
            equal = -1
            for m in range(len(columns)):
                equal &= load(columns[m], start) == F[i, m]
                if equal == 0:
                    break
            if equal:
                kept[count] = i
                count += start + lowest_bit(equal) == i
                break
    return count


def distinct_front(F: Floats) -> Ints:
    """The indices of the first front, without repeats."""
    front = non_dominated(F)
    return front[distinct(F.take(front, axis=0))]
