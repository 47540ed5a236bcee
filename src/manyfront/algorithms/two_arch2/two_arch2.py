"""Two_Arch2: one archive for convergence, one for diversity, and crossover between them.

H. Wang, L. Jiao and X. Yao, "Two_Arch2: an improved two-archive algorithm for many-objective
optimization", IEEE Transactions on Evolutionary Computation 19(4):524-541, 2015.

As in the authors' code, a generation has 2N children by crossover alone and N by mutation alone,
and neither archive holds a point twice. The last generation is cut to fit the budget.
"""

import numpy as np

from manyfront.algorithms.two_arch2.diversity import most_diverse
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Count, Positive
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import integers
from manyfront.kernels.duplicates import distinct
from manyfront.kernels.epsilon_fitness import fittest
from manyfront.kernels.mating import dominance_tournament
from manyfront.kernels.variation import offspring

KAPPA = 0.05  # eq. (2)


def two_arch2(run: Run, *, archive: Count | None = None, p: Positive | None = None) -> Population:
    """`archive` is the size of the convergence archive, by default N. The diversity archive, which
    is the result, measures distances in the L_p norm, by default with p = 1 / M."""
    archive, p = archive or run.size, p or 1 / run.problem.objectives
    first = run.first_population()
    converged = first[most_converged(first.F, archive)]
    diverse = first[most_diverse(first.F, run.size, p)]
    while run.continues(diverse):
        children = run.evaluate(reproduce(run, converged, diverse)).feasible_only()
        converged, diverse = converged + children, diverse + children
        converged = converged[most_converged(converged.F, archive)]
        diverse = diverse[most_diverse(diverse.F, run.size, p)]
    return diverse


def reproduce(run: Run, converged: Population, diverse: Population) -> Floats:
    """N pairs, with a parent from each archive, are crossed; N of the converged are mutated."""
    pairs = np.empty((run.size, 2), np.int64)
    pairs[:, 0] = dominance_tournament(run.stream, run.size, converged.F)
    pairs[:, 1] = integers(run.stream, len(diverse), run.size) + len(converged)
    singles = integers(run.stream, len(converged), run.size)
    X, how = np.concatenate((converged.X, diverse.X)), run.variation
    crossed = offspring(run.stream, how._replace(mutation_rate=0.0), X, pairs.ravel())
    mutants = offspring(run.stream, how._replace(crossover_rate=0.0), X, singles)
    return np.concatenate((crossed, mutants))


def most_converged(F: Floats, size: int) -> Ints:
    """Algorithm 2, which is IBEA's selection."""
    members = distinct(F)
    return members[fittest(F.take(members, axis=0), size, KAPPA)[0]]
