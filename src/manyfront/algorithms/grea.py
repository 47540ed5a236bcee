"""GrEA: non-dominated sorting, then rank and crowding in an adaptive grid.

S. Yang, M. Li, X. Liu and J. Zheng, "A grid-based evolutionary algorithm for many-objective
optimization", IEEE Transactions on Evolutionary Computation 17(5):721-736, 2013.

GR is the sum of a point's grid coordinates, and GD the L1 distance between two cells. GCD sums
M - GD over a point's neighbours, those with GD < M. GCPD is the distance from a point to its cell's
best corner. An objective with no range puts every point in its first division.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Count
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, below
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import compare, dominators, fill_fronts
from manyfront.kernels.lanes import WIDTH, load, lowest_bit, maximum, repeat, store, total
from manyfront.kernels.normalisation import scale_to_range
from manyfront.kernels.pairwise import argmin, as_columns, blank
from manyfront.kernels.vectors import ascending


def grea(run: Run, *, divisions: Count = 10) -> Population:
    """`divisions` is div, the number of cells along each objective."""
    population = run.first_population()
    while run.continues(population):
        cells, _ = locate(population.F, divisions)
        parents = tournament(run.stream, population.F, cells, grid_crowding(cells))
        union = population + run.breed(population, parents)
        population = union[survivors(union.F, divisions, run.size)]
    return population


def survivors(F: Floats, divisions: int, size: int) -> Ints:
    accepted, critical = fill_fronts(F, size)
    cells, corner_distance = locate(F.take(critical, axis=0), divisions)
    order = ascending(corner_distance)  # so that GCPD settles what GR and GCD leave tied
    cells = cells.take(order, axis=0)
    picked = pick_from_grid(cells, dominators(-cells), size - len(accepted))
    return np.concatenate((accepted, critical[order[picked]]))


@kernel
def locate(F: Floats, divisions: int) -> tuple[Floats, Floats]:
    """Each point's grid coordinates and its squared GCPD.

    The grid reaches 1 / (2 div) of each objective's range beyond both ends.
    """
    cells, corner_distance = scale_to_range(F), np.zeros(len(F))
    stretch = divisions / (divisions + 1)
    for p in range(len(F)):
        for m in range(F.shape[1]):
            position = (cells[p, m] * divisions + 0.5) * stretch
            cells[p, m] = np.floor(position)
            corner_distance[p] += (position - cells[p, m]) ** 2
    return cells, corner_distance


@inner
def _fill_closeness(columns: Floats, cell: Floats, out: Floats) -> None:
    """out[j] = max(M - GD, 0) between column j and the cell; 0 in the padding."""
    for start in range(0, len(out), WIDTH):
        closeness = repeat(len(cell))
        for m in range(len(cell)):
            gap = load(columns[m], start) - cell[m]
            closeness -= maximum(gap, 0.0 - gap)
        store(out, start, maximum(closeness, 0.0))


@kernel
def grid_crowding(cells: Floats) -> Floats:
    """Each point's GCD among all the others."""
    columns, closeness = as_columns(cells), blank(1, len(cells))[0]
    crowding = np.empty(len(cells))
    for p in range(len(cells)):
        _fill_closeness(columns, cells[p], closeness)
        closeness[p] = 0
        sums = repeat(0.0)
        for start in range(0, len(closeness), WIDTH):
            sums += load(closeness, start)
        crowding[p] = total(sums)
    return crowding


@kernel
def tournament(stream: Stream, F: Floats, cells: Floats, crowding: Floats) -> Ints:
    """A contestant that dominates, in objectives or in cells, wins; and then the lower GCD."""
    winners = np.empty(len(F), np.int64)
    for i in range(len(F)):
        a, b = below(stream, len(F)), below(stream, len(F))
        verdict = compare(F[a], F[b]) + compare(cells[a], cells[b])  # they never disagree
        winners[i] = b if verdict > 0 or (verdict == 0 and crowding[b] < crowding[a]) else a
    return winners


@kernel
def pick_from_grid(cells: Floats, beats: Ints, count: int) -> Ints:
    """`count` times, the first point that is least in GR and then in GCD among those picked.

    `beats` holds, for each point, the bit set of those that it grid-dominates.
    """
    M = cells.shape[1]
    rank_step = count * M  # more than any GCD, so that one key orders by both
    columns, key, closeness = as_columns(cells), blank(1, len(cells))[0], blank(1, len(cells))[0]
    for p in range(len(cells)):
        key[p] = 0
        for m in range(M):
            key[p] += rank_step * cells[p, m]
    punished = np.zeros((M + 3, beats.shape[1]), np.int64)
    picked = np.empty(count, np.int64)
    for i in range(count):
        q = picked[i] = argmin(key)
        key[q] = np.nan
        _fill_closeness(columns, cells[q], closeness)
        _mark_punishments(key, closeness, beats, q, punished)
        _punish(key, closeness, rank_step, punished)
    return picked


@inner
def _mark_punishments(key: Floats, closeness: Floats, beats: Ints, q: int, punished: Ints) -> None:
    """Put in the bit set `punished[d]` those whose GR is to rise by d, now that q is picked.

    d is M + 2 in q's cell, M for those that q grid-dominates, and M - GD for a remaining neighbour
    of q and for those that this neighbour grid-dominates.
    """
    M = len(punished) - 3
    for word in range(beats.shape[1]):
        start = word * WIDTH
        punished[M, word] = beats[q, word]
        punished[M + 2, word] = load(closeness, start) == M
        neighbours = (load(closeness, start) > 0) & (load(key, start) >= 0)
        neighbours &= ~(punished[M, word] | punished[M + 2, word])
        while neighbours:
            lane = lowest_bit(neighbours)
            neighbours &= neighbours - 1
            degree = int(closeness[start + lane])
            punished[degree, word] |= 1 << lane
            for other in range(beats.shape[1]):
                punished[degree, other] |= beats[start + lane, other]


@inner
def _punish(key: Floats, closeness: Floats, rank_step: int, punished: Ints) -> None:
    """Raise each GCD, and each GR by the largest punishment marked. The marks are cleared."""
    for word in range(punished.shape[1]):
        start = word * WIDTH
        store(key, start, load(key, start) + load(closeness, start))
        waiting = load(key, start) >= 0
        for degree in range(len(punished) - 1, 0, -1):
            marked = punished[degree, word] & waiting
            punished[degree, word] = 0
            waiting &= ~marked
            while marked:
                key[start + lowest_bit(marked)] += rank_step * degree
                marked &= marked - 1
