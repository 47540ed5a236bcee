"""MOMBI-II: ranking by the R2 indicator, under bounds that follow the population's statistics.

R. Hernández Gómez and C. A. Coello Coello, "Improved metaheuristic based on the R2 indicator for
many-objective optimization", Proceedings of GECCO, 679-686, 2015.

Written from the authors' C code, whose update of the bounds and random mating it follows. That
code leaves the order within the last rank to its sorting routine; here the shorter vectors survive.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Count, NonNegative, Positive
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, below, other_than
from manyfront.kernels.compilation import kernel
from manyfront.kernels.normalisation import maxima, minima, rescale
from manyfront.kernels.pairwise import as_columns
from manyfront.kernels.placings import (
    CEILING,
    Table,
    award_next_place,
    empty_table,
    fill_weighted_maxima,
    lengths,
)
from manyfront.kernels.vectors import ascending
from manyfront.kernels.weights import weight_vectors


def mombi2(
    run: Run,
    *,
    alpha: NonNegative = 0.5,
    epsilon: NonNegative = 0.001,
    record: Count = 5,
    zero_weight: Positive = 0.01,
) -> Population:
    """The parents' largest values are kept for `record` generations. A variance above `alpha` in
    them gives all objectives one upper bound, and a range below `epsilon` is widened. `zero_weight`
    is what an objective is divided by where its weight is 0.
    """
    weights = weight_vectors(run.problem.objectives, run.size)
    reciprocals = 1 / np.where(weights > 0, weights, max(zero_weight, 1 / CEILING))
    population = run.first_population()
    ideal, upper = minima(population.F), maxima(population.F)
    history, marked = np.empty((0, len(ideal))), np.zeros(len(ideal), np.int64)
    table = None
    while run.continues(population):
        children = run.breed(population, distinct_pairs(run.stream, run.size))
        union = population + children
        ideal = np.minimum(ideal, minima(union.F))
        history = np.concatenate((history, maxima(population.F)[None]))[-record:]
        if len(history) == record:
            update_upper_bounds(upper, marked, ideal, history, alpha, epsilon)
        Y, table = rescale(union.F, ideal, upper - ideal), empty_table(run.size, len(union), table)
        population = union[survivors(Y, reciprocals, run.size, table)]
    return population


@kernel
def distinct_pairs(stream: Stream, size: int) -> Ints:
    """`size` random parents, each pair of them two different members."""
    parents = np.empty(size, np.int64)
    for i in range(size):
        parents[i] = other_than(stream, size, parents[i - 1]) if i % 2 else below(stream, size)
    return parents


@kernel
def update_upper_bounds(
    upper: Floats, marked: Ints, ideal: Floats, history: Floats, alpha: float, epsilon: float
) -> None:
    """Move `upper` in place. `marked` counts the generations until each bound may shrink again."""
    record, latest = len(history), history[-1]
    for m in range(len(upper)):
        variance = _variance(history, m)
        if variance > alpha:
            upper.fill(latest.max())
            return
        if abs(upper[m] - ideal[m]) < epsilon:
            upper[m], marked[m] = upper.max(), record
        elif latest[m] > upper[m]:
            upper[m], marked[m] = 2 * latest[m] - upper[m], record
        elif variance == 0 and marked[m] == 0:
            upper[m], marked[m] = (upper[m] + latest[m]) / 2, record
        marked[m] = max(marked[m] - 1, 0)


@kernel
def _variance(history: Floats, m: int) -> float:
    """Of column m. Measuring from its first value makes a constant column's exactly 0."""
    total = squares = 0.0
    for row in range(len(history)):
        step = history[row, m] - history[0, m]
        total += step
        squares += step * step
    return (squares - total * total / len(history)) / len(history)


def survivors(Y: Floats, reciprocals: Floats, size: int, table: Table) -> Ints:
    """The best `size` rows by R2 rank. Length settles ties, at each weight and within a rank."""
    shortest_first = ascending(lengths(Y))
    fill_weighted_maxima(as_columns(Y.take(shortest_first, axis=0)), reciprocals, table)
    return shortest_first[best_by_r2_rank(table, len(Y), size)]


@kernel
def best_by_r2_rank(table: Table, count: int, size: int) -> Ints:
    """A row's rank is its best place over the weights, each of which orders by max_m y_m / w_m."""
    awards, ranked = np.empty(count, np.int64), np.zeros(count, np.bool_)
    chosen, taken = np.empty(size, np.int64), 0
    while taken < size:
        award_next_place(table, awards)
        for i in range(count):
            if awards[i] > 0 and not ranked[i] and taken < size:
                chosen[taken], ranked[i] = i, True
                taken += 1
    return chosen
