"""NSGA-II: non-dominated sorting, then crowding distance.

K. Deb, A. Pratap, S. Agarwal and T. Meyarivan, "A fast and elitist multiobjective genetic
algorithm: NSGA-II", IEEE Transactions on Evolutionary Computation 6(2):182-197, 2002.

An objective that is constant over a front adds nothing to its members' distances.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.compilation import kernel
from manyfront.kernels.dominance import front_numbers
from manyfront.kernels.mating import tournament


def nsga2(run: Run) -> Population:
    """Both mating and survival prefer the earlier front, and then the less crowded."""
    population = run.first_population()
    chosen, front, crowding = survivors(population.F, run.size)
    population = population[chosen]
    while run.continues(population):
        parents = tournament(run.stream, run.size, front, -crowding)
        union = population + run.breed(population, parents)
        chosen, front, crowding = survivors(union.F, run.size)
        population = union[chosen]
    return population


def survivors(F: Floats, size: int) -> tuple[Ints, Floats, Floats]:
    """The `size` best, with their front numbers and crowding distances."""
    front = front_numbers(F, size)
    crowding = crowding_distances(F, front, np.argsort(F.T.copy(), kind="stable"))
    chosen = np.lexsort((-crowding, front))[:size]
    return chosen, front[chosen].astype(float), crowding[chosen]


@kernel
def crowding_distances(F: Floats, front: Ints, orders: Ints) -> Floats:
    """The sum over objectives of the gap between a point's two neighbours in its front, as a share
    of that front's range; infinite at either end. Row m of `orders` sorts F by objective m."""
    crowding = np.zeros(len(F))
    previous = np.empty(len(F), np.int64)
    lowest, highest = np.empty(len(F) + 1, np.int64), np.empty(len(F) + 1, np.int64)
    for m in range(len(orders)):
        lowest.fill(-1)
        for p in orders[m]:
            if lowest[front[p]] < 0:
                lowest[front[p]] = highest[front[p]] = p
            previous[p], highest[front[p]] = highest[front[p]], p
        for p in range(len(F)):
            low, high = lowest[front[p]], highest[front[p]]
            span = F[high, m] - F[low, m]
            if span > 0:
                gap = (F[p, m] - F[previous[p], m]) / span
                crowding[p] += np.inf if p in (low, high) else gap
                crowding[previous[p]] += gap
    return crowding
