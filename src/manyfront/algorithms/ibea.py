"""IBEA: fitness from a binary quality indicator, here the additive epsilon indicator.

E. Zitzler and S. Künzli, "Indicator-based selection in multiobjective search", Parallel Problem
Solving from Nature VIII, LNCS 3242:832-842, 2004.

This is the adaptive form, which scales the objectives to their ranges in every generation.
"""

from typing import Annotated

from manyfront.engine.parameters import Range
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.epsilon_fitness import LEAST_KAPPA, fittest
from manyfront.kernels.mating import tournament


def ibea(run: Run, *, kappa: Annotated[float, Range(LEAST_KAPPA)] = 0.05) -> Population:
    """The smaller `kappa` is, the more a solution is judged by its strongest rival alone."""
    population = run.first_population()
    _, loss = fittest(population.F, run.size, kappa)
    while run.continues(population):
        union = population + run.breed(population, tournament(run.stream, run.size, loss))
        chosen, loss = fittest(union.F, run.size, kappa)
        population = union[chosen]
    return population
