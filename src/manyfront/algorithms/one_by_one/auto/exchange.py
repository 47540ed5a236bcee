"""1by1EA-auto's final choice: one by one, each member may give its place to one from the archive.

Evenly spread candidates, the *targets*, stand in for the front. The loss is the sum of their
squared gaps from the members, which is close to IGD+, and no exchange raises it.
"""

import numpy as np

from manyfront.algorithms.one_by_one.auto.survival import gaps_from
from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, load, maximum, minimum, repeat, store
from manyfront.kernels.pairwise import argmax, argmin, as_columns, blank, squared_distances

TARGETS = 6  # for each member
BOX = 1.1  # candidates beyond it are outliers
ROUNDING = 1e-12  # a smaller gain is no reason for an exchange


def exchange(Y: Floats, size: int, corners: int) -> Ints:
    """The final rows of Y, whose first `size` are the members. The first `corners` of them stay."""
    useful = (gaps_from(Y, size) > 0) & (Y < BOX).all(axis=1)
    useful[:size] = True
    rows = np.flatnonzero(useful)
    candidates = Y[rows]
    targets = candidates[spread_out(candidates, min(TARGETS * size, len(rows)))]
    return rows[_exchange(candidates, targets, size, max(corners, 1))]


@kernel
def spread_out(Y: Floats, count: int) -> Ints:
    """The first row, and then each time the farthest from those taken."""
    columns, room = as_columns(Y), blank(2, len(Y))
    nearest, squares = room[0], room[1]
    nearest[: len(Y)].fill(np.inf)
    taken = np.empty(count, np.int64)
    for k in range(count):
        taken[k] = argmax(nearest)
        nearest[taken[k]] = np.nan
        squared_distances(columns, Y[taken[k]], squares)
        for start in range(0, len(nearest), WIDTH):
            store(nearest, start, minimum(load(squares, start), load(nearest, start)))
    return taken


@kernel
def _exchange(Y: Floats, targets: Floats, size: int, kept: int) -> Ints:
    """`gains` holds what each candidate would take off the loss, if it joined the members."""
    candidates, members, chosen = as_columns(Y), as_columns(Y[:size]), np.arange(size)
    gains, room = blank(1, len(Y))[0], blank(1, size)[0]
    gains[: len(Y)].fill(0.0)
    gaps, nearest = np.zeros(len(targets)), np.full(len(targets), size - 1)
    for k in range(size - 1, kept - 1, -1):
        members[0, k] = np.nan  # member k steps out; all targets are new to the first that does
        for t in range(len(targets)):
            if nearest[t] == k:
                nearest[t] = _nearest(members, targets[t], room)
                _regain(gains, candidates, targets[t], gaps[t], room[nearest[t]])
                gaps[t] = room[nearest[t]]
        best = argmax(gains)
        if gains[best] > gains[k] + ROUNDING:
            chosen[k] = best
        for m in range(len(members)):
            members[m, k] = Y[chosen[k], m]
        for t in range(len(targets)):
            gap = 0.0
            for m in range(len(members)):
                lead = max(members[m, k] - targets[t, m], 0.0)
                gap += lead * lead
            if gap < gaps[t]:
                _regain(gains, candidates, targets[t], gaps[t], gap)
                gaps[t], nearest[t] = gap, k
    return chosen


@inner
def _squared_gaps(columns: Floats, start: int, target: Floats) -> Floats:
    """The target's, from each of the WIDTH columns from `start`. NaN stays NaN."""
    squares = repeat(0.0)
    for m in range(len(target)):
        lead = maximum(0.0, load(columns[m], start) - target[m])
        squares += lead * lead
    return squares


@inner
def _nearest(members: Floats, target: Floats, out: Floats) -> int:
    for start in range(0, len(out), WIDTH):
        store(out, start, _squared_gaps(members, start, target))
    return argmin(out)


@inner
def _regain(gains: Floats, candidates: Floats, target: Floats, old: float, new: float) -> None:
    """Bring the gains up to date with a target whose squared gap goes from `old` to `new`."""
    for start in range(0, len(gains), WIDTH):
        squares = _squared_gaps(candidates, start, target)
        change = maximum(new - squares, 0.0) - maximum(old - squares, 0.0)
        store(gains, start, load(gains, start) + change)
