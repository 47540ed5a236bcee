"""How 1by1EA-auto breeds: each member has one child, by one of four moves.

Steps are differences between solutions, so they shrink as the population converges. Polynomial
mutation is kept for a child that would otherwise repeat its parent.
"""

from typing import NamedTuple

import numpy as np

from manyfront.arrays import Floats
from manyfront.kernels.chance import Stream, below, coin, other_than, uniform
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.variation import Variation, clip, cross, mutate
from manyfront.kernels.vectors import copy_into

MUTATION_TRIES = 20  # a limit, since the rate may be 0 or every variable fixed


class Moves(NamedTuple):
    """Three moves' shares of the children. The rest redraw one variable within its bounds."""

    cross: float = 0.5  # SBX with a neighbour
    slide: float = 0.15  # all variables, along the line between two neighbours
    hop: float = 0.25  # about two variables, by their difference in any two solutions
    remembered: float = 0.5  # the share of hops in which one of the two is from the past
    draws: int = 8  # a neighbour is the nearest of so many members


@kernel
def remember(stream: Stream, memory: Floats, X: Floats, chance: float) -> None:
    """With a chance of 1 / generation, `memory` stays a uniform sample of all past members."""
    for i in range(len(X)):
        if uniform(stream) < chance:
            copy_into(memory[i], X[i])


@kernel
def breed(
    stream: Stream, how: Variation, moves: Moves, X: Floats, Y: Floats, memory: Floats
) -> Floats:
    """The children of the rows of X, whose scaled objectives are Y."""
    children = X.copy()
    for i in range(len(X)):
        _move(stream, how, moves, X, Y, memory, i, children[i])
        for _ in range(MUTATION_TRIES):
            if _differs(how, children[i], X[i]):
                break
            mutate(stream, how, children[i])
    return children


@inner
def _move(
    stream: Stream,
    how: Variation,
    moves: Moves,
    X: Floats,
    Y: Floats,
    memory: Floats,
    parent: int,
    x: Floats,
) -> None:
    lot = uniform(stream)
    if lot < moves.cross:
        cross(stream, how, x, X[_neighbour(stream, Y, parent, moves.draws)], False)
    elif lot < moves.cross + moves.slide:
        a = _neighbour(stream, Y, parent, moves.draws)
        b = _neighbour(stream, Y, parent, moves.draws)
        b, step = parent if a == b else b, uniform(stream)
        for j in range(len(x)):
            x[j] = clip(how, j, x[j] + step * (X[a, j] - X[b, j]))
    elif lot < moves.cross + moves.slide + moves.hop:
        a = below(stream, len(X))
        source = memory if uniform(stream) < moves.remembered else X
        _hop(stream, how, x, source[a], X[other_than(stream, len(X), a)])
    else:
        j = below(stream, len(x))
        x[j] = clip(how, j, how.lower[j] + uniform(stream) * (how.upper[j] - how.lower[j]))


@inner
def _hop(stream: Stream, how: Variation, x: Floats, a: Floats, b: Floats) -> None:
    """A whole difference can leap from one local optimum to another, and half of one refines."""
    step = (1.0 if coin(stream) else 0.5) * (1.0 if coin(stream) else -1.0)
    certain = below(stream, len(x))
    for j in range(len(x)):
        if j == certain or uniform(stream) * len(x) < 1:
            x[j] = clip(how, j, x[j] + step * (a[j] - b[j]))


@inner
def _neighbour(stream: Stream, Y: Floats, member: int, draws: int) -> int:
    nearest, least = member, np.inf
    for _ in range(draws):
        other, squares = other_than(stream, len(Y), member), 0.0
        for m in range(Y.shape[1]):
            gap = Y[other, m] - Y[member, m]
            squares += gap * gap
        if squares < least:
            nearest, least = other, squares
    return nearest


@inner
def _differs(how: Variation, child: Floats, parent: Floats) -> bool:
    """Whether the child is new, once its integers are rounded."""
    for j in range(len(child)):
        is_integer = len(how.is_integer) > 0 and how.is_integer[j]
        if (np.rint(child[j]) if is_integer else child[j]) != parent[j]:
            return True
    return False
