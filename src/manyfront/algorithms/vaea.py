"""VaEA: the widest angle first, and of two solutions in nearly one direction the better converged.

Y. Xiang, Y. Zhou, M. Li and Z. Chen, "A vector angle-based evolutionary algorithm for unconstrained
many-objective optimization", IEEE Transactions on Evolutionary Computation 21(1):131-152, 2017.

A replaced solution does not come back, so replacing stops when every candidate left is needed.
"""

import math

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import integers
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import fill_fronts
from manyfront.kernels.lanes import WIDTH, load, lowest_bit
from manyfront.kernels.neighbours import distinct_minima
from manyfront.kernels.normalisation import directions, scale_to_range
from manyfront.kernels.pairwise import argmax, argmin, as_columns, blank, squared_distances


def vaea(run: Run) -> Population:
    """It has no weights and no parameters of its own."""
    population = run.first_population()
    while run.continues(population):
        union = population + run.breed(population, integers(run.stream, len(population), run.size))
        population = union[survivors(union.F, run.size)]
    return population


def survivors(F: Floats, size: int) -> Ints:
    accepted, critical = fill_fronts(F, size)
    if len(accepted) + len(critical) <= size:
        return np.concatenate((accepted, critical))
    Y = scale_to_range(F)
    units, fitness = directions(Y), Y.sum(axis=1)
    if len(accepted) == 0:
        accepted = critical[founders(units.take(critical, axis=0), fitness[critical])[:size]]
    sigma = math.pi / 2 / (size + 1)
    return niching(units, fitness, accepted, critical, size, (2 * math.sin(sigma / 2)) ** 2)


def founders(units: Floats, fitness: Floats) -> Ints:
    """The point at the least angle to each axis, and then the M best converged of the rest."""
    extremes = distinct_minima(np.negative(units.T, order="C"))
    fitness = fitness.copy()
    fitness[extremes] = np.inf
    best = fitness.argsort(kind="stable")[: min(len(extremes), len(units) - len(extremes))]
    return np.concatenate((extremes, best))


@kernel
def niching(
    units: Floats, fitness: Floats, accepted: Ints, critical: Ints, size: int, close: float
) -> Ints:
    """Fill up from the critical front. Angles are held as squared chords, and `close` is sigma's.

    A candidate's `angle` is to its `target`, a place in `chosen`. Both are NaN for any other point.
    """
    columns, state = as_columns(units), blank(3, len(units))
    angle, target, row = state[0], state[1], state[2]
    for p in critical:
        angle[p] = np.inf
    chosen, spare = np.empty(size, np.int64), len(critical) - size
    for place in range(len(accepted)):
        spare += np.isnan(angle[accepted[place]])
        _seat(units, columns, accepted[place], place, chosen, angle, target, row)
    for place in range(len(accepted), size):
        widest, narrowest = argmax(angle), argmin(angle)
        _seat(units, columns, widest, place, chosen, angle, target, row)
        if spare > 0 and angle[narrowest] < close:
            rival = int(target[narrowest])
            if fitness[narrowest] < fitness[chosen[rival]]:
                _seat(units, columns, narrowest, rival, chosen, angle, target, row)
                spare -= 1
    return chosen


@inner
def _seat(
    units: Floats,
    columns: Floats,
    p: int,
    place: int,
    chosen: Ints,
    angle: Floats,
    target: Floats,
    row: Floats,
) -> None:
    """Put p in this place. It becomes the target of those nearer to it than to their own, and of
    those whose target it replaces."""
    chosen[place] = p
    angle[p] = target[p] = np.nan
    squared_distances(columns, units[p], row)
    for start in range(0, len(row), WIDTH):
        moved = (load(row, start) < load(angle, start)) | (load(target, start) == place)
        while moved:
            q = start + lowest_bit(moved)
            moved &= moved - 1
            angle[q], target[q] = row[q], place
