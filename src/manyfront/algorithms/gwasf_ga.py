"""GWASF-GA: each weight takes its best solution, seen from the nadir or the utopian point in turn.

R. Saborido, A. B. Ruiz and M. Luque, "Global WASF-GA: An evolutionary algorithm in multiobjective
optimization to approximate the whole Pareto optimal front", Evolutionary Computation
25(2):309-349, 2017.

Written from the authors' jMetal code. That code keeps two-objective weights 0.005 away from zero
before it inverts them; the same margin serves any number of objectives here. Both reference points
follow the current range in every generation.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, integers
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, least, load, minimum, repeat, store
from manyfront.kernels.mating import dominance_tournament
from manyfront.kernels.normalisation import maxima, minima, rescale
from manyfront.kernels.pairwise import blank, find
from manyfront.kernels.placings import CEILING, weighted_maximum
from manyfront.kernels.weights import inverse, layered_lattice, weight_vectors

AUGMENTATION = 0.001  # rho
NADIR, UTOPIAN = 1.01, -0.01  # the reference points, with each objective's range scaled to [0, 1]
LEAST_WEIGHT = 0.005


def gwasf_ga(run: Run) -> Population:
    """There is one weight a member, so the first front is the next population."""
    population = run.first_population()
    weights = inverse_weights(run.stream, run.problem.objectives, run.size)
    ideal = minima(population.F)
    while run.continues(population):
        children = run.breed(population, dominance_tournament(run.stream, run.size, population.F))
        union = population + children
        ideal = np.minimum(ideal, minima(union.F))
        Y = rescale(union.F, ideal, maxima(population.F) - ideal)
        population = union[first_front(Y, weights)]
    return population


def inverse_weights(stream: Stream, objectives: int, size: int) -> Floats:
    """`size` weights. An even population one short of a lattice drops a random one, as the
    authors do."""
    fits, one_short = (len(layered_lattice(objectives, n)) == n for n in (size, size + 1))
    if size % 2 == 0 and one_short and not fits:
        dropped = integers(stream, size + 1, 1)
        weights = np.delete(layered_lattice(objectives, size + 1), dropped, axis=0)
    else:
        weights = weight_vectors(objectives, size)
    return inverse(LEAST_WEIGHT + (1 - objectives * LEAST_WEIGHT) * weights)


@kernel
def first_front(Y: Floats, weights: Floats) -> Ints:
    """For each weight in turn, the remaining row of least max_m w_m t_m + rho sum_m t_m, where
    t = y - reference. The reference point alternates, starting with the nadir."""
    count, objectives = Y.shape
    from_nadir, from_utopian = blank(objectives, count), blank(objectives, count)
    augmentation = blank(1, count)[0]  # the reference point adds the same to all, so is left out
    for i in range(count):
        total = 0.0
        for m in range(objectives):
            y = min(Y[i, m], CEILING)
            from_nadir[m, i], from_utopian[m, i] = y - NADIR, y - UTOPIAN
            total += y
        augmentation[i] = AUGMENTATION * total
    front = np.empty(len(weights), np.int64)
    _take_in_turn(from_nadir, from_utopian, augmentation, weights, blank(1, count)[0], front)
    return front


@inner
def _take_in_turn(
    from_nadir: Floats,
    from_utopian: Floats,
    augmentation: Floats,
    weights: Floats,
    scores: Floats,
    front: Ints,
) -> None:
    for k in range(len(weights)):
        columns = from_utopian if k % 2 else from_nadir
        best = repeat(np.inf)
        for start in range(0, len(scores), WIDTH):
            score = weighted_maximum(columns, start, weights[k]) + load(augmentation, start)
            store(scores, start, score)
            best = minimum(score, best)
        front[k] = find(scores, least(best))
        augmentation[front[k]] = np.nan
