"""e-MOEA: a steady-state population beside an archive that keeps one solution a box.

K. Deb, M. Mohan and S. Mishra, "Evaluating the epsilon-domination based multi-objective
evolutionary algorithm for a quick computation of Pareto-optimal solutions", Evolutionary
Computation 13(4):501-525, 2005.

Written from secondary descriptions. Both children of a mating are used. The result is the archive,
whose size follows from epsilon. Fitting the boxes to the population's size, when no epsilon is
given, is not part of the paper.
"""

import math

import numpy as np

from manyfront.algorithms.epsilon_moea.archive import Archive, archive_of, members, offer, with_room
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Positive
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, below, other_than
from manyfront.kernels.compilation import inner
from manyfront.kernels.dominance import compare, dominated, dominating, non_dominated
from manyfront.kernels.lanes import WIDTH, lowest_bit
from manyfront.kernels.normalisation import maxima, minima
from manyfront.kernels.pairwise import as_columns
from manyfront.kernels.variation import Variation, two_children
from manyfront.kernels.vectors import copy_into
from manyfront.problems.objective import Objective, evaluate

TOLERANCE = 0.15  # how far the archive's size may drift from the population's before a new fit
MOST_DIVISIONS = 2.0**20


def epsilon_moea(run: Run, *, epsilon: Positive | None = None) -> Population:
    """`epsilon` is the side of a box, in the objectives' own units, on a grid through the origin.
    With none, the boxes are fitted as the run goes, so that about `population` solutions return."""
    population = run.first_population()
    if epsilon is None:
        archive = fitted_archive(population, run.size)
    else:
        M = run.problem.objectives
        archive = archive_of(population, np.zeros(M), np.full(M, epsilon))
    twins = population[[0, 0]]
    state = population.X, population.F, as_columns(population.F)
    room = twins.X, twins.F, np.empty(run.size, np.int64)
    while run.continues(members(archive), cost=2):
        matings = min(run.size, run.budget - run.evaluations) // 2
        archive = with_room(archive, 2 * matings)
        evolve(run.stream, run.variation, run.objective, matings, archive, *state, *room)
        if epsilon is None and abs(archive.size[0] - run.size) > TOLERANCE * run.size:
            archive = fitted_archive(members(archive) + population, run.size)
    return members(archive)


@inner
def evolve(
    stream: Stream,
    variation: Variation,
    objective: Objective,
    matings: int,
    archive: Archive,
    X: Floats,
    F: Floats,
    columns: Floats,
    twins_X: Floats,
    twins_F: Floats,
    beaten: Ints,
) -> None:
    """Mate a tournament's winner with a member of the archive, and offer the children to both."""
    for _ in range(matings):
        a = below(stream, len(X))
        b = other_than(stream, len(X), a)
        parent = b if compare(F[a], F[b]) > 0 else a
        elite = below(stream, archive.size[0])
        two_children(stream, variation, X[parent], archive.X[elite], twins_X[0], twins_X[1])
        for twin in range(2):
            x, f = twins_X[twin], twins_F[twin]
            if evaluate(objective, x, f) > 0:
                continue
            place = place_in_population(stream, columns, f, beaten)
            offer(archive, x, f)
            if place >= 0:
                copy_into(X[place], x)
                copy_into(F[place], f)
                copy_into(columns[:, place], f)


@inner
def place_in_population(stream: Stream, columns: Floats, f: Floats, beaten: Ints) -> int:
    """A member that f dominates; failing that -1 if f is dominated, and otherwise any member.

    `beaten` is room for one index a member.
    """
    count = 0
    for start in range(0, len(beaten), WIDTH):
        bits = dominated(columns, start, f)
        while bits:
            beaten[count] = start + lowest_bit(bits)
            bits &= bits - 1
            count += 1
    if count:
        return beaten[below(stream, count)]
    for start in range(0, len(beaten), WIDTH):
        if dominating(columns, start, f):
            return -1
    return below(stream, len(beaten))


def fitted_archive(candidates: Population, size: int) -> Archive:
    """The archive nearest to `size`, by bisection on how many boxes span each objective's range."""
    front = candidates[non_dominated(candidates.F)]
    origin = minima(front.F)
    span = maxima(front.F) - origin
    span[span == 0] = 1.0
    coarse, fine = 1.0, MOST_DIVISIONS
    best = archive_of(front, origin, span / fine)
    if best.size[0] <= size:
        return best
    while fine > 1.005 * coarse and abs(best.size[0] - size) > TOLERANCE / 3 * size:
        divisions = math.sqrt(coarse * fine)
        archive = archive_of(front, origin, span / divisions)
        coarse, fine = (coarse, divisions) if archive.size[0] > size else (divisions, fine)
        if abs(archive.size[0] - size) <= abs(best.size[0] - size):
            best = archive
    return best
