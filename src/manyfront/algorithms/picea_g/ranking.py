"""Which solutions are no worse than a point, read from their ranks in each objective.

The solutions that are no worse than a point in one objective are the k best in it, for some k. So
one bit set for each objective and k serves every goal, and every test of dominance as well.
"""

import numpy as np
from numpy.typing import NDArray

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import count_bits, lowest_bit

WORD = 64  # solutions to a word of a bit set
BUCKETS = 4  # for each solution, in the table that finds a goal's rank
Ranks = NDArray[np.uint32]  # unsigned, so that indexing by them needs no test for a negative


@kernel
def ranking(F: Floats) -> tuple[Ranks, Floats, Ints]:
    """Three tables, which the other kernels here take under these names.

    ranks[p, m]    how many solutions are better than p in objective m
    levels[m]      the objective's values in order, and then NaN
    best[m, :, k]  the bit set of the solutions whose rank in m is under k
    """
    count, M = F.shape
    ranks, levels = np.empty((count, M), np.uint32), np.full((M, count + 1), np.nan)
    best = np.zeros((M, -(-count // WORD), count + 1), np.int64)
    values = np.empty(count)
    for m in range(M):
        for p in range(count):
            values[p] = F[p, m]
        for p in range(count):
            rank = ranks[p, m] = _count_below(values, values[p])
            levels[m, rank] = values[p]
            best[m, p // WORD, rank + 1] |= 1 << p % WORD
        _accumulate(levels[m], best[m])
    return ranks, levels, best


@inner
def _count_below(values: Floats, limit: float) -> int:
    """With no branch to mispredict, this outruns a sort at the usual population sizes."""
    count = 0
    for i in range(len(values)):
        count += values[i] < limit
    return count


@inner
def _accumulate(levels: Floats, best: Ints) -> None:
    """Fill the levels that ties skipped, and add each set to all later ones."""
    for k in range(1, len(levels) - 1):
        if np.isnan(levels[k]):
            levels[k] = levels[k - 1]
    for word in range(len(best)):
        members = 0
        for k in range(best.shape[1]):
            members = best[word, k] = members | best[word, k]


@kernel
def are_dominated(ranks: Ranks, best: Ints) -> NDArray[np.bool_]:
    """For each solution, whether another is no worse in every objective and better in one."""
    dominated = np.zeros(len(ranks), np.bool_)
    for word in range(best.shape[1]):  # one word's sets fit the processor's cache, and all may not
        for p in range(len(ranks)):
            no_worse, better = -1, 0
            for m in range(len(best)):
                no_worse &= best[m, word, ranks[p, m] + np.uint32(1)]
                better |= best[m, word, ranks[p, m]]
            dominated[p] |= no_worse & better != 0
    return dominated


@kernel
def meet_goals(levels: Floats, best: Ints, goals: Floats) -> tuple[Floats, Ints]:
    """Each solution's fitness, and how many solutions meet each goal.

    A goal is worth 1, shared equally among those that are no worse than it in any objective.
    """
    count = levels.shape[1] - 1
    reach, table = np.empty(len(goals), np.uint32), np.empty(BUCKETS * count + 2, np.uint32)
    sets = np.full((best.shape[1], len(goals)), -1)  # [word, g]: those that meet goal g
    for m in range(len(levels)):
        _count_at_most(levels[m], goals[:, m], table, reach)
        for word in range(len(sets)):
            _narrow(sets[word], best[m, word], reach)
    fitness, met_by = np.zeros(count), np.zeros(len(goals), np.int64)
    _share_out(sets, fitness, met_by)
    return fitness, met_by


@inner
def _count_at_most(levels: Floats, limits: Floats, table: Ranks, counts: Ranks) -> None:
    """How many levels are at most each limit.

    Their range is cut into equal buckets. `table` counts the levels before each bucket, which
    leaves only those in the limit's own bucket to compare.
    """
    last, span = len(table) - 2, levels[-2] - levels[0]
    scale = last / span if span > 0 else 0.0
    table.fill(0)
    for k in range(len(levels) - 1):
        table[_bucket((levels[k] - levels[0]) * scale, last) + np.uint32(1)] = k + 1
    before = table[0]
    for bucket in range(len(table)):
        before = table[bucket] = max(before, table[bucket])
    for g in range(len(limits)):
        count = np.uint64(table[_bucket((limits[g] - levels[0]) * scale, last)])
        count += np.uint64(levels[count] <= limits[g])  # mostly the only step, and needs no branch
        while levels[count] <= limits[g]:
            count += np.uint64(1)
        counts[g] = count


@inner
def _bucket(position: float, last: int) -> np.uint32:
    return np.uint32(min(position if position > 0 else 0.0, float(last)))


@inner
def _narrow(sets: Ints, best: Ints, reach: Ranks) -> None:
    for g in range(len(sets)):
        sets[g] &= best[reach[g]]


@inner
def _share_out(sets: Ints, fitness: Floats, met_by: Ints) -> None:
    for g in range(len(met_by)):
        for word in range(len(sets)):
            met_by[g] += count_bits(sets[word, g])
    for word in range(len(sets)):
        for g in range(len(met_by)):
            meeting, share = sets[word, g], 1 / met_by[g]
            while meeting:
                fitness[np.uint64(word * WORD + lowest_bit(meeting))] += share
                meeting &= meeting - 1
