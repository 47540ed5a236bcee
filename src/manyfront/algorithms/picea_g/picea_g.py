"""PICEA-g: solutions evolve beside goal vectors, and score by meeting goals that few others meet.

R. Wang, R. C. Purshouse and P. J. Fleming, "Preference-inspired coevolutionary algorithms for
many-objective optimization", IEEE Transactions on Evolutionary Computation 17(4):474-494, 2013.

New goals are drawn between the least objectives of parents and children and 1.2 times their ranges
beyond, so no bounds need to be known beforehand. Ties in fitness keep the older solution or goal.
"""

from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from manyfront.algorithms.picea_g.ranking import are_dominated, meet_goals, ranking
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Range
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, integers, points_in_box
from manyfront.kernels.normalisation import maxima, minima
from manyfront.kernels.pairwise import squared_distance_matrix
from manyfront.kernels.truncation import truncate

GOAL_REACH = 1.2
Goals = Annotated[int, Range(1, 1_000_000)]


def picea_g(run: Run, *, goals: Goals | None = None) -> Population:
    """`goals` is the number of goal vectors, 100 M unless given.

    The result is an archive of at most N non-dominated solutions, which has no part in the search.
    """
    goal_count = goals or 100 * run.problem.objectives
    population = run.first_population()
    targets = random_goals(run.stream, population.F, goal_count)
    archive = thinned(population, run.size)
    while run.continues(archive):
        children = run.breed(population, integers(run.stream, run.size, run.size))
        union = population + children
        targets = np.concatenate((targets, random_goals(run.stream, union.F, goal_count)))
        ranks, levels, best = ranking(union.F)
        fitness, met_by = meet_goals(levels, best, targets)
        population = union[fittest_solutions(are_dominated(ranks, best), fitness, run.size)]
        targets = targets.take(fittest_goals(met_by, len(union), goal_count), axis=0)
        archive = thinned(archive + children, run.size)
    return archive


def random_goals(stream: Stream, F: Floats, count: int) -> Floats:
    ideal = minima(F)
    return points_in_box(stream, ideal, ideal + GOAL_REACH * (maxima(F) - ideal), count)


def fittest_solutions(is_dominated: NDArray[np.bool_], fitness: Floats, size: int) -> Ints:
    """The non-dominated come first, and within each kind the fitter."""
    return np.lexsort((-fitness, is_dominated))[:size]


def fittest_goals(met_by: Ints, solutions: int, count: int) -> Ints:
    """A goal's fitness is 1 / (1 + (n - 1) / (2N - 1)), which falls as more solutions meet it. One
    that nobody meets is as unfit as one that everybody does."""
    crowd = np.where(met_by > 0, met_by, solutions).astype(np.min_scalar_type(solutions))
    return np.argsort(crowd, kind="stable")[:count]  # a radix sort, for so small a type


def thinned(solutions: Population, size: int) -> Population:
    """The non-dominated solutions, cut to `size` if they are more."""
    ranks, _, best = ranking(solutions.F)
    members = np.flatnonzero(~are_dominated(ranks, best))
    if len(members) > size:
        distances = squared_distance_matrix(solutions.F.take(members, axis=0))
        members = members[truncate(distances, np.arange(len(members)), size)]
    return solutions[members]
