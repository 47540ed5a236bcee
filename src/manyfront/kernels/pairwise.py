"""One point against a whole population.

The population is laid out in *columns*: one row an objective, padded with NaN to a whole number of
lanes. NaN stays NaN through these kernels and loses every comparison, so the padding needs no
special case, and writing NaN over an entry takes it out of a search.
"""

import numpy as np

from manyfront.arrays import Floats
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import (
    WIDTH,
    aligned,
    greatest,
    least,
    load,
    lowest_bit,
    maximum,
    minimum,
    repeat,
    store,
)


@kernel
def blank(rows: int, count: int) -> Floats:
    """Rows of NaN, each with room for `count` values and padded to whole lanes."""
    memory = aligned(rows, -(-count // WIDTH) * WIDTH)
    memory.fill(np.nan)
    return memory


@kernel
def as_columns(points: Floats) -> Floats:
    """(points, M) -> (M, padded points)"""
    columns = blank(points.shape[1], len(points))
    for m in range(points.shape[1]):
        for i in range(len(points)):
            columns[m, i] = points[i, m]
    return columns


@inner
def dot_products(columns: Floats, point: Floats, out: Floats) -> None:
    """out[j] = column j . point"""
    for start in range(0, columns.shape[1], WIDTH):
        product = repeat(0.0)
        for m in range(len(point)):
            product += load(columns[m], start) * point[m]
        store(out, start, product)


@inner
def squared_distances(columns: Floats, point: Floats, out: Floats) -> None:
    """out[j] = |column j - point|^2"""
    for start in range(0, columns.shape[1], WIDTH):
        squares = repeat(0.0)
        for m in range(len(point)):
            gap = load(columns[m], start) - point[m]
            squares += gap * gap
        store(out, start, squares)


@inner
def find(row: Floats, value: float) -> int:
    """The first place in a padded row that holds `value`, or -1."""
    for start in range(0, len(row), WIDTH):
        matches = load(row, start) == value
        if matches:
            return start + lowest_bit(matches)
    return -1


@inner
def argmin(row: Floats) -> int:
    """The first least entry of a padded row, or -1 if all are NaN."""
    best = repeat(np.inf)
    for start in range(0, len(row), WIDTH):
        best = minimum(load(row, start), best)
    return find(row, least(best))


@inner
def argmax(row: Floats) -> int:
    """The first greatest entry of a padded row, or -1 if all are NaN."""
    best = repeat(-np.inf)
    for start in range(0, len(row), WIDTH):
        best = maximum(load(row, start), best)
    return find(row, greatest(best))


@kernel
def squared_distance_matrix(points: Floats) -> Floats:
    """Padded rows of squared distances, NaN on the diagonal: no point is its own neighbour."""
    columns = as_columns(points)
    matrix = blank(len(points), len(points))
    for i in range(len(points)):
        squared_distances(columns, points[i], matrix[i])
        matrix[i, i] = np.nan
    return matrix
