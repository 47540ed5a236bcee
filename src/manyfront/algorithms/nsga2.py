"""NSGA-II: non-dominated sorting, then crowding distance.

K. Deb, A. Pratap, S. Agarwal and T. Meyarivan, "A fast and elitist multiobjective genetic
algorithm: NSGA-II", IEEE Transactions on Evolutionary Computation 6(2):182-197, 2002.

An objective that is constant over a front adds nothing to its members' distances.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.crowding import crowding_distances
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
