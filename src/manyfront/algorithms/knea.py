"""KnEA: non-dominated sorting, then a preference for each front's knee points.

X. Zhang, Y. Tian and Y. Jin, "A knee point-driven evolutionary algorithm for many-objective
optimization", IEEE Transactions on Evolutionary Computation 19(6):761-776, 2015.

A front of at most M members is all knees. Where the extreme points fix no plane, the plane through
the ends of the front's ranges stands in. A neighbour at exactly the mean distance takes the whole
weight in the weighted distance, which is that formula's limit. As in the authors' code, a front's
first neighbourhood is its whole range, which eq. (7) would already have shrunk once.
"""

import math
from typing import Annotated, Literal

import numpy as np

from manyfront.arrays import Flags, Floats, Ints
from manyfront.engine.parameters import Range
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, below
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import compare, front_numbers
from manyfront.kernels.lanes import WIDTH, load, maximum
from manyfront.kernels.normalisation import maxima, minima, plane_through, translate
from manyfront.kernels.pairwise import argmin, as_columns, blank, squared_distances
from manyfront.kernels.vectors import ascending, dot, length

NEIGHBOURS = 3


def knea(
    run: Run,
    *,
    rate: Annotated[float, Range(0, 1, open_below=True)] = 0.5,
    version: Literal["paper", "authors", "platemo-2018"] = "paper",
) -> Population:
    """`rate` is T, the share of a front that should be knee points.

    `version` "authors" follows their MATLAB code. It takes the origin's side of the plane for the
    good one, which is wrong for negative objectives; has no stand-in for a singular plane; drops
    the last knee found; and mates by front number and 3 d1 + 2 d2 + d3, not by dominance and the
    weighted distance. "platemo-2018" is the same, except that the newer solution wins a tournament
    in place of the less crowded.

    The paper keeps every knee, and so keeps an isolated solution far from the front. On DTLZ1 and
    DTLZ3 its printed results need "authors", whose dropped knee is that solution.
    """
    population = run.first_population()
    front, is_knee = front_numbers(population.F, run.size), np.zeros(run.size, bool)
    log_ratios = np.zeros(run.size)  # ln r, the neighbourhood's share of each front's ranges
    while run.continues(population):
        standing, room = mating_keys(population.F, front, version)
        union = population + run.breed(population, tournament(run.stream, standing, is_knee, room))
        front = front_numbers(union.F, run.size)
        chosen, is_knee = survivors(union.F, front, log_ratios, rate, version != "paper", run.size)
        population, front, is_knee = union[chosen], front[chosen], is_knee[chosen]
    return population


def mating_keys(F: Floats, front: Ints, version: str) -> tuple[Floats, Floats]:
    """What contestants are compared on before their knee status, and what after it."""
    if version == "paper":
        return F, weighted_distances(nearest_distances(F))
    standing = front.astype(float).reshape(-1, 1)
    if version == "platemo-2018":
        return standing, np.arange(len(F), dtype=float)
    first, second, third = nearest_distances(F).T
    return standing, 3 * first + 2 * second + third


@kernel
def tournament(stream: Stream, standing: Floats, is_knee: Flags, room: Floats) -> Ints:
    """The contestant whose `standing` dominates wins, then a knee, then the one with more room."""
    winners = np.empty(len(room), np.int64)
    for i in range(len(room)):
        a, b = below(stream, len(room)), below(stream, len(room))
        verdict = compare(standing[a], standing[b])
        if verdict == 0:
            verdict = int(is_knee[b]) - int(is_knee[a])
        winners[i] = b if verdict > 0 or (verdict == 0 and room[b] > room[a]) else a
    return winners


@kernel
def nearest_distances(F: Floats) -> Floats:
    """From each point to its three nearest others, nearest first; 0 for any that do not exist."""
    nearest = np.zeros((len(F), NEIGHBOURS))
    _fill_nearest(F, as_columns(F), blank(1, len(F))[0], nearest)
    return nearest


@inner
def _fill_nearest(F: Floats, columns: Floats, squared: Floats, nearest: Floats) -> None:
    for p in range(len(F)):
        squared_distances(columns, F[p], squared)
        q = p
        for k in range(min(NEIGHBOURS, len(F) - 1)):
            squared[q] = np.nan
            q = argmin(squared)
            nearest[p, k] = math.sqrt(squared[q])


@kernel
def weighted_distances(nearest: Floats) -> Floats:
    """The mean of each row, with weights in proportion to 1 / |distance - plain mean|."""
    weighted = np.empty(len(nearest))
    for p in range(len(nearest)):
        mean = (nearest[p, 0] + nearest[p, 1] + nearest[p, 2]) / NEIGHBOURS
        total = weights = 0.0
        for k in range(NEIGHBOURS):
            weight = 1 / abs(nearest[p, k] - mean)
            total += weight * nearest[p, k]
            weights += weight
        weighted[p] = total / weights if weights < np.inf else mean
    return weighted


def survivors(
    F: Floats, front: Ints, log_ratios: Floats, rate: float, as_coded: bool, size: int
) -> tuple[Ints, Flags]:
    """The `size` best by front, knee status and distance, oldest first; and who are knees.

    Each front's neighbourhood shrinks if it had too few knees, and grows if too many.
    """
    M = F.shape[1]
    is_knee = np.ones(len(F), bool)
    ranking = []
    for number in range(front[front < len(F)].max() + 1):
        members = np.flatnonzero(front == number)
        if len(members) > M:
            ratio = math.exp(min(log_ratios[number], 0))  # at 1 it already covers the front
            order, knees = find_knees(F.take(members, axis=0), ratio, as_coded)
            log_ratios[number] -= (1 - len(knees) / len(members) / rate) / M
            is_knee[members] = False
            is_knee[members[knees[:-1] if as_coded else knees]] = True
            members = members[order]
        first = is_knee[members]
        ranking += [members[first], members[~first]]
    return np.sort(np.concatenate(ranking)[:size]), is_knee


def find_knees(F: Floats, ratio: float, from_origin: bool) -> tuple[Ints, Ints]:
    """A front's members and its knees, both from the farthest on the plane's good side."""
    ideal = minima(F)
    span = maxima(F) - ideal
    order = ascending(heights(F, ideal, span, from_origin))
    return order, first_in_their_boxes(F, order, ratio * span)


@kernel
def heights(F: Floats, ideal: Floats, span: Floats, from_origin: bool) -> Floats:
    """Signed distances from the extreme points' plane: negative on the side of the ideal point,
    or of the origin."""
    Y = F if from_origin else translate(F, ideal)
    normal = plane_through(Y, worst_points(F))
    if not length(normal) < np.inf:
        if from_origin:  # the authors' code has no guard, and its distances then rank nothing
            return np.zeros(len(F))
        Y = translate(F, ideal)
        for m in range(len(span)):
            normal[m] = 1 / span[m] if span[m] > 0 else 1.0
    height, norm = np.empty(len(F)), length(normal)
    for p in range(len(F)):
        height[p] = (dot(Y[p], normal) - 1) / norm
    return height


@kernel
def worst_points(F: Floats) -> Ints:
    """For each objective in turn, the worst point that is not yet taken."""
    worst, taken = np.empty(F.shape[1], np.int64), np.zeros(len(F), np.bool_)
    for m in range(F.shape[1]):
        largest = -np.inf
        for p in range(len(F)):
            if F[p, m] > largest and not taken[p]:
                worst[m], largest = p, F[p, m]
        taken[worst[m]] = True
    return worst


@kernel
def first_in_their_boxes(F: Floats, order: Ints, reach: Floats) -> Ints:
    """Going through `order`, those not within `reach`, in every objective, of one already taken."""
    columns = as_columns(F)
    covered = np.zeros(columns.shape[1] // WIDTH, np.int64)
    knees, count = np.empty(len(F), np.int64), 0
    for p in order:
        if not covered[p // WIDTH] >> p % WIDTH & 1:
            knees[count] = p
            count += 1
            _cover(columns, F[p], reach, covered)
    return knees[:count]


@inner
def _cover(columns: Floats, centre: Floats, reach: Floats, covered: Ints) -> None:
    for word in range(len(covered)):
        inside = ~covered[word]
        for m in range(len(centre)):
            gap = load(columns[m], word * WIDTH) - centre[m]
            inside &= maximum(gap, 0.0 - gap) <= reach[m]
            if inside == 0:
                break
        covered[word] |= inside
