"""theta-DEA: clusters around reference lines, each ranked by its line's penalised distance.

Y. Yuan, H. Xu, B. Wang and X. Yao, "A new dominance relation-based evolutionary algorithm for
many-objective optimization", IEEE Transactions on Evolutionary Computation 20(1):16-37, 2016.

Where the extreme points fix no plane, or it meets an axis at or below the ideal point, each
objective is scaled by its largest value in the first front instead.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import NonNegative
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, integers, permutation
from manyfront.kernels.compilation import kernel
from manyfront.kernels.dominance import front_numbers
from manyfront.kernels.neighbours import nearest
from manyfront.kernels.normalisation import (
    directions,
    extreme_points,
    maxima,
    minima,
    plane_through,
    rescale,
    translate,
)
from manyfront.kernels.scalarising import pbi
from manyfront.kernels.weights import weight_vectors

AXIS_THETA = 1e6  # holds a solution on each axis, where the extreme points are sought
LEAST_SPAN = 1e-100  # of an objective's range, so that no scaled value overflows


def theta_dea(run: Run, *, theta: NonNegative = 5.0, normalise: bool = True) -> Population:
    """`theta` penalises the distance from a line. Without `normalise` objectives are only shifted
    to the ideal point, and the axes take the same `theta` as the other lines."""
    lines = directions(weight_vectors(run.problem.objectives, run.size))
    thetas = np.where(normalise & (np.count_nonzero(lines, axis=1) == 1), AXIS_THETA, theta)
    population = run.first_population()
    ideal, nadir, extremes = minima(population.F), maxima(population.F), population.F[:0]
    while run.continues(population):
        union = population + run.breed(population, integers(run.stream, len(population), run.size))
        front = front_numbers(union.F, run.size)
        members = np.flatnonzero(front < len(union))
        F = union.F.take(members, axis=0)
        ideal, span = np.minimum(ideal, minima(F)), np.ones(len(ideal))
        if normalise:
            extremes, span = find_scale(F[front[members] == 0], extremes, ideal, nadir - ideal)
            span = np.maximum(span, LEAST_SPAN * (maxima(F) - ideal))
            nadir = ideal + span
        chosen = survivors(run.stream, rescale(F, ideal, span), lines, thetas, run.size)
        population = union[members[chosen]]
    return population


def find_scale(
    front: Floats, extremes: Floats, ideal: Floats, last_span: Floats
) -> tuple[Floats, Floats]:
    """The extreme points so far, judged at the last scale, and their plane's intercepts."""
    rivals = np.concatenate((extremes, front))
    rows = extreme_points(rescale(rivals, ideal, last_span))
    normal = plane_through(translate(rivals, ideal), rows)
    return rivals[rows], 1 / normal if normal.min() > 1e-300 else maxima(front) - ideal


def survivors(stream: Stream, Y: Floats, lines: Floats, thetas: Floats, size: int) -> Ints:
    """Every cluster's best, then every second best, and so on; of the last level, random ones."""
    cluster, _ = nearest(directions(Y), lines, False)
    order = penalised_distances(Y, lines, thetas, cluster).argsort(kind="stable")
    level, shuffled = levels(cluster, order, len(lines)), permutation(stream, len(Y))
    return shuffled[level[shuffled].argsort(kind="stable")[:size]]


@kernel
def penalised_distances(Y: Floats, lines: Floats, thetas: Floats, cluster: Ints) -> Floats:
    """d1 + theta d2, the distances along and from each point's own line."""
    origin, distance = np.zeros(Y.shape[1]), np.empty(len(Y))
    for p in range(len(Y)):
        distance[p] = pbi(Y[p], origin, lines[cluster[p]], thetas[cluster[p]])
    return distance


@kernel
def levels(cluster: Ints, order: Ints, cluster_count: int) -> Ints:
    """For each point, how many of its cluster come before it in `order`."""
    seen, level = np.zeros(cluster_count, np.int64), np.empty(len(order), np.int64)
    for p in order:
        level[p] = seen[cluster[p]]
        seen[cluster[p]] += 1
    return level
