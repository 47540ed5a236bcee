"""RVEA*: RVEA with a second set of vectors, redrawn until they point at the front.

R. Cheng, Y. Jin, M. Olhofer and B. Sendhoff, "A reference vector guided evolutionary algorithm for
many-objective optimization", IEEE Transactions on Evolutionary Computation 20(5):773-791, 2016,
section VI.

The population holds up to 2N solutions. As in the authors' code, the result is thinned to N.
"""

import numpy as np

from manyfront.algorithms.rvea.rvea import usable
from manyfront.algorithms.rvea.vectors import (
    adapted,
    elites,
    next_multiple,
    spacing_of,
    uniform_vectors,
)
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import NonNegative, Positive
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, integers, points_in_box
from manyfront.kernels.duplicates import distinct_front
from manyfront.kernels.neighbours import nearest
from manyfront.kernels.normalisation import directions, maxima, minima, translate
from manyfront.kernels.pairwise import squared_distance_matrix
from manyfront.kernels.truncation import truncate


def rvea_star(run: Run, *, alpha: NonNegative = 2.0, frequency: Positive = 0.1) -> Population:
    """`alpha` and `frequency` are RVEA's."""
    vectors = uniform = uniform_vectors(run.problem.objectives, run.size)
    extra, due = random_vectors(run.stream, np.ones(run.problem.objectives), len(uniform)), 0.0
    result = population = run.first_population(keep_infeasible=True)
    while run.continues(result):
        progress = run.evaluations / run.budget
        parents = integers(run.stream, len(population), run.size)
        union = population + run.breed(population, parents, keep_infeasible=True)
        union, both = without_dominated(union), np.concatenate((vectors, extra))
        chosen = elites(union.F, union.violation, both, spacing_of(both), progress**alpha)
        population = union[chosen]
        if progress >= due:
            vectors = adapted(uniform, population.F, vectors)
            due = next_multiple(progress, frequency)
        extra = regenerated(run.stream, extra, population.F)
        result = usable(population)
        result = result[thinned(result.F, run.size)]
    return usable(result)


def without_dominated(union: Population) -> Population:
    """Only feasible solutions are compared. The others are left to the rule for constraints."""
    feasible, infeasible = np.flatnonzero(union.feasible), np.flatnonzero(union.violation)
    front = feasible[distinct_front(union.F.take(feasible, axis=0))]
    return union[np.concatenate((front, infeasible))]


def random_vectors(stream: Stream, span: Floats, count: int) -> Floats:
    return directions(points_in_box(stream, np.zeros(len(span)), span, count))


def regenerated(stream: Stream, extra: Floats, F: Floats) -> Floats:
    """Algorithm 4: a vector that no point is nearest to is redrawn within the ranges of F."""
    Y = translate(F, minima(F))
    if not Y.any():
        return extra
    idle = np.ones(len(extra), bool)
    idle[nearest(directions(Y), extra, False)[0]] = False
    fresh = extra.copy()
    fresh[idle] = random_vectors(stream, maxima(Y), int(idle.sum()))
    return fresh


def thinned(F: Floats, size: int) -> Ints:
    """At most `size`, by removing again and again the point at the least angle to another."""
    everyone = np.arange(len(F))
    if len(F) <= size:
        return everyone
    return truncate(squared_distance_matrix(directions(translate(F, minima(F)))), everyone, size)
