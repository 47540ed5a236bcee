"""MOEA/D-ACD: MOEA/D whose subproblems admit only a cone about their weight, of adaptive width.

L. Wang, Q. Zhang, A. Zhou, M. Gong and L. Jiao, "Constrained subproblems in a decomposition-based
multiobjective evolutionary algorithm", IEEE Transactions on Evolutionary Computation, 2015.

It follows the first author's code for three or more objectives, with PBI. The ideal point itself
has no direction, and counts as inside every cone.
"""

import math
from typing import NamedTuple

import numpy as np

from manyfront.algorithms.moead.pools import (
    NEIGHBOURLY,
    Holders,
    Pools,
    holders_of,
    pools_of,
    replace_some,
)
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Count, NonNegative
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, below, permutation, uniform
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.normalisation import directions, minima
from manyfront.kernels.scalarising import pbi, pbi_by_columns
from manyfront.kernels.variation import Variation, two_children
from manyfront.kernels.vectors import copy_into, lower_to
from manyfront.kernels.weights import neighbourhoods, weight_vectors
from manyfront.problems.objective import Objective, evaluate

REPLACEMENTS = 2  # n_r


class Cones(NamedTuple):
    """The constrained subproblems: PBI inside a cone from the ideal point, infinite outside."""

    ideal: Floats
    theta: float
    opening: Floats  # the full angle
    narrowest: Floats
    widest: Floats
    edge: Floats  # the cosine of half the opening


def moead_acd(run: Run, *, theta: NonNegative = 5.0, neighbours: Count | None = None) -> Population:
    """`theta` is PBI's penalty, and `neighbours` the neighbourhood size T: by default a tenth of
    the population, and at least 2."""
    population = run.first_population()
    pools, cones = constrain(population.F, theta, neighbours or max(2, run.size // 10))
    holders, twins = holders_of(population), population[[0, 0]]
    while run.continues(population, cost=2):
        order = permutation(run.stream, run.size)[: (run.budget - run.evaluations) // 2]
        visit_subproblems(
            run.stream, run.variation, run.objective, pools, cones, holders, order, twins.X, twins.F
        )
        adapt_cones(cones, pools.weights, population.F)
    return population


def constrain(F: Floats, theta: float, neighbours: int) -> tuple[Pools, Cones]:
    """A cone opens between the angle to the nearest weight and twice that to the furthest axis."""
    weights = weight_vectors(F.shape[1], len(F))
    nearest, units = neighbourhoods(weights, max(2, neighbours)), directions(weights)
    to_nearest = (units * units[nearest[:, 1]]).sum(axis=1)
    narrowest = np.array([math.acos(min(1.0, c)) for c in to_nearest])
    widest = np.array([2 * math.acos(c) for c in units.min(axis=1)])
    edge = np.array([math.cos(angle / 2) for angle in narrowest])
    cones = Cones(minima(F), theta, narrowest.copy(), narrowest, widest, edge)
    return pools_of(units, nearest[:, :neighbours].copy()), cones


@inner
def visit_subproblems(
    stream: Stream,
    variation: Variation,
    objective: Objective,
    pools: Pools,
    cones: Cones,
    holders: Holders,
    order: Ints,
    twins_X: Floats,
    twins_F: Floats,
) -> None:
    """Each subproblem crosses its solution with one of its pool, and offers both children."""
    outdated = True
    for i in order:
        if uniform(stream) < NEIGHBOURLY:
            pool, columns = pools.neighbours[i], pools.neighbours_weights[i]
        else:
            pool, columns = pools.everyone, pools.everyones_weights
        mate = pool[below(stream, len(pool))]
        two_children(stream, variation, holders.X[mate], holders.X[i], twins_X[0], twins_X[1])
        feasible = 0  # each takes the first free row, so an infeasible first twin is overwritten
        for twin in range(2):
            if evaluate(objective, twins_X[twin], twins_F[feasible]) == 0:
                copy_into(twins_X[feasible], twins_X[twin])
                outdated |= lower_to(cones.ideal, twins_F[feasible])
                feasible += 1
        if outdated:
            revalue(cones, pools.weights, holders)
            outdated = False
        for twin in range(feasible):
            make_offers(cones, pools.weights, holders, pool, columns, twins_F[twin])
            replace_some(stream, holders, pool, twins_X[twin], twins_F[twin], REPLACEMENTS, False)


@inner
def revalue(cones: Cones, units: Floats, holders: Holders) -> None:
    for j in range(len(units)):
        inside = _cosine(holders.F[j], cones.ideal, units[j]) >= cones.edge[j]
        value = pbi(holders.F[j], cones.ideal, units[j], cones.theta)
        holders.value[j] = value if inside else np.inf


@inner
def make_offers(
    cones: Cones, units: Floats, holders: Holders, pool: Ints, columns: Floats, f: Floats
) -> None:
    """The value of f to each member of the pool. Only a winning offer has its cone checked."""
    offers = holders.offers
    pbi_by_columns(f, cones.ideal, columns, cones.theta, offers)
    for k in range(len(pool)):
        j = pool[k]
        if offers[k] < holders.value[j] and _cosine(f, cones.ideal, units[j]) < cones.edge[j]:
            offers[k] = np.inf


@kernel
def adapt_cones(cones: Cones, units: Floats, F: Floats) -> None:
    """Narrow the cones whose solution strays more than the average, and widen the others."""
    angle = np.empty(len(F))
    mean = 0.0
    for j in range(len(F)):
        angle[j] = math.acos(_cosine(F[j], cones.ideal, units[j]))
        mean += angle[j] / len(F)
    for j in range(len(F)):
        step = cones.narrowest[j]
        if angle[j] > mean:
            cones.opening[j] = max(cones.opening[j] - step, step)
        elif angle[j] < mean:
            cones.opening[j] = min(cones.opening[j] + step, cones.widest[j])
        cones.edge[j] = math.cos(cones.opening[j] / 2)


@inner
def _cosine(f: Floats, ideal: Floats, unit: Floats) -> float:
    along = squares = 0.0
    for m in range(len(f)):
        along += (f[m] - ideal[m]) * unit[m]
        squares += (f[m] - ideal[m]) * (f[m] - ideal[m])
    return min(along / math.sqrt(squares), 1.0) if squares > 0 else 1.0
