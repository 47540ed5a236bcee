"""AGE-MOEA-II: NSGA-II's frame, with distances measured along a surface fitted to the front.

A. Panichella, "An improved Pareto front modeling algorithm for large-scale many-objective
optimization", Genetic and Evolutionary Computation Conference (GECCO), 2022,
doi:10.1145/3512290.3528732.

A first front of at most M members is all corners, and is taken as flat. Where the corners fix no
plane with positive intercepts, each objective is scaled by its largest value in that front.
"""

import numpy as np

from manyfront.algorithms.age_moea2.manifold import curvature, norms, spread_scores
from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.dominance import front_numbers
from manyfront.kernels.mating import tournament
from manyfront.kernels.neighbours import distances_from_axes, distinct_minima
from manyfront.kernels.normalisation import maxima, minima, plane_through, rescale, translate
from manyfront.kernels.placings import lengths

LEAST_NORM = 1e-12  # since it divides
LEAST_SPAN = 1e-100  # of an objective's range, so that no scaled value overflows


def age_moea2(run: Run) -> Population:
    """Both mating and survival prefer the earlier front, and then the higher survival score."""
    population = run.first_population()
    chosen, front, score = survivors(population.F, run.size)
    population = population[chosen]
    while run.continues(population):
        parents = tournament(run.stream, run.size, front, -score)
        union = population + run.breed(population, parents)
        chosen, front, score = survivors(union.F, run.size)
        population = union[chosen]
    return population


def survivors(F: Floats, size: int) -> tuple[Ints, Floats, Floats]:
    """The `size` best, with their front numbers and scores. In the first front a score is diversity
    over proximity, and in the others one over proximity, which is the L_p norm."""
    front = front_numbers(F, size)
    best = np.flatnonzero(front == 0)
    Y, corners, p = fit_surface(F, best)
    proximity = np.maximum(norms(Y, p), LEAST_NORM)
    score = 1 / proximity
    surface = Y.take(best, axis=0) / proximity[best, None]
    score[best] = spread_scores(surface, proximity[best], corners, p, size)
    chosen = np.lexsort((-score, front))[:size]
    return chosen, front[chosen].astype(float), score[chosen]


def fit_surface(F: Floats, best: Ints) -> tuple[Floats, Ints, float]:
    """F scaled by the plane through the corners of the front `best`; those corners; and the p of
    the surface through that front's shortest other member."""
    ideal = minima(F)
    front = translate(F.take(best, axis=0), ideal)
    corners = distinct_minima(distances_from_axes(front))
    few = len(front) == len(corners)
    normal = np.zeros(1) if few else plane_through(front, corners)
    span = 1 / normal if normal.min() > 1e-300 else maxima(front)
    Y = rescale(F, ideal, np.maximum(span, LEAST_SPAN * (maxima(F) - ideal)))
    if few:
        return Y, corners, 1.0
    length = lengths(Y)[best]
    length[corners] = np.inf
    return Y, corners, curvature(Y[best[length.argmin()]])
