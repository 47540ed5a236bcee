"""SPEA2's archive truncation (Zitzler, Laumanns and Thiele, 2001), for any kind of distance."""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import WIDTH, least, load, lowest_bit, minimum, repeat, store
from manyfront.kernels.pairwise import argmin, blank, find


@kernel
def truncate(distances: Floats, members: Ints, size: int) -> Ints:
    """The `size` members left by removing, again and again, the one nearest to another.

    A tie goes on to the second nearest, and so on, and finally removes the first. `distances` has
    a padded row for each member, under its own index, with NaN for its distance from itself.
    """
    # Each is NaN for a point that is not, or no longer, a member.
    state = blank(3, distances.shape[1])
    present, gap, neighbour = state[0], state[1], state[2]
    room = blank(2, distances.shape[1])
    for p in members:
        present[p] = 0
    for p in members:
        _find_neighbour(distances, p, present, gap, neighbour, room[0])
    for _ in range(len(members) - size):
        removed = _most_crowded(distances, present, gap, room)
        present[removed] = gap[removed] = neighbour[removed] = np.nan
        orphan = find(neighbour, removed)
        while orphan >= 0:
            _find_neighbour(distances, orphan, present, gap, neighbour, room[0])
            orphan = find(neighbour, removed)
    kept, count = np.empty(len(members), np.int64), 0
    for p in members:
        kept[count] = p
        count += present[p] == 0
    return kept[:count]


@inner
def _copy_present(row: Floats, present: Floats, out: Floats) -> float:
    """Copy the distances to members, with NaN for the rest, and give the least."""
    nearest = repeat(np.inf)
    for start in range(0, len(row), WIDTH):
        distance = load(row, start) + load(present, start)
        store(out, start, distance)
        nearest = minimum(distance, nearest)
    return least(nearest)


@inner
def _find_neighbour(
    distances: Floats, p: int, present: Floats, gap: Floats, neighbour: Floats, row: Floats
) -> None:
    gap[p] = _copy_present(distances[p], present, row)
    neighbour[p] = find(row, gap[p])


@inner
def _most_crowded(distances: Floats, present: Floats, gap: Floats, room: Floats) -> int:
    worst = argmin(gap)
    for start in range(0, len(gap), WIDTH):
        tied = load(gap, start) == gap[worst]
        while tied:
            p = start + lowest_bit(tied)
            tied &= tied - 1
            if p != worst:
                _copy_present(distances[p], present, room[0])
                _copy_present(distances[worst], present, room[1])
                worst = p if _sorts_before(room[0], room[1]) else worst
    return worst


@inner
def _sorts_before(a: Floats, b: Floats) -> bool:
    """Whether sorted(a) < sorted(b). Both are used up.

    Values that the two have in common decide nothing, so they are struck out in pairs: first those
    in the same place, which is nearly all of them if the two points coincide.
    """
    for start in range(0, len(a), WIDTH):
        same = load(a, start) == load(b, start)
        while same:
            a[start + lowest_bit(same)] = b[start + lowest_bit(same)] = np.nan
            same &= same - 1
    i, j = argmin(a), argmin(b)
    while i >= 0 and a[i] == b[j]:
        a[i] = b[j] = np.nan
        i, j = argmin(a), argmin(b)
    return i >= 0 and a[i] < b[j]
