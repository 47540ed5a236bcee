"""MaOEA-DDFC: directional diversity (DD) names candidates, and favourable convergence (FC) decides.

J. Cheng, G. G. Yen and G. Zhang, "A many-objective evolutionary algorithm with enhanced mating and
environmental selections", IEEE Transactions on Evolutionary Computation 19(4):592-605, 2015.

The paper leaves these cases open. Where the extreme points fix no plane with positive intercepts,
each objective is scaled by its range. A point at the ideal point projects to the plane's centre.
No point is its own neighbour, and one that shares a neighbour's direction has infinite density.
Candidates whose FC is 0 share the whole roulette wheel.
"""

import math
from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Count
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, below, other_than, uniform
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import compare, fill_fronts
from manyfront.kernels.lanes import WIDTH, load, lowest_bit
from manyfront.kernels.normalisation import minima, normalise_by_intercepts
from manyfront.kernels.pairwise import argmin, as_columns, blank, squared_distances
from manyfront.kernels.vectors import copy_into

BY_DOMINANCE, BY_FC, BY_CHANCE = range(3)
Measure = Callable[[Floats, Floats], Floats]  # of convergence, from objectives and the ideal point


def maoea_ddfc(
    run: Run,
    *,
    neighbours: Count = 5,
    candidates: Count = 3,
    fc_mating: bool = True,
    convergence: Literal["FC", "Chebyshev", "Euclidean"] = "FC",
) -> Population:
    """`neighbours` (K) estimate a density, and the `candidates` (L) least dense compete by FC.

    Without `fc_mating`, tournaments go by dominance and chance alone: the paper's Variant I. Its
    Variant II is `candidates=1`. The note "tournaments" counts, for each generation, those decided
    by dominance, by FC and by chance.

    `convergence` may put a distance from the ideal point in FC's place, which is not in the paper.
    """
    measure = MEASURES[convergence]
    population = run.first_population()
    ideal = minima(population.F)
    while run.continues(population):
        fc = measure(population.F, ideal) if fc_mating else np.zeros(run.size)
        parents, decided = mating_pool(run.stream, population.F, fc)
        run.note("tournaments", decided)
        union = population + run.breed(population, parents)
        ideal = np.minimum(ideal, minima(union.F))
        kept = survivors(run.stream, union.F, ideal, run.size, neighbours, candidates, measure)
        population = union[kept]
    return population


@kernel
def favourable_convergence(F: Floats, ideal: Floats) -> Floats:
    """Eq. (1). Under the weights of eq. (2), every term equals 1 / sum_m 1 / (f_m - ideal_m)."""
    fc = np.empty(len(F))
    for i in range(len(F)):
        reciprocals = 0.0
        for m in range(len(ideal)):
            reciprocals += 1 / abs(F[i, m] - ideal[m])  # infinite at the ideal value, so FC is 0
        fc[i] = 1 / reciprocals
    return fc


MEASURES: dict[str, Measure] = {
    "FC": favourable_convergence,
    "Chebyshev": lambda F, ideal: (F - ideal).max(axis=1),
    "Euclidean": lambda F, ideal: np.sqrt(np.square(F - ideal).sum(axis=1)),
}


@kernel
def mating_pool(stream: Stream, F: Floats, fc: Floats) -> tuple[Ints, Ints]:
    """Algorithm 2: the winners, and how many tournaments each criterion decided."""
    winners, decided = np.empty(len(F), np.int64), np.zeros(3, np.int64)
    for i in range(len(F)):
        u = below(stream, len(F))
        v = other_than(stream, len(F), u)
        order = compare(F[u], F[v])
        if order != 0:
            winners[i] = u if order < 0 else v
            decided[BY_DOMINANCE] += 1
        elif fc[u] != fc[v]:
            winners[i] = u if fc[u] < fc[v] else v
            decided[BY_FC] += 1
        else:
            winners[i] = u  # the two came in random order
            decided[BY_CHANCE] += 1
    return winners, decided


def survivors(
    stream: Stream,
    F: Floats,
    ideal: Floats,
    size: int,
    neighbours: int,
    candidates: int,
    measure: Measure = favourable_convergence,
) -> Ints:
    """Algorithm 3."""
    accepted, critical = fill_fronts(F, size)
    members = np.concatenate((accepted, critical))
    if len(members) == size:
        return members
    F = F.take(members, axis=0)
    points = project(normalise_by_intercepts(F, minima(F)))
    fc = measure(F, ideal)
    K, L = min(neighbours, len(F)), min(candidates, len(F))
    return members[fill_places(stream, points, fc, len(accepted), size, K, L)]


@kernel
def project(Y: Floats) -> Floats:
    """Where the ray from the origin through each row meets the plane that sums to 1."""
    points = np.empty(Y.shape)
    for i in range(len(Y)):
        height = 0.0
        for m in range(Y.shape[1]):
            height += Y[i, m]
        for m in range(Y.shape[1]):
            points[i, m] = Y[i, m] / height if height > 0 else 1 / Y.shape[1]
    return points


class Neighbours(NamedTuple):
    """What each member of the critical front knows of its K nearest survivors."""

    squares: Floats  # a row a point: their squared distances, ascending
    closeness: Floats  # 1/d for the same
    reach: Floats  # the last of `squares`, in a padded row
    density: Floats  # eq. (5), in a padded row. Both rows are NaN outside the critical front.
    room: Floats


@kernel
def fill_places(
    stream: Stream, points: Floats, fc: Floats, accepted: int, size: int, K: int, L: int
) -> Ints:
    """The first `accepted` points, and others by Algorithms 5 and 6, up to `size`."""
    columns, rows, shape = as_columns(points), blank(3, len(points)), (len(points), K)
    known = Neighbours(np.empty(shape), np.empty(shape), rows[0], rows[1], rows[2])
    chosen, shortlist = np.arange(size), np.empty(L, np.int64)
    _forget(known, accepted)
    for i in range(accepted or len(points)):  # with no survivor yet, the front itself stands in
        _meet(known, columns, points, i)
    for count in range(accepted, size):
        listed = shortlist[: min(L, len(points) - count)]
        _list_sparsest(known, listed)
        survivor = chosen[count] = _roulette(stream, listed, fc)
        if count == 0:
            _forget(known, 0)
        known.reach[survivor] = known.density[survivor] = np.nan
        _meet(known, columns, points, survivor)
    return chosen


@inner
def _forget(known: Neighbours, first: int) -> None:
    """The points from `first` on are the critical front, and have no neighbours yet."""
    known.squares.fill(np.inf)
    known.closeness.fill(0.0)
    for i in range(first, len(known.squares)):
        known.reach[i], known.density[i] = np.inf, 0.0


@inner
def _meet(known: Neighbours, columns: Floats, points: Floats, new: int) -> None:
    """Measure point `new` against the front, and update only those that it comes near to."""
    squared_distances(columns, points[new], known.room)
    known.room[new] = np.nan
    for start in range(0, len(known.room), WIDTH):
        nearer = load(known.room, start) < load(known.reach, start)
        while nearer:
            i = start + lowest_bit(nearer)
            nearer &= nearer - 1
            _insert(known, i, known.room[i])


@inner
def _insert(known: Neighbours, i: int, square: float) -> None:
    """Sort a new neighbour into point i's row, from which the farthest drops out."""
    closeness, density = 1 / math.sqrt(square), 0.0
    for k in range(known.squares.shape[1]):
        held, near = known.squares[i, k], known.closeness[i, k]
        known.reach[i] = known.squares[i, k] = min(held, square)
        known.closeness[i, k] = max(near, closeness)
        density += known.closeness[i, k]
        square, closeness = max(held, square), min(near, closeness)
    known.density[i] = density


@inner
def _list_sparsest(known: Neighbours, listed: Ints) -> None:
    copy_into(known.room, known.density)
    for place in range(len(listed)):
        listed[place] = argmin(known.room)
        known.room[listed[place]] = np.nan


@inner
def _roulette(stream: Stream, listed: Ints, fc: Floats) -> int:
    """One of the listed, with a chance inversely proportional to its FC."""
    best, wheel = np.inf, 0.0
    for i in listed:
        best = min(best, fc[i])
    for i in listed:
        wheel += _slice(fc[i], best)
    spin = uniform(stream) * wheel
    for i in listed:
        spin -= _slice(fc[i], best)
        if spin < 0:
            return i
    return listed[-1]


@inner
def _slice(fc: float, best: float) -> float:
    return 1.0 if fc == best else best / fc
