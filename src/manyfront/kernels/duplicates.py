"""Dropping points that repeat an earlier one."""

import numpy as np

from manyfront.arrays import Flags, Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import compare, no_worse_than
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
    order = F[:, 0].argsort(kind="stable")
    ordered, kept = F.take(order, axis=0), np.zeros(len(F), bool)
    _mark_front(ordered, as_columns(ordered), order, kept)
    return np.flatnonzero(kept)


@inner
def _mark_front(F: Floats, columns: Floats, order: Ints, kept: Flags) -> None:
    """F is sorted by its first objective, so a point's rivals end where that objective passes it.
    An earlier point that is no worse either dominates or is repeated."""
    for i in range(len(F)):
        start, beaten = 0, False
        while not beaten and start < len(F) and F[start, 0] <= F[i, 0]:
            rivals = no_worse_than(columns, start, F[i])
            while rivals and not beaten:
                j = start + lowest_bit(rivals)
                rivals &= rivals - 1
                beaten = j < i or compare(F[j], F[i]) < 0
            start += WIDTH
        kept[order[i]] = not beaten
