"""MOEA/DD: a steady-state population, thinned by dominance, then by crowding, then by PBI.

K. Li, K. Deb, Q. Zhang and S. Kwong, "An evolutionary many-objective optimization algorithm based
on dominance and decomposition", IEEE Transactions on Evolutionary Computation 19(5):694-716, 2015.

The update is the paper's Algorithms 4 and 5. Mating follows the authors' code: parents come from
two inhabited regions, and both children are used. If only one region is inhabited, both come from
it. A solution keeps the region of its birth.

Constraints follow the paper's C-MOEA/DD (its Algorithms 7 and 8).
"""

from typing import Annotated, Literal

import numpy as np

from manyfront.algorithms.moead.levels import (
    Levels,
    arrive,
    depart,
)
from manyfront.algorithms.moead.pools import NEIGHBOURLY
from manyfront.algorithms.moead.regions import (
    Regions,
    Slots,
    any_resident,
    register,
    revalue,
    settle,
)
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Count, Formerly, NonNegative
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, below, other_than, permutation, uniform
from manyfront.kernels.compilation import inner
from manyfront.kernels.lanes import WIDTH, load, lowest_bit
from manyfront.kernels.pairwise import argmax, dot_products
from manyfront.kernels.scalarising import pbi
from manyfront.kernels.variation import Variation, two_children
from manyfront.kernels.vectors import copy_into, lower_to
from manyfront.kernels.weights import lattice_neighbourhoods, weight_vectors
from manyfront.problems.objective import Objective, evaluate


def moeadd(
    run: Run,
    *,
    theta: NonNegative = 5.0,
    neighbours: Count = 20,
    removal: Annotated[Literal["paper", "authors"], Formerly("authors")] = "paper",
) -> Population:
    """`theta` is PBI's penalty, and `neighbours` the neighbourhood size T.

    Where the last level has several members, line 18 of Algorithm 4 removes a crowded region's
    largest PBI value on any level. With `removal="authors"` it is the largest on the last level,
    as in their code.
    """
    population = run.first_population(keep_infeasible=True)
    weights = weight_vectors(run.problem.objectives, run.size)
    nearest = lattice_neighbourhoods(run.problem.objectives, run.size, neighbours)
    slots, regions, levels = settle(population, weights, theta, removal == "paper")
    twins = population[[0, 0]]
    state = slots, regions, levels, twins.X, twins.F, np.empty(2), np.empty(run.size, np.int64)
    while run.continues(population, cost=2):
        order = permutation(run.stream, run.size)[: (run.budget - run.evaluations) // 2]
        visit_regions(run.stream, run.variation, run.objective, order, nearest, *state)
        population = Population(slots.X, slots.F)[np.arange(run.size + 1) != slots.spare[0]]
    return population


@inner
def visit_regions(
    stream: Stream,
    variation: Variation,
    objective: Objective,
    order: Ints,
    neighbours: Ints,
    slots: Slots,
    regions: Regions,
    levels: Levels,
    twins_X: Floats,
    twins_F: Floats,
    violation: Floats,
    inhabited: Ints,
) -> None:
    """Each region breeds two children from its surroundings, which enter one after the other."""
    for r in order:
        a, b = choose_parents(stream, regions, neighbours[r], inhabited)
        if slots.infeasible[0] > 0:  # among the feasible alone, a tournament is a random draw
            c, d = choose_parents(stream, regions, neighbours[r], inhabited)
            a = b if slots.violation[b] < slots.violation[a] else a
            b = d if slots.violation[d] < slots.violation[c] else c
        two_children(stream, variation, slots.X[a], slots.X[b], twins_X[0], twins_X[1])
        moved = False
        for twin in range(2):
            violation[twin] = evaluate(objective, twins_X[twin], twins_F[twin])
            if violation[twin] < np.inf:
                moved |= lower_to(regions.ideal, twins_F[twin])
        if moved:
            revalue(slots, regions)
        for twin in range(2):
            if violation[twin] < np.inf:
                admit(slots, regions, levels, twins_X[twin], twins_F[twin], violation[twin])


@inner
def choose_parents(
    stream: Stream, regions: Regions, near: Ints, inhabited: Ints
) -> tuple[int, int]:
    """A resident each of two inhabited regions: near ones mostly, if there are two."""
    count = 0
    if uniform(stream) < NEIGHBOURLY:
        for r in near:
            inhabited[count] = r
            count += regions.crowd[r] > 0
    if count < 2:
        count = 0
        for r in range(len(inhabited)):
            inhabited[count] = r
            count += regions.crowd[r] > 0
    first = below(stream, count)
    second = other_than(stream, count, first)
    a = any_resident(stream, regions, inhabited[first])
    return a, any_resident(stream, regions, inhabited[second])


@inner
def admit(
    slots: Slots, regions: Regions, levels: Levels, x: Floats, f: Floats, violation: float
) -> None:
    """The child joins the population, and the least useful of them all leaves."""
    child = slots.spare[0]
    for m in range(len(f)):
        regions.translated[m] = f[m] - regions.ideal[m]
    dot_products(regions.columns, regions.translated, regions.along)
    slots.region[child] = home = max(argmax(regions.along), 0)
    slots.value[child] = pbi(f, regions.ideal, regions.units[home], regions.theta)
    copy_into(slots.X[child], x)
    copy_into(slots.F[child], f)
    slots.violation[child] = violation
    slots.infeasible[0] += violation > 0
    register(slots, regions, child, 1)
    arrive(levels, child, f)

    if slots.infeasible[0] > 0:
        loser = most_violating(slots, regions)
        slots.violation[loser] = 0.0
        slots.infeasible[0] -= 1
    else:
        loser = least_useful(slots, regions, levels)
    slots.spare[0] = loser
    register(slots, regions, loser, -1)
    depart(levels, loser)


@inner
def most_violating(slots: Slots, regions: Regions) -> int:
    """Of the infeasible who share their region, or of all of them if each is alone in its own."""
    worst, worst_shares = -1, False
    for i in range(len(slots.violation)):
        if slots.violation[i] > 0:
            shares = regions.crowd[slots.region[i]] > 1
            if worst < 0 or (shares, slots.violation[i]) > (worst_shares, slots.violation[worst]):
                worst, worst_shares = i, shares
    return worst


@inner
def least_useful(slots: Slots, regions: Regions, levels: Levels) -> int:
    """The worst resident of the most crowded region that reaches the last level.

    A solution that is alone in its region is spared: the most crowded region of all gives one up.
    """
    crowded, on_last_level = -1, 0
    if levels.last[0] > 0:
        last_level = levels.members[levels.last[0]]
        for word in range(len(last_level)):
            bits = last_level[word]
            while bits:
                r = slots.region[word * WIDTH + lowest_bit(bits)]
                bits &= bits - 1
                on_last_level += 1
                if regions.crowd[r] > 1 and (crowded < 0 or _more_crowded(regions, r, crowded)):
                    crowded = r
    by_level = crowded < 0 or on_last_level == 1 or not regions.whole
    if crowded < 0:
        crowded = _most_crowded(regions)
    return _worst_of(regions.residents[crowded], levels.level, by_level, slots.value)


@inner
def _more_crowded(regions: Regions, r: int, other: int) -> bool:
    if regions.crowd[r] != regions.crowd[other]:
        return regions.crowd[r] > regions.crowd[other]
    return regions.burden[r] > regions.burden[other]


@inner
def _most_crowded(regions: Regions) -> int:
    crowded = argmax(regions.crowd)
    most = regions.crowd[crowded]
    for start in range(0, len(regions.crowd), WIDTH):
        bits = load(regions.crowd, start) == most
        while bits:
            r = start + lowest_bit(bits)
            bits &= bits - 1
            if regions.burden[r] > regions.burden[crowded]:
                crowded = r
    return crowded


@inner
def _worst_of(residents: Ints, level: Ints, by_level: bool, value: Floats) -> int:
    """The one of largest value; `by_level`, among those on the worst level."""
    worst, highest = -1, (0, 0.0)
    for word in range(len(residents)):
        bits = residents[word]
        while bits:
            i = word * WIDTH + lowest_bit(bits)
            bits &= bits - 1
            standing = (level[i] if by_level else 0, value[i])
            if worst < 0 or standing > highest:
                worst, highest = i, standing
    return worst
