"""RVEA: one solution for each reference vector, by a distance that the angle penalises ever more.

R. Cheng, Y. Jin, M. Olhofer and B. Sendhoff, "A reference vector guided evolutionary algorithm for
many-objective optimization", IEEE Transactions on Evolutionary Computation 20(5):773-791, 2016.

A vector that no solution is nearest to keeps none, so the population may be smaller than N. One
that has only infeasible solutions keeps the least violating, to breed from (section VII).
"""

from manyfront.algorithms.rvea.vectors import (
    adapted,
    elites,
    next_multiple,
    spacing_of,
    uniform_vectors,
)
from manyfront.engine.parameters import NonNegative, Positive
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import integers


def rvea(run: Run, *, alpha: NonNegative = 2.0, frequency: Positive = 0.1) -> Population:
    """The penalty grows as the share of the budget spent, to the power `alpha`. The vectors adapt
    after the first generation, and whenever a further share `frequency` (f_r) has been spent."""
    vectors = uniform = uniform_vectors(run.problem.objectives, run.size)
    spacing, due = spacing_of(vectors), 0.0
    population = run.first_population(keep_infeasible=True)
    while run.continues(usable(population)):
        progress = run.evaluations / run.budget
        parents = integers(run.stream, len(population), run.size)
        union = population + run.breed(population, parents, keep_infeasible=True)
        population = union[elites(union.F, union.violation, vectors, spacing, progress**alpha)]
        if progress >= due:
            vectors = adapted(uniform, population.F, vectors)
            spacing, due = spacing_of(vectors), next_multiple(progress, frequency)
    return usable(population)


def usable(population: Population) -> Population:
    """The feasible solutions, if there are any."""
    feasible = population.feasible_only()
    return feasible if len(feasible) else population
