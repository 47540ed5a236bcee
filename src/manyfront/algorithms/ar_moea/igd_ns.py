"""IGD-NS: how much it would change without each point, and removing points by it.

It sums each reference point's distance to its nearest point, and each *idle* point's distance to
its nearest reference point. An idle (non-contributing) point is the nearest of no reference point.
"""

import numpy as np

from manyfront.arrays import Flags, Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, load, minimum, root, store
from manyfront.kernels.neighbours import open_gaps
from manyfront.kernels.pairwise import argmin, as_columns, blank, squared_distances


def contributions(Y: Floats, references: Floats) -> Floats:
    """For each point, how much larger IGD-NS is without it."""
    return _contributions_after_removals(Y, references, len(Y))[: len(Y)]


def best_subset(Y: Floats, references: Floats, size: int) -> Ints:
    """Those left by removing the point of least contribution until `size` remain."""
    return np.flatnonzero(~np.isnan(_contributions_after_removals(Y, references, size)))


@kernel
def _contributions_after_removals(Y: Floats, references: Floats, size: int) -> Floats:
    """A padded row, with NaN for those removed.

    Reference point r is served by a point, and has a `backup` that is farther by `rise`. Those that
    p serves are a chain, from head[p] through `link` to -1. Row r of `table` has its distances to
    the points that do not serve it, and reach[p] is the least distance of p from any.
    """
    table, reach = blank(len(references), len(Y)), open_gaps(len(Y))
    _fill_distances(as_columns(Y), references, table, reach)
    server, backup = np.empty(len(table), np.int64), np.empty(len(table), np.int64)
    link, served, rise = np.empty(len(table), np.int64), np.empty(len(table)), np.empty(len(table))
    head, counted = np.full(len(Y), -1), np.zeros(len(Y), np.bool_)
    stale, change = np.zeros(len(Y), np.bool_), blank(1, len(Y))[0]
    for r in range(len(table)):
        _serve(table, r, argmin(table[r]), server, served, head, link)
        backup[r] = argmin(table[r])
        rise[r] = table[r, backup[r]] - served[r]
    for p in range(len(Y)):
        change[p] = _change_without(p, head, link, backup, rise, reach, counted)
    for left in range(len(Y), size, -1):
        gone = argmin(change)
        change[gone] = np.nan
        if left == 2:  # the last has no backup, and is kept whatever it contributes
            break
        for r in range(len(table)):
            table[r, gone] = np.nan
            if server[r] == gone:
                _serve(table, r, backup[r], server, served, head, link)
            elif backup[r] != gone:
                continue
            backup[r] = argmin(table[r])
            rise[r] = table[r, backup[r]] - served[r]
            stale[server[r]] = True
        for r in range(len(table)):  # a backup that has just become a server is no longer idle
            if stale[server[r]] or stale[backup[r]]:
                p = server[r]
                change[p] = _change_without(p, head, link, backup, rise, reach, counted)
        stale.fill(False)
    return change


@inner
def _fill_distances(columns: Floats, references: Floats, table: Floats, reach: Floats) -> None:
    for r in range(len(references)):
        squared_distances(columns, references[r], table[r])
        for start in range(0, len(reach), WIDTH):
            distance = root(load(table[r], start))
            store(table[r], start, distance)
            store(reach, start, minimum(distance, load(reach, start)))


@inner
def _serve(
    table: Floats, r: int, p: int, server: Ints, served: Floats, head: Ints, link: Ints
) -> None:
    server[r], served[r], table[r, p] = p, table[r, p], np.nan
    link[r], head[p] = head[p], r


@inner
def _change_without(
    p: int, head: Ints, link: Ints, backup: Ints, rise: Floats, reach: Floats, counted: Flags
) -> float:
    """Its reference points turn to their backups, and those of these that were idle are so no
    more. `counted` is all false before and after."""
    if head[p] < 0:
        return -reach[p]
    change, r = 0.0, head[p]
    while r >= 0:
        q = backup[r]
        change += rise[r] - (reach[q] if head[q] < 0 and not counted[q] else 0.0)
        counted[q], r = True, link[r]
    r = head[p]
    while r >= 0:
        counted[backup[r]], r = False, link[r]
    return change
