"""MSOPS: solutions are ordered by their places in many single-objective rankings.

E. J. Hughes, "Multiple single objective Pareto sampling", Proceedings of the IEEE Congress on
Evolutionary Computation, 4:2678-2684, 2003.

Written from secondary descriptions, chiefly the Optimization Template Library's code. Each target
ranks twice, by weighted min-max and by vector angle distance scaling (VADS), on objectives measured
from the least values of parents and children. Equal scores go to the shorter vector. Parents come
from binary tournaments on the same order, and SBX replaces the paper's differential evolution.
"""

from typing import Annotated

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Range
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.compilation import kernel
from manyfront.kernels.mating import tournament
from manyfront.kernels.normalisation import directions, minima, translate
from manyfront.kernels.pairwise import as_columns, dot_products
from manyfront.kernels.placings import (
    CEILING,
    Table,
    award_next_place,
    empty_table,
    fill_block_minima,
    fill_weighted_maxima,
    lengths,
)
from manyfront.kernels.vectors import ascending, first_numbers, length
from manyfront.kernels.weights import ZERO_WEIGHT, weight_vectors
from manyfront.limits import LIMITS

VADS_POWER = 100  # q
Targets = Annotated[int, Range(1, LIMITS["population"])]


def msops(run: Run, *, targets: Targets | None = None) -> Population:
    """`targets` is the number of evenly spread target vectors; by default, one a member."""
    vectors = directions(weight_vectors(run.problem.objectives, targets or run.size))
    place = np.arange(run.size, dtype=float)  # the population is kept in order, best first
    population = run.first_population()
    table = empty_table(2 * len(vectors), run.size)
    population = population[best_in_order(population.F, vectors, run.size, table)]
    while run.continues(population):
        union = population + run.breed(population, tournament(run.stream, run.size, place))
        table = empty_table(2 * len(vectors), len(union), table)
        population = union[best_in_order(union.F, vectors, run.size, table)]
    return population


def best_in_order(F: Floats, targets: Floats, size: int, table: Table) -> Ints:
    """The best `size` rows, best first, for these targets of length 1."""
    Y = translate(F, minima(F))
    shortest_first = ascending(lengths(Y))
    reciprocals = 1 / np.maximum(targets, ZERO_WEIGHT)
    fill_scores(Y.take(shortest_first, axis=0), targets, reciprocals, table)
    return shortest_first[order_by_places(table, len(F), size)]


@kernel
def fill_scores(Y: Floats, targets: Floats, reciprocals: Floats, table: Table) -> None:
    """A row of min-max scores for each target, then a row that orders as VADS does for each.

    VADS is |y| / cos^q, which overflows. -cos / |y|^(1/q) has the same order, and is the target's
    product with -y / |y|^(1 + 1/q).
    """
    columns = as_columns(Y)
    fill_weighted_maxima(columns, reciprocals, table)
    for i in range(len(Y)):
        divisor = length(Y[i]) ** (1 + 1 / VADS_POWER)
        for m in range(len(columns)):
            columns[m, i] = -Y[i, m] / divisor if divisor > 0 else -CEILING
    for k in range(len(targets)):
        dot_products(columns, targets[k], table.scores[len(targets) + k])
        fill_block_minima(table, len(targets) + k)


@kernel
def order_by_places(table: Table, count: int, size: int) -> Ints:
    """The best `size` of `count` points: most first places, then most second places, and so on.

    That is the lexicographic order of their sorted ranks. Places are counted only until those
    points are told apart, from each other and from the rest.
    """
    order, awards = first_numbers(count), np.empty(count, np.int64)
    tied = np.ones(count + 1, np.bool_)  # whether order[i] is so far level with order[i - 1]
    tied[0] = tied[count] = False
    for _ in range(count):
        award_next_place(table, awards)
        for i in range(1, count):  # an insertion sort of each run of ties
            while tied[i] and awards[order[i]] > awards[order[i - 1]]:
                order[i], order[i - 1] = order[i - 1], order[i]
                i -= 1
        settled = True
        for i in range(1, count):
            tied[i] &= awards[order[i]] == awards[order[i - 1]]
            settled &= i > size or not tied[i]
        if settled:
            break
    return order[:size]
