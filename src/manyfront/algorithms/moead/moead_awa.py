"""MOEA/D-AWA: MOEA/D that, late in the run, moves weights from crowded parts to sparse ones.

Y. Qi, X. Ma, F. Liu, L. Jiao, J. Sun and J. Wu, "MOEA/D with adaptive weight adjustment",
Evolutionary Computation 22(2):231-264, 2014.

Written from secondary descriptions, with PlatEMO's settings. The elite holds no duplicates, and no
more subproblems are removed than it can replace. A solution that has not improved counts as having
gained 0, even where the ideal point's move makes it look worse.
"""

import math
from typing import NamedTuple

import numpy as np

from manyfront.algorithms.moead.pools import (
    NEIGHBOURLY,
    Holders,
    Pools,
    fill_tchebycheff,
    holders_of,
    pools_of,
    replace_some,
)
from manyfront.algorithms.moead.sparsity import (
    Crowd,
    empty_crowd,
    exchange,
    join,
    leave,
    most_crowded,
)
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Count, Share
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, below, other_than, uniform
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import dominating, no_better_than, no_worse_than
from manyfront.kernels.lanes import WIDTH, lowest_bit
from manyfront.kernels.normalisation import directions, minima
from manyfront.kernels.pairwise import argmin, as_columns, blank
from manyfront.kernels.scalarising import tchebycheff_by_columns
from manyfront.kernels.variation import Variation, one_child
from manyfront.kernels.vectors import copy_into, lower_to
from manyfront.kernels.weights import inverse, neighbourhoods, weight_vectors
from manyfront.problems.objective import Objective, evaluate

# An iteration serves a fifth of the subproblems, and a generation here is five iterations.
ITERATIONS = 5
UTILITY_PERIOD = 10  # generations
ADJUSTMENT_PERIOD = 20  # generations: wag = 100 iterations
CONTESTANTS = 10


class Elite(NamedTuple):
    """The external population EP: non-dominated, and thinned to `capacity` after each iteration."""

    capacity: int
    X: Floats
    crowd: Crowd
    size: Ints  # one number
    slots: Ints  # from `size` on, the empty ones


def moead_awa(
    run: Run, *, neighbours: Count | None = None, start: Share = 0.8, moved: Share = 0.05
) -> Population:
    """Once the share `start` of the budget is spent, each adjustment replaces the share `moved` of
    the subproblems. `neighbours` is T: by default a tenth of the population, and at least 2."""
    size, M = run.size, run.problem.objectives
    neighbours = neighbours or max(2, math.ceil(size / 10))
    population = run.first_population()
    ideal, targets = minima(population.F), weight_vectors(M, size)
    weights, on_axis = inverse(targets), targets.max(axis=1) == 1
    pools, holders = pools_of(weights, neighbourhoods(weights, neighbours)), holders_of(population)
    utility, earlier = np.ones(size), population.F.copy()
    batch = max(size // ITERATIONS, int(on_axis.sum()) + 1)
    nursery = population[np.zeros(ITERATIONS * batch, np.int64)]
    elite = empty_elite(population, math.ceil(1.5 * size), max(batch, size))
    generation = 0
    while run.continues(population, cost=1):
        generation += 1
        left = run.budget - run.evaluations
        children = nursery.X[:left], nursery.F[:left]
        effort = batch, np.flatnonzero(on_axis), utility
        evolve(run.stream, run.variation, run.objective, pools, holders, ideal, *effort, *children)
        if generation % UTILITY_PERIOD == 0:
            update_utility(utility, weights, ideal, earlier, population.F)
        if run.evaluations < start * run.budget:
            continue
        if elite.size[0] == 0:
            update_elite(elite, population.X, population.F, size)
        update_elite(elite, *children, batch)
        if generation % ADJUSTMENT_PERIOD == 0:
            new = adjust_weights(population, weights, ideal, elite, math.ceil(moved * size))
            utility[new], on_axis[new], earlier[new] = 1.0, False, population.F[new]
            pools = pools_of(weights, neighbourhoods(weights, neighbours))
    return population


@inner
def evolve(
    stream: Stream,
    variation: Variation,
    objective: Objective,
    pools: Pools,
    holders: Holders,
    ideal: Floats,
    batch: int,
    axes: Ints,
    utility: Floats,
    children_X: Floats,
    children_F: Floats,
) -> None:
    """Iterations of `batch` children: one for each axis, and the rest by tournaments on utility."""
    limit = -(-len(utility) // 100)  # n_r
    fill_tchebycheff(holders.F, ideal, pools.weights, holders.value)
    for child in range(len(children_X)):
        turn = child % batch
        i = axes[turn] if turn < len(axes) else _most_useful(stream, utility)
        if uniform(stream) < NEIGHBOURLY:
            pool, columns = pools.neighbours[i], pools.neighbours_weights[i]
        else:
            pool, columns = pools.everyone, pools.everyones_weights
        first = below(stream, len(pool))
        second = other_than(stream, len(pool), first)
        x, f = children_X[child], children_F[child]
        one_child(stream, variation, holders.X[pool[first]], holders.X[pool[second]], x)
        if evaluate(objective, x, f) > 0:
            copy_into(x, holders.X[i])  # lest the elite be offered an infeasible child
            copy_into(f, holders.F[i])
            continue
        if lower_to(ideal, f):
            fill_tchebycheff(holders.F, ideal, pools.weights, holders.value)
        tchebycheff_by_columns(f, ideal, columns, holders.offers)
        replace_some(stream, holders, pool, x, f, limit, True)


@inner
def _most_useful(stream: Stream, utility: Floats) -> int:
    winner = below(stream, len(utility))
    for _ in range(CONTESTANTS - 1):
        rival = below(stream, len(utility))
        winner = rival if utility[rival] > utility[winner] else winner
    return winner


def update_utility(
    utility: Floats, weights: Floats, ideal: Floats, earlier: Floats, F: Floats
) -> None:
    """A subproblem's utility decays unless it has gained 0.1% since `earlier`, which becomes F."""
    old, new = (((rows - ideal) * weights).max(axis=1) for rows in (earlier, F))
    gain = np.divide(old - new, old, out=np.zeros(len(F)), where=old > new)
    utility[:] = np.where(gain > 0.001, 1.0, (0.95 + 50 * gain) * utility)
    earlier[:] = F


def empty_elite(like: Population, capacity: int, newcomers: int) -> Elite:
    slots, M = capacity + newcomers, like.F.shape[1]
    X, crowd = np.empty((slots, like.X.shape[1])), empty_crowd(M, slots, min(M, capacity))
    return Elite(capacity, X, crowd, np.zeros(1, np.int64), np.arange(slots))


@inner
def update_elite(elite: Elite, X: Floats, F: Floats, batch: int) -> None:
    """Merge in each batch of solutions, keep the non-dominated, and drop the most crowded."""
    for first in range(0, len(F), batch):
        for i in range(first, min(first + batch, len(F))):
            _offer(elite, X[i], F[i])
        while elite.size[0] > elite.capacity:
            _expel(elite, most_crowded(elite.crowd))


@inner
def _offer(elite: Elite, x: Floats, f: Floats) -> None:
    columns = elite.crowd.columns
    for start in range(0, columns.shape[1], WIDTH):
        if no_worse_than(columns, start, f):
            return
    for start in range(0, columns.shape[1], WIDTH):
        beaten = no_better_than(columns, start, f)
        while beaten:
            _expel(elite, start + lowest_bit(beaten))
            beaten &= beaten - 1
    slot = elite.slots[elite.size[0]]
    elite.size[0] += 1
    copy_into(elite.X[slot], x)
    join(elite.crowd, slot, f)


@inner
def _expel(elite: Elite, slot: int) -> None:
    leave(elite.crowd, slot)
    elite.size[0] -= 1
    elite.slots[elite.size[0]] = slot


def adjust_weights(
    population: Population, weights: Floats, ideal: Floats, elite: Elite, count: int
) -> Ints:
    """Give up to `count` overcrowded subproblems to the sparsest of the elite. Says which."""
    union = population + _members(elite)
    best = union[best_for_each(weights, as_columns(union.F - ideal))]
    population.X[:], population.F[:] = best.X, best.F
    _expel_dominated(elite, as_columns(population.F))
    candidates = _members(elite)
    removed, added = exchange(population.F, candidates.F, count)
    population.X[removed], population.F[removed] = candidates.X[added], candidates.F[added]
    weights[removed] = inverse(directions(population.F[removed] - ideal))
    return removed


def _members(elite: Elite) -> Population:
    occupied = ~np.isnan(elite.crowd.level[: len(elite.X)])
    return Population(elite.X, elite.crowd.F)[occupied]


@kernel
def best_for_each(weights: Floats, translated: Floats) -> Ints:
    """For each weight, the first column of least Tchebycheff value."""
    best = np.empty(len(weights), np.int64)
    values, origin = blank(1, translated.shape[1])[0], np.zeros(weights.shape[1])
    for i in range(len(weights)):
        tchebycheff_by_columns(weights[i], origin, translated, values)  # w y = y w
        best[i] = argmin(values)
    return best


@inner
def _expel_dominated(elite: Elite, columns: Floats) -> None:
    for slot in range(len(elite.X)):
        for start in range(0, columns.shape[1], WIDTH):
            occupied = not math.isnan(elite.crowd.level[slot])
            if occupied and dominating(columns, start, elite.crowd.F[slot]):
                _expel(elite, slot)
