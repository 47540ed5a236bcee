"""What the later forms of MOEA/D share: a child is offered to a pool and replaces only a few.

The pool is a subproblem's neighbourhood or the whole population. Walking it in random order until
enough are replaced is the same as drawing that many among all whom the child beats, which lets
the whole pool be scored at once.
"""

from typing import NamedTuple

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.kernels.chance import Stream, draw_next
from manyfront.kernels.compilation import inner
from manyfront.kernels.pairwise import as_columns, blank
from manyfront.kernels.scalarising import tchebycheff
from manyfront.kernels.vectors import copy_into

NEIGHBOURLY = 0.9  # delta: how often the pool is the neighbourhood


class Pools(NamedTuple):
    """The two pools of each subproblem, with their members' weights as columns."""

    weights: Floats
    neighbours: Ints
    neighbours_weights: Floats
    everyone: Ints
    everyones_weights: Floats


class Holders(NamedTuple):
    """The solution that each subproblem holds, and room to weigh a child against them."""

    X: Floats
    F: Floats
    value: Floats
    offers: Floats  # the child's value to each member of the pool
    beaten: Ints


def neighbours_columns(weights: Floats, neighbours: Ints) -> Floats:
    """For each subproblem, its neighbours' weights as columns."""
    (count, M), size = weights.shape, neighbours.shape[1]
    columns = blank(count * M, size).reshape(count, M, -1)
    columns[:, :, :size] = weights[neighbours].transpose(0, 2, 1)
    return columns


def pools_of(weights: Floats, neighbours: Ints) -> Pools:
    columns = neighbours_columns(weights, neighbours)
    return Pools(weights, neighbours, columns, np.arange(len(weights)), as_columns(weights))


def holders_of(population: Population) -> Holders:
    """They share the population's arrays. Their values are yet to be filled in."""
    size = len(population)
    room = blank(1, size)[0], np.empty(size, np.int64)
    return Holders(population.X, population.F, np.empty(size), *room)


@inner
def fill_tchebycheff(F: Floats, reference: Floats, weights: Floats, value: Floats) -> None:
    """Each row's value under its own weight."""
    for j in range(len(F)):
        value[j] = tchebycheff(F[j], reference, weights[j])


@inner
def replace_some(
    stream: Stream, holders: Holders, pool: Ints, x: Floats, f: Floats, limit: int, on_tie: bool
) -> None:
    """The child replaces up to `limit` members of the pool whose value its offer beats."""
    X, F, value, offers, beaten = holders
    count = 0
    for k in range(len(pool)):
        beaten[count] = k
        count += (offers[k] < value[pool[k]]) | (on_tie & (offers[k] == value[pool[k]]))
    for drawn in range(min(count, limit)):
        k = draw_next(stream, beaten[:count], drawn)
        copy_into(X[pool[k]], x)
        copy_into(F[pool[k]], f)
        value[pool[k]] = offers[k]
