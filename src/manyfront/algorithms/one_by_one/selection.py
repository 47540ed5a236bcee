"""The one-by-one selection, and the generations around it, which the 1by1EA family shares.

Numbers of algorithms and equations are those of the 1by1EA paper.
"""

import math
from collections.abc import Callable
from typing import Annotated, Literal, NamedTuple

import numpy as np

from manyfront.algorithms.one_by_one.indicators import Distribution, densities
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Formerly
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import Grades, better_graded, dominated, graded
from manyfront.kernels.lanes import WIDTH, count_bits, load, lowest_bit, minimum, repeat
from manyfront.kernels.lanes import least as least_lane
from manyfront.kernels.mating import tournament
from manyfront.kernels.normalisation import directions
from manyfront.kernels.pairwise import as_columns, blank

THRESHOLD_LIMIT = 1e100  # the threshold could never come back from 0 or infinity
Ties = Annotated[Literal["converged", "earlier"], Formerly("earlier")]


class Assessment(NamedTuple):
    """What a member of the family makes of a population's objectives."""

    Y: Floats  # the objectives with the ideal point at the origin
    criteria: Floats  # padded rows: one for each corner, then those that take turns
    corners: int


def evolve(
    run: Run,
    assess: Callable[[Floats], Assessment],
    distribution: Distribution = "cosine",
    ratio: float = 1.0,
    ties: Ties = "earlier",
) -> Population:
    """Algorithm 1."""
    N, M, cosine = run.size, run.problem.objectives, distribution == "cosine"
    population = run.first_population()
    Y = assess(population.F).Y
    points, rank, threshold = directions(Y) if cosine else Y, np.ones(N), 1.0
    while run.continues(population):
        density = densities(points, max(1, N // 10), cosine)
        union = population + run.breed(population, tournament(run.stream, N, rank, density))
        Y, criteria, corners = assess(union.F)
        points = directions(Y) if cosine else Y
        # Between unit vectors, the squared distance is 2 (1 - cos).
        niche = 2 * threshold if cosine else threshold * threshold
        chosen, rank, preselected, beaten = select(
            union.F, points, criteria, corners, niche, N, tie_breaker(criteria, ties)
        )
        population, points = union[chosen], points.take(chosen, axis=0)
        if beaten <= (len(union) / N - ratio) * N:
            threshold = adapt(threshold, preselected / N, ratio, M)
    return population


def tie_breaker(criteria: Floats, ties: Ties) -> Floats:
    """The row that decides between equals: the last, which measures convergence, or a blank."""
    return criteria[-1] if ties == "converged" else np.zeros(criteria.shape[1])


@inner
def least(values: Floats, ties: Floats, waiting: Floats) -> int:
    """Where a padded row is least, and then `ties`, among those for which `waiting` is 0 and not
    NaN; or -1 if there are none."""
    lowest = repeat(np.inf)
    for start in range(0, len(values), WIDTH):
        lowest = minimum(load(values, start) + load(waiting, start), lowest)
    best, value = -1, least_lane(lowest)
    for start in range(0, len(values), WIDTH):
        equals = load(values, start) + load(waiting, start) == value
        while equals:
            i = start + lowest_bit(equals)
            equals &= equals - 1
            if best < 0 or ties[i] < ties[best]:
                best = i
    return best


def adapt(threshold: float, share: float, ratio: float, objectives: int) -> float:
    """Eq. (14): niches widen when more than `ratio` populations were pre-selected."""
    exponent = min((share / ratio - 1) / objectives, math.log(THRESHOLD_LIMIT))
    return min(max(threshold * math.exp(exponent), 1 / THRESHOLD_LIMIT), THRESHOLD_LIMIT)


class Pool(NamedTuple):
    F: Floats
    points: Floats
    F_columns: Floats
    grades: Grades
    point_columns: Floats
    waiting: Floats  # 0 for the members of Q, NaN for the rest
    ties: Floats


@kernel
def select(
    F: Floats, points: Floats, criteria: Floats, corners: int, niche: float, size: int, ties: Floats
) -> tuple[Ints, Floats, int, int]:
    """Algorithm 2: the survivors and their ranks, then |Q_s| and |Q_d| when Q first runs out.

    Two `points` share a niche if their squared distance is below `niche`.
    """
    columns, waiting = as_columns(F), blank(1, len(F))[0]
    pool = Pool(F, points, columns, graded(columns), as_columns(points), waiting, ties)
    chosen, rank = np.empty(len(F), np.int64), np.empty(len(F))
    preselected, beaten = _round(pool, criteria, corners, niche, chosen, 0, len(F))
    count, number = preselected, 1
    rank.fill(number)
    while count < size:
        number += 1
        rank[count:].fill(number)
        count, _ = _round(pool, criteria[corners:], 0, niche, chosen, count, size)
    return chosen[:size], rank[:size], preselected, beaten


@inner
def _round(
    pool: Pool, criteria: Floats, corners: int, niche: float, chosen: Ints, count: int, limit: int
) -> tuple[int, int]:
    """Put all but chosen[:count] in Q, and select until Q is empty or `limit` are chosen.

    Gives the new count, and how many were de-emphasised for being dominated.
    """
    pool.waiting[: len(pool.F)].fill(0.0)
    for i in range(count):
        pool.waiting[chosen[i]] = np.nan
    beaten = 0
    while count < limit:
        turn = count if count < corners else corners + count % (len(criteria) - corners)
        best = least(criteria[turn], pool.ties, pool.waiting)  # Algorithm 3
        if best < 0:
            break
        chosen[count] = best
        count += 1
        pool.waiting[best] = np.nan
        beaten += _de_emphasise(pool, best, niche)
    return count, beaten


@inner
def _de_emphasise(pool: Pool, best: int, niche: float) -> int:
    """Algorithm 4: Q loses the neighbours of `best`, then those it dominates, which are counted."""
    beaten = 0
    for start in range(0, len(pool.waiting), WIDTH):
        waiting = load(pool.waiting, start) == 0.0
        if not waiting:
            continue
        squares = repeat(0.0)
        for m in range(len(pool.point_columns)):
            gap = load(pool.point_columns[m], start) - pool.points[best, m]
            squares += gap * gap
        near = waiting & (squares < niche)
        worse, unsure = better_graded(pool.grades, start, best, -1)
        if unsure & waiting & ~near:
            worse = dominated(pool.F_columns, start, pool.F[best])
        worse &= waiting & ~near
        beaten += count_bits(worse)
        leaving = near | worse
        while leaving:
            pool.waiting[start + lowest_bit(leaving)] = np.nan
            leaving &= leaving - 1
    return beaten
