"""Finding each point's nearest reference line. The lines are columns of length 1."""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.pairwise import argmax, blank, dot_products
from manyfront.kernels.vectors import dot


@kernel
def associate(Y: Floats, lines: Floats) -> tuple[Ints, Floats]:
    """Each point's nearest reference line, and its squared distance from it."""
    line, distance = np.empty(len(Y), np.int64), np.empty(len(Y))
    _fill_nearest_lines(Y, lines, blank(1, lines.shape[1])[0], line, distance)
    return line, distance


@inner
def _fill_nearest_lines(Y: Floats, lines: Floats, along: Floats, line: Ints, gap: Floats) -> None:
    for i in range(len(Y)):
        dot_products(lines, Y[i], along)  # the nearest line has the longest projection
        mirrored = False  # by a negative intercept, so that a projection may be negative too
        for y in Y[i]:
            mirrored |= y < 0
        if mirrored:
            for r in range(len(along)):
                along[r] = abs(along[r])
        line[i] = argmax(along)
        gap[i] = dot(Y[i], Y[i]) - along[line[i]] ** 2
