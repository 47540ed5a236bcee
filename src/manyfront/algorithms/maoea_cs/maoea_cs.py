"""MaOEA-CS: find the front's corners first, and then fill the space between them by angle.

H. Sun, C. Zhu and X. Cai, "An evolutionary many-objective optimization algorithm based on corner
solution search", report of an entry to the CEC 2017 competition on many-objective optimisation.

It follows the entry's code where that adds to the report: dominance is judged on rounded
objectives, a corner of the second kind must lie fairly near the ideal point, and the ideal point is
that of all the solutions.
"""

from collections import deque

import numpy as np

from manyfront.algorithms.maoea_cs.mutation import mutants
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Count, NonNegative, Share
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import permutation, uniform
from manyfront.kernels.dominance import non_dominated
from manyfront.kernels.neighbours import distances_from_axes, farthest_first
from manyfront.kernels.normalisation import directions, maxima, minima, rescale, translate
from manyfront.kernels.placings import lengths

SETTLED = 1e-3  # times M: the relative change of the nadir point that ends the first stage
CORNER_REACH = 1.5  # times the sum of the nadir point's coordinates
LEAST_LEVELS = 100  # that rounding leaves of an objective's range


def maoea_cs(
    run: Run, *, delta: Share = 0.9, period: Count = 50, resolution: NonNegative = 1e-4
) -> Population:
    """A generation mutates the corners with probability `delta`, and otherwise breeds from all.
    Once the nadir point has settled over `period` generations, it does so with 1 - `delta`.
    Dominance sees objectives as multiples of `resolution`, or exactly if that is 0."""
    population = run.first_population()
    corners = population[survivors(population.F, run.size, resolution)[1]]
    nadirs, exploiting = deque([maxima(corners.F)], period + 1), True
    while run.continues(population):
        if uniform(run.stream) < (delta if exploiting else 1 - delta):
            progress = run.evaluations / run.budget
            X = mutants(run.stream, run.variation, corners.X, run.size, progress)
            union = population + run.evaluate(X).feasible_only()
        else:
            union = population + run.breed(population, permutation(run.stream, len(population)))
        chosen, cornered = survivors(union.F, run.size, resolution)
        population, corners = union[chosen], union[cornered]
        nadirs.append(maxima(corners.F))
        exploiting = exploiting and not (len(nadirs) > period and settled(nadirs[0], nadirs[-1]))
    return population


def settled(then: Floats, now: Floats) -> bool:
    """Eq. (6)."""
    return bool((abs(now - then) <= SETTLED * len(now) * abs(then)).all())


def survivors(F: Floats, size: int, resolution: float) -> tuple[Ints, Ints]:
    """Algorithm 5: the next population, and the corners."""
    Y = translate(F, minima(F))
    front = non_dominated(rounded(F, resolution))
    corners = front[find_corners(Y.take(front, axis=0))]
    nadir = maxima(Y.take(corners, axis=0))
    standing = np.full(len(F), 2)  # 0 inside the nadir point, 1 outside it, 2 dominated
    standing[front] = (Y.take(front, axis=0) > nadir).any(axis=1)
    inside = np.flatnonzero(standing == 0)
    if len(inside) <= size:
        return np.lexsort((lengths(Y), standing))[:size], corners
    units = directions(rescale(Y.take(inside, axis=0), np.zeros(len(nadir)), nadir))
    return inside[farthest_first(units, inside.searchsorted(corners), size)], corners


def rounded(F: Floats, resolution: float) -> Floats:
    if resolution == 0:
        return F
    step = np.minimum(resolution, (maxima(F) - minima(F)) / LEAST_LEVELS)
    return np.rint(rescale(F, np.zeros(len(step)), step))


def find_corners(Y: Floats) -> Ints:
    """Algorithm 1: the point nearest each axis; then, of the others, the least in each objective,
    if it lies beyond the nadir point of the first kind."""
    on_axes = distances_from_axes(Y).argmin(axis=1)
    nadir, others = maxima(Y.take(on_axes, axis=0)), Y.copy()
    others[on_axes] = np.inf
    least = others.argmin(axis=0)
    rows = others.take(least, axis=0)
    beyond = (rows > nadir).any(axis=1) & (rows.sum(axis=1) < CORNER_REACH * nadir.sum())
    return np.unique(np.concatenate((on_axes, least[beyond])))
