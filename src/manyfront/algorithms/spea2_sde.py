"""SPEA2+SDE: SPEA2 with shift-based density estimation, which counts poor convergence as crowding.

M. Li, S. Yang and X. Liu, "Shift-based density estimation for Pareto-based algorithms in
many-objective optimization", IEEE Transactions on Evolutionary Computation 18(3):348-365, 2014.

SPEA2's fitness is R + 1 / (sigma + 2), with R a whole number and sigma the distance to the k-th
nearest. Comparing R and then sigma gives the same order, and does so at any scale.
"""

import math

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import dominators
from manyfront.kernels.lanes import (
    WIDTH,
    count_bits,
    load,
    lowest_bit,
    maximum,
    minimum,
    repeat,
    store,
)
from manyfront.kernels.mating import tournament
from manyfront.kernels.pairwise import as_columns, blank
from manyfront.kernels.truncation import truncate


def spea2_sde(run: Run) -> Population:
    """The archive is as large as the population, and is the result."""
    archive = run.first_population()
    distances = blank(2 * run.size, 2 * run.size)
    chosen, raw, sigma = survivors(archive.F, run.size, blank(run.size, run.size))
    archive = archive[chosen]
    while run.continues(archive):
        union = archive + run.breed(archive, tournament(run.stream, run.size, raw, -sigma))
        room = distances if len(union) == len(distances) else blank(len(union), len(union))
        chosen, raw, sigma = survivors(union.F, run.size, room)
        archive = union[chosen]
    return archive


def survivors(F: Floats, size: int, distances: Floats) -> tuple[Ints, Floats, Floats]:
    """The next archive, with its R and squared sigma. `distances` is room for a row a point."""
    raw = raw_fitness(F)
    worst_raw = np.sort(raw)[size - 1]
    members = np.flatnonzero(raw <= worst_raw)
    fill_shifted_distances(F, members, distances)
    if worst_raw == 0:
        members = truncate(distances, members, size)
    sigma = kth_least(distances, members, math.isqrt(len(F)))
    if len(members) > size:
        fittest = np.lexsort((-sigma, raw[members]))[:size]
        members, sigma = members[fittest], sigma[fittest]
    return members, raw[members], sigma


@kernel
def raw_fitness(F: Floats) -> Floats:
    """R: the summed strengths of a point's dominators. A strength is how many one dominates."""
    beaten_by = dominators(F)
    strength, raw = np.zeros(len(F)), np.zeros(len(F))
    for counting in (True, False):
        for p in range(len(F)):
            for word in range(beaten_by.shape[1]):
                rivals = beaten_by[p, word]
                while rivals:
                    q = word * WIDTH + lowest_bit(rivals)
                    rivals &= rivals - 1
                    if counting:
                        strength[q] += 1
                    else:
                        raw[p] += strength[q]
    return raw


@kernel
def fill_shifted_distances(F: Floats, members: Ints, distances: Floats) -> None:
    """distances[p, q] = |max(F[q] - F[p], 0)|^2 for each member p: q is first moved back to p in
    every objective where it is better."""
    columns = as_columns(F)
    for p in members:
        _fill_shifted_row(columns, F[p], distances[p])
        distances[p, p] = np.nan


@inner
def _fill_shifted_row(columns: Floats, f: Floats, out: Floats) -> None:
    for start in range(0, len(out), WIDTH):
        squares = repeat(0.0)
        for m in range(len(f)):
            gap = maximum(0.0, load(columns[m], start) - f[m])
            squares += gap * gap
        store(out, start, squares)


@kernel
def kth_least(rows: Floats, members: Ints, k: int) -> Floats:
    """The k-th least entry, from 1, of these padded rows.

    A row is dealt into k or more groups. The k-th least of their minima is a bound that few entries
    lie under, so only those few need ranking.
    """
    group_minima, few = blank(1, k)[0], blank(1, rows.shape[1] + WIDTH)[0]
    values = np.empty(len(members))
    for i in range(len(members)):
        row = rows[members[i]]
        _fill_group_minima(row, group_minima)
        bound = _kth_by_counting(group_minima, len(group_minima), k)
        count = _gather_below(row, bound, few)
        values[i] = bound if count < k else _kth_by_counting(few, count, k)
    return values


@inner
def _fill_group_minima(row: Floats, out: Floats) -> None:
    for group in range(0, len(out), WIDTH):
        smallest = repeat(np.inf)
        for start in range(group, len(row), len(out)):
            smallest = minimum(load(row, start), smallest)
        store(out, group, smallest)


@inner
def _gather_below(row: Floats, bound: float, out: Floats) -> int:
    count = 0
    for start in range(0, len(row), WIDTH):
        under = load(row, start) < bound
        while under:
            out[count] = row[start + lowest_bit(under)]
            under &= under - 1
            count += 1
    store(out, count, repeat(np.nan))
    return count


@inner
def _kth_by_counting(values: Floats, count: int, k: int) -> float:
    """The greatest of the first `count` values that has fewer than k below it."""
    kth = -np.inf
    for i in range(count):
        smaller = 0
        for start in range(0, count, WIDTH):
            smaller += count_bits(load(values, start) < values[i])
        kth = max(kth, values[i] if smaller < k else -np.inf)
    return kth
