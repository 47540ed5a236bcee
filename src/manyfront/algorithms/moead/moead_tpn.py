"""MOEA/D-TPN: MOEA/D with niche-guided mating, and a second phase for fronts that prove convex.

S. Jiang and S. Yang, "An improved multiobjective optimization evolutionary algorithm based on
decomposition for complex Pareto fronts", IEEE Transactions on Cybernetics 46(2):421-437, 2016.

The two phases are written from the paper's abstract, the PAEA paper's summary and a third party's
code. Assumed, and not checked against the paper: the form and constants of the niche scheme, the
neighbourhood size, and differential evolution as the crossover.

Where the weights are all intermediate or all extreme, as two layers in many objectives are, the
test for convexity is undefined and the first phase runs to the end. After a second phase the result
is the non-dominated part of both phases' populations: up to twice the population's size.
"""

import math
from functools import partial
from typing import Literal

import numpy as np

from manyfront.algorithms.moead.pools import (
    Holders,
    Pools,
    fill_tchebycheff,
    holders_of,
    pools_of,
    replace_some,
)
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Count, Positive, Share
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, below, coin, other_than, uniform
from manyfront.kernels.compilation import inner
from manyfront.kernels.dominance import non_dominated
from manyfront.kernels.normalisation import maxima, minima
from manyfront.kernels.scalarising import tchebycheff_by_columns
from manyfront.kernels.variation import Variation, clip, mutate, one_child
from manyfront.kernels.vectors import lower_to
from manyfront.kernels.weights import inverse, neighbourhoods, weight_vectors
from manyfront.problems.objective import Objective, evaluate

REPLACEMENTS = 2  # n_r
DIFFERENCE_WEIGHT = 0.5  # F of differential evolution


def moead_tpn(
    run: Run,
    *,
    neighbours: Count = 20,
    first_phase: Share = 0.7,
    niche_radius: Positive = 0.005,
    crossover: Literal["DE", "SBX"] = "DE",
) -> Population:
    """`first_phase` is that phase's share of the budget, `neighbours` the neighbourhood size T, and
    `niche_radius` the distance between objectives within which solutions share a niche. Under
    differential evolution `crossover_rate` is CR, the chance that a variable changes."""
    population = run.first_population()
    child = population[0]
    fixed = holders_of(population), niche_radius, crossover == "DE", child.X[0], child.F[0]
    evolve = partial(visit_subproblems, run.stream, run.variation, run.objective, *fixed)

    targets = weight_vectors(run.problem.objectives, run.size)
    pools, outsiders = decompose(targets, neighbours)
    ideal = minima(population.F)
    while run.evaluations < first_phase * run.budget and run.continues(population):
        evolve(pools, outsiders, ideal, True)

    if not (run.continues(population) and is_convex(targets, pools.neighbours, population.F)):
        while run.continues(population):
            evolve(pools, outsiders, ideal, True)
        return population

    # To maximise min w (nadir - f) is to minimise max w (f - nadir): Tchebycheff's form again.
    saved, nadir = population[:], maxima(population.F)
    pools, outsiders = decompose(1 - targets, neighbours)
    union = saved
    while run.continues(union):
        evolve(pools, outsiders, nadir, False)
        union = saved + population
    return union[non_dominated(union.F)]


def decompose(targets: Floats, neighbours: int) -> tuple[Pools, Ints]:
    """Subproblems whose optima lie along the targets, and who is outside each neighbourhood."""
    ranking = neighbourhoods(targets, len(targets))
    return pools_of(inverse(targets), ranking[:, :neighbours].copy()), ranking[
        :, neighbours:
    ].copy()


def is_convex(targets: Floats, neighbours: Ints, F: Floats) -> bool:
    """Whether solutions lie closer together at the intermediate weights than at the extreme."""
    intermediate = (targets * targets.shape[1]).prod(axis=1) >= 0.5
    if intermediate.all() or not intermediate.any():
        return False
    spacing = np.sqrt(((F[neighbours] - F[:, None]) ** 2).sum(axis=2)).sum(axis=1)
    return bool(spacing[intermediate].mean() < 0.9 * spacing[~intermediate].mean())


@inner
def visit_subproblems(
    stream: Stream,
    variation: Variation,
    objective: Objective,
    holders: Holders,
    niche_radius: float,
    uses_de: bool,
    x: Floats,
    f: Floats,
    pools: Pools,
    outsiders: Ints,
    reference: Floats,
    is_ideal: bool,
) -> None:
    """One generation. A crowded subproblem turns to the outsiders half of the time.

    The reference point follows the children only if it `is_ideal`.
    """
    X, F, value, offers, _ = holders
    fill_tchebycheff(F, reference, pools.weights, value)
    for i in range(len(X)):
        near = pools.neighbours[i]
        may_leave = outsiders.shape[1] >= 2 and coin(stream)
        leaves = may_leave and niche_count(F, i, near, niche_radius) >= len(near) / 2
        mates = outsiders[i] if leaves else near
        first = below(stream, len(mates))
        a, b = X[mates[first]], X[mates[other_than(stream, len(mates), first)]]
        if uses_de:
            differential_child(stream, variation, X[i], a, b, x)
        else:
            one_child(stream, variation, a, b, x)
        if evaluate(objective, x, f) > 0:
            continue
        if is_ideal and lower_to(reference, f):
            fill_tchebycheff(F, reference, pools.weights, value)
        pool = pools.everyone if leaves else near
        columns = pools.everyones_weights if leaves else pools.neighbours_weights[i]
        tchebycheff_by_columns(f, reference, columns, offers)
        if leaves:
            for j in near:
                offers[j] = np.inf
        replace_some(stream, holders, pool, x, f, REPLACEMENTS, False)


@inner
def niche_count(F: Floats, i: int, near: Ints, radius: float) -> float:
    """The sum of max(0, 1 - distance / radius) from solution i to its neighbours, itself too."""
    count = 0.0
    for j in near:
        square = 0.0
        for m in range(F.shape[1]):
            square += (F[i, m] - F[j, m]) ** 2
        count += max(0.0, 1 - math.sqrt(square) / radius)
    return count


@inner
def differential_child(
    stream: Stream, how: Variation, base: Floats, a: Floats, b: Floats, child: Floats
) -> None:
    """base + F (a - b), clipped to the bounds and then mutated."""
    for j in range(len(base)):
        child[j] = clip(how, j, base[j] + DIFFERENCE_WEIGHT * (a[j] - b[j]))
    if how.crossover_rate < 1:
        for j in range(len(base)):
            if uniform(stream) >= how.crossover_rate:
                child[j] = base[j]
    mutate(stream, how, child)
