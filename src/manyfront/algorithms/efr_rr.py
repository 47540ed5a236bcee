"""EFR-RR: ensemble fitness ranking, in which a solution competes only at its nearest weights.

Y. Yuan, H. Xu, B. Wang, B. Zhang and X. Yao, "Balancing convergence and diversity in
decomposition-based many-objective optimizers", IEEE Transactions on Evolutionary Computation
20(2):180-198, 2016.

Written from a secondary description, PlatEMO's code. Parents are drawn at random. Where the
extreme points give no usable plane, the largest values stand in for its intercepts.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Count
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import integers, permutation
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.normalisation import (
    directions,
    extreme_points,
    intercepts,
    maxima,
    minima,
    rescale,
    translate,
)
from manyfront.kernels.pairwise import argmax, as_columns, blank, dot_products
from manyfront.kernels.weights import ZERO_WEIGHT, weight_vectors


def efr_rr(run: Run, *, nearest: Count = 2) -> Population:
    """`nearest` is the paper's K: how many weights may rank a solution."""
    weights = weight_vectors(run.problem.objectives, run.size)
    lines, reciprocals = as_columns(directions(weights)), 1 / np.maximum(weights, ZERO_WEIGHT)
    population = run.first_population()
    ideal, nadir = minima(population.F), maxima(population.F)
    while run.continues(population):
        children = run.breed(population, integers(run.stream, run.size, run.size))
        union = population + children
        ideal = np.minimum(ideal, minima(union.F))
        extremes = extreme_points(rescale(union.F, ideal, nadir - ideal))
        span = intercepts(translate(union.F, ideal), extremes)
        nadir = ideal + span
        Y = rescale(union.F, ideal, span)
        rank = restricted_ranks(Y, lines, reciprocals, min(nearest, run.size))
        shuffled = permutation(run.stream, len(union))  # chance divides the last rank
        population = union[shuffled[np.argsort(rank[shuffled], kind="stable")[: run.size]]]
    return population


@kernel
def restricted_ranks(Y: Floats, lines: Floats, reciprocals: Floats, nearest: int) -> Ints:
    """Each point's best place, from 0, among those that share one of its `nearest` weights."""
    line, value = np.empty(len(Y) * nearest, np.int64), np.empty(len(Y) * nearest)
    _enter_nearest_lists(Y, lines, reciprocals, blank(1, len(reciprocals))[0], line, value)
    place = places_in_lists(line, value, len(reciprocals))
    rank = np.full(len(Y), len(Y))
    for i in range(len(Y)):
        for entry in range(i * nearest, (i + 1) * nearest):
            rank[i] = min(rank[i], place[entry])
    return rank


@inner
def _enter_nearest_lists(
    Y: Floats, lines: Floats, reciprocals: Floats, along: Floats, line: Ints, value: Floats
) -> None:
    """Each point's entries: its nearest weights, and its Tchebycheff values max_m y_m / w_m."""
    nearest = len(line) // len(Y)
    for i in range(len(Y)):
        dot_products(lines, Y[i], along)  # the nearest line has the longest projection
        for entry in range(i * nearest, (i + 1) * nearest):
            k = max(argmax(along), 0)  # there is none if scaling made an objective infinite
            along[k] = np.nan
            largest = 0.0
            for m in range(Y.shape[1]):
                largest = max(largest, Y[i, m] * reciprocals[k, m])
            line[entry], value[entry] = k, largest


@kernel
def places_in_lists(line: Ints, value: Floats, line_count: int) -> Ints:
    """How many entries on the same line come before each: by value, and then by index."""
    place = np.zeros(len(line), np.int64)
    latest, previous = np.full(line_count, -1), np.empty(len(line), np.int64)
    for entry in range(len(line)):
        other = previous[entry] = latest[line[entry]]
        latest[line[entry]] = entry
        while other >= 0:
            place[other if value[entry] < value[other] else entry] += 1
            other = previous[other]
    return place
