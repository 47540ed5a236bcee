"""Ranking one population by many scores at once, only as deep as the caller needs.

A *table* has a padded row of scores for each weight and a column for each point. Lower is better,
and ties go to the earlier column. The least score of each WIDTH columns is kept beside the table,
so finding a row's next point reads one such block and not the whole row.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, least, load, lowest_bit, maximum, minimum, store
from manyfront.kernels.pairwise import argmin, blank
from manyfront.kernels.vectors import length

CEILING = 1e300  # on scores, since infinity marks a block with no point left


@kernel
def lengths(Y: Floats) -> Floats:
    """The Euclidean length of each row."""
    norms = np.empty(len(Y))
    for i in range(len(Y)):
        norms[i] = length(Y[i])
    return norms


@inner
def weighted_maximum(columns: Floats, start: int, weight: Floats) -> Floats:
    """The lanes of max_m w_m y_m, for the WIDTH columns y from `start`."""
    value = load(columns[0], start) * weight[0]
    for m in range(1, len(weight)):
        value = maximum(value, load(columns[m], start) * weight[m])
    return value


@inner
def fill_weighted_maxima(columns: Floats, weights: Floats, table: Floats) -> None:
    """table[k, j] = max_m weights[k, m] columns[m, j]"""
    for k in range(len(weights)):
        for start in range(0, columns.shape[1], WIDTH):
            store(table[k], start, minimum(CEILING, weighted_maximum(columns, start, weights[k])))


@kernel
def block_minima(table: Floats) -> Floats:
    blocks = blank(len(table), table.shape[1] // WIDTH)
    _fill_block_minima(table, blocks)
    return blocks


@inner
def _fill_block_minima(table: Floats, blocks: Floats) -> None:
    for k in range(len(table)):
        for block in range(table.shape[1] // WIDTH):
            blocks[k, block] = _least_in_block(table[k], block)


@inner
def _least_in_block(row: Floats, block: int) -> float:
    return least(minimum(load(row, block * WIDTH), np.inf))


@inner
def award_next_place(table: Floats, blocks: Floats, awards: Ints) -> None:
    """Strike each row's best point from that row. `awards` counts the rows that chose each point.

    So the r-th call counts r-th places. There can be as many calls as there are points.
    """
    awards.fill(0)
    for k in range(len(table)):
        block = argmin(blocks[k])
        point = block * WIDTH + lowest_bit(load(table[k], block * WIDTH) == blocks[k, block])
        awards[point] += 1
        table[k, point] = np.nan
        blocks[k, block] = _least_in_block(table[k], block)
