"""Pareto dominance, for objectives that are minimised."""

import numpy as np
from numpy.typing import NDArray

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, greatest, least, load, maximum, minimum, repeat
from manyfront.kernels.pairwise import as_columns

Grades = NDArray[np.int16]
TOP_GRADE = 32_000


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
def graded(columns: Floats) -> Grades:
    """Each value as a short whole number, by its place in its objective's range.

    A lower grade means a lower value, so most comparisons need only the grades, and those take a
    quarter of the time. The padding is above the top grade.
    """
    grades = np.empty(columns.shape, np.int16)
    for m in range(len(columns)):
        _fill_grades(columns[m], grades[m])
    return grades


@inner
def _fill_grades(values: Floats, grades: Grades) -> None:
    lows, highs = repeat(np.inf), repeat(-np.inf)
    for start in range(0, len(values), WIDTH):
        lows, highs = minimum(load(values, start), lows), maximum(load(values, start), highs)
    lowest = least(lows)
    scale = TOP_GRADE / (greatest(highs) - lowest)
    for j in range(len(values)):
        grade = (values[j] - lowest) * scale
        grades[j] = np.int32(grade if grade < TOP_GRADE + 1 else TOP_GRADE + 1.0)


@inner
def better_graded(grades: Grades, start: int, i: int, sign: int) -> tuple[int, int]:
    """Bits for the WIDTH columns from `start` that surely dominate column i, and for those that
    only their values can decide. With a `sign` of -1, it is those that column i dominates."""
    excess = (load(grades[0], start) - grades[0, i]) * sign
    for m in range(1, len(grades)):
        excess = maximum(excess, (load(grades[m], start) - grades[m, i]) * sign)
    itself = 1 << i - start if 0 <= i - start < WIDTH else 0
    return excess < 0, (excess == 0) & ~itself


@kernel
def dominators(F: Floats) -> Ints:
    """Bit sets: bit j % WIDTH of [i, j // WIDTH] says that point j dominates point i."""
    columns = as_columns(F)
    sets = np.empty((len(F), columns.shape[1] // WIDTH), np.int64)
    _fill_dominators(F, columns, graded(columns), sets)
    return sets


@inner
def _fill_dominators(F: Floats, columns: Floats, grades: Grades, sets: Ints) -> None:
    for word in range(sets.shape[1]):
        for i in range(len(F)):
            sure, unsure = better_graded(grades, word * WIDTH, i, 1)
            sets[i, word] = dominating(columns, word * WIDTH, F[i]) if unsure else sure


@kernel
def front_numbers(F: Floats, needed: int) -> Ints:
    """Each point's non-dominated front, from 0. Sorting stops once `needed` points are placed;
    the rest get len(F)."""
    beaten_by = dominators(F)
    count, words = beaten_by.shape
    front, unplaced = np.empty(count, np.int64), np.empty(words, np.int64)
    front.fill(count)
    unplaced.fill(-1)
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
    return _members(front_numbers(F, 1), 0, 1)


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
    return _members(front, 0, critical), _members(front, critical, critical + 1)


@kernel
def _members(front: Ints, first: int, stop: int) -> Ints:
    """The points in the fronts from `first` up to, but without, `stop`."""
    members, count = np.empty(len(front), np.int64), 0
    for i in range(len(front)):
        members[count] = i
        count += (first <= front[i]) & (front[i] < stop)
    return members[:count]
