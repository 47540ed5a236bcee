"""Pareto dominance, for objectives that are minimised."""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, load
from manyfront.kernels.pairwise import as_columns


@inner
def compare(a: Floats, b: Floats) -> int:
    """-1 if a dominates b, 1 if b dominates a, else 0."""
    better = worse = False
    for m in range(len(a)):
        better |= a[m] < b[m]
        worse |= a[m] > b[m]
    return int(worse) - int(better)


@inner
def no_worse_than(columns: Floats, start: int, f: Floats) -> int:
    """A bit for each of the WIDTH columns from `start` that is at most f in every objective."""
    bits = -1
    for m in range(len(f)):
        bits &= load(columns[m], start) <= f[m]
    return bits


@inner
def no_better_than(columns: Floats, start: int, f: Floats) -> int:
    """A bit for each of the WIDTH columns from `start` that is at least f in every objective."""
    bits = -1
    for m in range(len(f)):
        bits &= load(columns[m], start) >= f[m]
    return bits


@inner
def dominating(columns: Floats, start: int, f: Floats) -> int:
    """A bit for each of the WIDTH columns from `start` that dominates f."""
    bits = no_worse_than(columns, start, f)
    return bits & ~no_better_than(columns, start, f) if bits else 0


@inner
def dominated(columns: Floats, start: int, f: Floats) -> int:
    """A bit for each of the WIDTH columns from `start` that f dominates."""
    bits = no_better_than(columns, start, f)
    return bits & ~no_worse_than(columns, start, f) if bits else 0


@kernel
def dominators(F: Floats) -> Ints:
    """Bit sets: bit j % WIDTH of [i, j // WIDTH] says that point j dominates point i."""
    columns = as_columns(F)
    sets = np.empty((len(F), columns.shape[1] // WIDTH), np.int64)
    _fill_dominators(F, columns, sets)
    return sets


@inner
def _fill_dominators(F: Floats, columns: Floats, sets: Ints) -> None:
    for word in range(sets.shape[1]):
        for i in range(len(F)):
            sets[i, word] = dominating(columns, word * WIDTH, F[i])


@kernel
def front_numbers(F: Floats, needed: int) -> Ints:
    """Each point's non-dominated front, from 0. Sorting stops once `needed` points are placed;
    the rest get len(F)."""
    beaten_by = dominators(F)
    count, words = beaten_by.shape
    front = np.full(count, count)
    unplaced = np.full(words, -1)
    placed = number = 0
    while placed < min(needed, count):
        for i in range(count):
            if front[i] == count:
                rivals = 0
                for word in range(words):
                    rivals |= beaten_by[i, word] & unplaced[word]
                if rivals == 0:
                    front[i] = number
        for i in range(count):
            if front[i] == number:
                unplaced[i // WIDTH] &= ~(1 << i % WIDTH)
                placed += 1
        number += 1
    return front


@kernel
def non_dominated(F: Floats) -> Ints:
    """The indices of the first front."""
    return np.nonzero(front_numbers(F, 1) == 0)[0]


@kernel
def fill_fronts(F: Floats, size: int) -> tuple[Ints, Ints]:
    """The members of the fronts before the critical one, and the critical front.

    The critical front is the first that brings the count to `size` or beyond.
    """
    front = front_numbers(F, size)
    critical = 0
    for number in front:
        if number < len(F):
            critical = max(critical, number)
    return np.nonzero(front < critical)[0], np.nonzero(front == critical)[0]
