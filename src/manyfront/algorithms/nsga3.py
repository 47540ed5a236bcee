"""NSGA-III: non-dominated sorting, then niches around reference lines.

K. Deb and H. Jain, "An evolutionary many-objective optimization algorithm using
reference-point-based nondominated sorting approach, part I", IEEE Transactions on Evolutionary
Computation 18(4):577-601, 2014.

Where the extreme points fix no plane, or it meets an axis at or below the ideal point, each
objective is scaled by its largest value instead.

Its published rule for constraints (Jain and Deb, part II) is the run's shared one: survival by
violation, and tournaments on it, for as long as some member is infeasible.
"""

from typing import Annotated, Literal

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Formerly
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.association import associate
from manyfront.kernels.chance import Stream, below, integers, permutation
from manyfront.kernels.compilation import kernel
from manyfront.kernels.dominance import fill_fronts
from manyfront.kernels.kept_extremes import KeptExtremes, no_extremes, normalise_by_kept_extremes
from manyfront.kernels.normalisation import (
    directions,
    extreme_points,
    minima,
    normalise_by_intercepts,
    plane_through,
    translate,
)
from manyfront.kernels.pairwise import as_columns
from manyfront.kernels.vectors import first_numbers
from manyfront.kernels.weights import layered_lattice


def nsga3(
    run: Run,
    *,
    negative_intercepts: bool = False,
    extremes: Annotated[Literal["kept", "fresh"], Formerly("fresh")] = "kept",
) -> Population:
    """The reference points are the finest lattice that the population can cover.

    The extreme points are the best found so far. PlatEMO's form is `extremes="fresh"`, which seeks
    them in each generation alone, with `negative_intercepts`, which lets such an intercept scale
    its objective.
    """
    lines = as_columns(directions(layered_lattice(run.problem.objectives, run.size)))
    population = run.first_population()
    ideal = minima(population.F)
    kept = no_extremes(len(ideal)) if extremes == "kept" else None
    while run.continues(population):
        children = run.breed(population, integers(run.stream, run.size, run.size))
        union = population + children
        ideal = np.minimum(ideal, minima(union.F))
        population = union[
            survivors(run.stream, union.F, ideal, lines, run.size, negative_intercepts, kept)
        ]
    return population


def survivors(
    stream: Stream,
    F: Floats,
    ideal: Floats,
    lines: Floats,
    size: int,
    negative_intercepts: bool = False,
    kept: KeptExtremes | None = None,
) -> Ints:
    accepted, critical = fill_fronts(F, size)
    members = np.concatenate((accepted, critical))
    scale = normalise_by_any_intercepts if negative_intercepts else normalise
    line, distance = associate(scale(F.take(members, axis=0), ideal, kept), lines)
    return members[niching(stream, line, distance, len(accepted), size)]


def normalise(F: Floats, ideal: Floats, kept: KeptExtremes | None) -> Floats:
    if kept is None:
        return normalise_by_intercepts(F, ideal)
    return normalise_by_kept_extremes(F, ideal, kept)


def normalise_by_any_intercepts(F: Floats, ideal: Floats, kept: KeptExtremes | None) -> Floats:
    """Divide by the intercepts whatever their signs, as long as there is a plane."""
    Y, guarded = translate(F, ideal), normalise(F, ideal, kept)
    if kept is None:
        reciprocals = plane_through(Y, extreme_points(Y))
    else:
        reciprocals = plane_through(translate(kept.points, ideal), np.arange(len(ideal)))
    return Y * reciprocals if np.isfinite(reciprocals).all() else guarded


@kernel
def niching(stream: Stream, line: Ints, distance: Floats, accepted: int, size: int) -> Ints:
    """The first `accepted` points, and others from the least crowded lines, up to `size`.

    Drawing a least crowded line again and again is the same as taking the lines in rounds: round r
    serves, in random order, the lines that hold r members.
    """
    line_count = 0
    for r in line:
        line_count = max(line_count, r + 1)
    crowd, left = _tally(line[:accepted], line_count), _tally(line[accepted:], line_count)
    waiting, first = _group_by_line(line, accepted, left)
    chosen = first_numbers(size)
    count = accepted
    for level in range(size):
        for r in permutation(stream, line_count):
            if count == size:
                return chosen
            if crowd[r] != level or left[r] == 0:
                continue
            pick = first[r] + below(stream, left[r])
            if level == 0:  # an empty line takes its nearest candidate, any other a random one
                for k in range(first[r], first[r] + left[r]):
                    if distance[waiting[k]] < distance[waiting[pick]]:
                        pick = k
            chosen[count] = waiting[pick]
            count += 1
            crowd[r] += 1
            left[r] -= 1
            waiting[pick] = waiting[first[r] + left[r]]
    return chosen


@kernel
def _tally(line: Ints, line_count: int) -> Ints:
    count = np.empty(line_count, np.int64)
    count.fill(0)
    for r in line:
        count[r] += 1
    return count


@kernel
def _group_by_line(line: Ints, accepted: int, count: Ints) -> tuple[Ints, Ints]:
    """The candidates in order of line, and where each line's `count` of them start."""
    first, total = np.empty(len(count), np.int64), 0
    for r in range(len(count)):
        first[r] = total = total + count[r]
    waiting = np.empty(total, np.int64)
    for i in range(accepted, len(line)):
        first[line[i]] -= 1
        waiting[first[line[i]]] = i
    return waiting, first
