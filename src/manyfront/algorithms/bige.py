"""BiGE: Pareto dominance on two goals, proximity and crowding, in place of many objectives.

M. Li, S. Yang and X. Liu, "Bi-goal evolution for many-objective optimization problems",
Artificial Intelligence 228:45-65, 2015.

As in the paper's experiments, non-dominated sorting on the objectives comes first. The goals are
then estimated within the critical front alone, which is PlatEMO's reading.
"""

import math

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, coin, permutation
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import compare, fill_fronts
from manyfront.kernels.lanes import WIDTH, load, lowest_bit, repeat, store
from manyfront.kernels.mating import dominance_tournament
from manyfront.kernels.normalisation import scale_to_range
from manyfront.kernels.pairwise import as_columns, blank

PROXIMITY, CROWDING = range(2)


def bige(run: Run) -> Population:
    """The niche radius is N^(-1/M), on objectives scaled to their current ranges."""
    radius = run.size ** (-1 / run.problem.objectives)
    population = run.first_population()
    while run.continues(population):
        goals = estimate_goals(run.stream, population.F, radius)
        parents = dominance_tournament(run.stream, run.size, goals)
        union = population + run.breed(population, parents)
        population = union[survivors(run.stream, union.F, radius, run.size)]
    return population


def survivors(stream: Stream, F: Floats, radius: float, size: int) -> Ints:
    """Whole fronts of the objectives, then whole layers of the goals, then chance."""
    accepted, critical = fill_fronts(F, size)
    places = size - len(accepted)
    goals = estimate_goals(stream, F.take(critical, axis=0), radius)
    layer = sort_into_layers(goals, np.lexsort((goals[:, CROWDING], goals[:, PROXIMITY])))
    shuffled = permutation(stream, len(critical))
    best = shuffled[np.argsort(layer[shuffled], kind="stable")[:places]]
    return np.concatenate((accepted, critical[best]))


@kernel
def sort_into_layers(goals: Floats, order: Ints) -> Ints:
    """Each point's non-dominated layer. Taken in lexicographic `order`, a point joins the first
    layer whose latest member does not dominate it, which bisection finds."""
    layer, latest = np.empty(len(goals), np.int64), np.empty(len(goals), np.int64)
    count = 0
    for p in order:
        low, high = 0, count
        while low < high:
            middle = (low + high) // 2
            if compare(goals[latest[middle]], goals[p]) < 0:
                low = middle + 1
            else:
                high = middle
        layer[p], latest[low], count = low, p, max(count, low + 1)
    return layer


@kernel
def estimate_goals(stream: Stream, F: Floats, radius: float) -> Floats:
    """Each point's proximity, the sum of its scaled objectives, and its crowding degree."""
    Y = scale_to_range(F)
    goals = np.zeros((len(Y), 2))
    for p in range(len(Y)):
        for m in range(Y.shape[1]):
            goals[p, PROXIMITY] += Y[p, m]
    _add_sharing(stream, Y, as_columns(Y), radius, blank(1, WIDTH)[0], goals)
    for p in range(len(Y)):
        goals[p, CROWDING] = math.sqrt(goals[p, CROWDING])
    return goals


@inner
def _add_sharing(
    stream: Stream, Y: Floats, columns: Floats, radius: float, squared: Floats, goals: Floats
) -> None:
    """Two points at a distance d < r share (w (1 - d/r))^2: w is 0.5 for the one of better
    proximity and 1.5 for the other. A coin settles a tie."""
    for p in range(len(Y)):
        for start in range(0, p, WIDTH):
            squares = repeat(0.0)
            for m in range(Y.shape[1]):
                gap = load(columns[m], start) - Y[p, m]
                squares += gap * gap
            store(squared, 0, squares)
            near = (squares < radius * radius) & ((1 << min(WIDTH, p - start)) - 1)
            while near:
                lane = lowest_bit(near)
                near &= near - 1
                q = start + lane
                overlap = 1 - math.sqrt(squared[lane]) / radius
                lag = goals[p, PROXIMITY] - goals[q, PROXIMITY]
                weight = 0.5 + (coin(stream) if lag == 0 else lag > 0)
                goals[p, CROWDING] += (weight * overlap) ** 2
                goals[q, CROWDING] += ((2 - weight) * overlap) ** 2
