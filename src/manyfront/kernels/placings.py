"""Ranking one population by many scores at once, only as deep as the caller needs.

A *table* has a padded row of scores for each weight and a column for each point. Lower is better,
and ties go to the earlier column. The least score of each WIDTH columns is kept beside the table,
so finding a row's next point reads one such block and not the whole row.
"""

from typing import NamedTuple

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


class Table(NamedTuple):
    scores: Floats
    blocks: Floats  # the least of each WIDTH scores


def empty_table(rows: int, count: int, last: Table | None = None) -> Table:
    """For `count` points. It is the `last` one if that fits, since the operating system takes as
    long to hand out a large table as we take to fill it."""
    blocks = -(-count // WIDTH)
    if last is not None and last.scores.shape == (rows, blocks * WIDTH):
        return last
    return Table(np.empty((rows, blocks * WIDTH)), blank(rows, blocks))


@inner
def fill_weighted_maxima(columns: Floats, weights: Floats, table: Table) -> None:
    """scores[k, j] = max_m weights[k, m] columns[m, j]"""
    for k in range(len(weights)):
        for start in range(0, columns.shape[1], WIDTH):
            scores = minimum(CEILING, weighted_maximum(columns, start, weights[k]))
            store(table.scores[k], start, scores)
        fill_block_minima(table, k)


@inner
def fill_block_minima(table: Table, k: int) -> None:
    """Of row k, as soon as it is written and while it is still in the processor's cache."""
    for block in range(table.scores.shape[1] // WIDTH):
        table.blocks[k, block] = _least_in_block(table.scores[k], block)


@inner
def _least_in_block(row: Floats, block: int) -> float:
    return least(minimum(load(row, block * WIDTH), np.inf))


@inner
def award_next_place(table: Table, awards: Ints) -> None:
    """Strike each row's best point from that row. `awards` counts the rows that chose each point.

    So the r-th call counts r-th places. There can be as many calls as there are points.
    """
    scores, blocks = table
    awards.fill(0)
    for k in range(len(scores)):
        block = argmin(blocks[k])
        point = block * WIDTH + lowest_bit(load(scores[k], block * WIDTH) == blocks[k, block])
        awards[point] += 1
        scores[k, point] = np.nan
        blocks[k, block] = _least_in_block(scores[k], block)
