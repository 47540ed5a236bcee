"""Tables of distances and angles between two sets of rows.

An angle comes from the chords between unit vectors, and not from the cosine, which cannot tell
angles below 1e-8 apart.
"""

import math

import numpy as np

from manyfront.arrays import Floats
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, load, lowest_bit, repeat, root, store
from manyfront.kernels.normalisation import directions
from manyfront.kernels.pairwise import as_columns, blank, squared_distances
from manyfront.kernels.vectors import copy_into, length

# Of arcsin(x) / x in powers of x^2, the highest first. They give 16 digits up to 22.5 degrees.
_ARCSINE = np.array([math.comb(2 * i, i) / 4**i / (2 * i + 1) for i in reversed(range(17))])


@kernel
def distance_table(A: Floats, B: Floats) -> Floats:
    """[i, j] = |A[i] - B[j]|"""
    columns, row, table = as_columns(B), blank(1, len(B))[0], np.empty((len(A), len(B)))
    for i in range(len(A)):
        squared_distances(columns, A[i], row)
        for j in range(len(B)):
            table[i, j] = math.sqrt(row[j])
    return table


@kernel
def directions_at_any_scale(Y: Floats) -> Floats:
    """`directions`, also where the squares would overflow or vanish."""
    scaled = np.empty(Y.shape)
    for i in range(len(Y)):
        largest = 0.0
        for m in range(Y.shape[1]):
            largest = max(largest, abs(Y[i, m]))
        for m in range(Y.shape[1]):
            scaled[i, m] = Y[i, m] / largest if largest > 0 else 0.0
    return directions(scaled)


@kernel
def angle_table(A: Floats, B: Floats, same: bool) -> Floats:
    """The angles between rows of length 1. If A and B are the `same`, each is found once.

    A zero row is at a right angle to every row.
    """
    columns, row, table = as_columns(B), blank(1, len(B))[0], np.empty((len(A), len(B)))
    for i in range(len(A)):
        count = i + 1 if same else len(B)
        _fill_angles(A[i], columns, count, row)
        copy_into(table[i], row[:count])
        if same:
            copy_into(table[:, i], row[:count])
    for i in range(len(A)):
        if length(A[i]) == 0:
            table[i].fill(math.pi / 2)
    for j in range(len(B)):
        if length(B[j]) == 0:
            table[:, j].fill(math.pi / 2)
    return table


@inner
def _fill_angles(a: Floats, columns: Floats, count: int, out: Floats) -> None:
    for start in range(0, count, WIDTH):
        chord = repeat(0.0)  # squared
        for m in range(len(a)):
            step = load(columns[m], start) - a[m]
            chord += step * step
        obtuse = chord > 2.0
        square = chord / (8.0 + 4.0 * root(4.0 - chord))  # sin(angle / 4)^2
        series = repeat(0.0)
        for k in range(len(_ARCSINE)):
            series = series * square + _ARCSINE[k]
        store(out, start, 4.0 * root(square) * series)
        while obtuse:
            j = start + lowest_bit(obtuse)
            obtuse &= obtuse - 1
            opposite = 0.0  # the chord to -a
            for m in range(len(a)):
                opposite += (columns[m, j] + a[m]) ** 2
            out[j] = math.pi - 2 * math.asin(math.sqrt(opposite) / 2)
