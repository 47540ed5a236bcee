"""Non-domination levels that are kept up to date as single solutions come and go.

Solutions live in numbered slots. A set of slots is a row of words, as in `dominance.dominators`.
An arrival or a departure moves only the solutions that it dominates, each by at most one level.
"""

from typing import NamedTuple

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner
from manyfront.kernels.dominance import no_better_than, no_worse_than
from manyfront.kernels.lanes import WIDTH, lowest_bit
from manyfront.kernels.pairwise import blank
from manyfront.kernels.vectors import copy_into


class Levels(NamedTuple):
    columns: Floats  # NaN in an empty slot
    betters: Ints  # for each slot, the set that dominates it
    worses: Ints  # and the set that it dominates
    level: Ints  # of each slot, from 0
    members: Ints  # the set on each level
    last: Ints  # one number: the worst level in use


def empty_levels(objectives: int, slots: int) -> Levels:
    betters, worses, members = (empty_sets(slots + 1, slots) for _ in range(3))
    level, last = np.zeros(slots, np.int64), np.zeros(1, np.int64)
    return Levels(blank(objectives, slots), betters, worses, level, members, last)


def empty_sets(count: int, slots: int) -> Ints:
    return np.zeros((count, -(-slots // WIDTH)), np.int64)


@inner
def toggle(slots: Ints, i: int) -> None:
    """Put i into a set that lacks it, or take it out of one that has it."""
    slots[i // WIDTH] ^= 1 << i % WIDTH


@inner
def arrive(levels: Levels, i: int, f: Floats) -> None:
    """Put f into the empty slot i."""
    columns, betters, worses, level, members, last = levels
    for word in range(betters.shape[1]):
        no_worse = no_worse_than(columns, word * WIDTH, f)
        no_better = no_better_than(columns, word * WIDTH, f)
        betters[i, word], worses[i, word] = no_worse & ~no_better, no_better & ~no_worse
    copy_into(columns[:, i], f)
    level[i] = _toggle_in_each(worses, betters[i], i, level) + 1
    deepest = _toggle_in_each(betters, worses[i], i, level)
    toggle(members[level[i]], i)
    last[0] = max(last[0], level[i])
    for number in range(level[i], deepest + 1):
        if not _settle(levels, worses[i], number, 1):
            break
        last[0] = max(last[0], number + 1)


@inner
def depart(levels: Levels, i: int) -> None:
    """Empty slot i."""
    columns, betters, worses, level, members, last = levels
    for m in range(len(columns)):
        columns[m, i] = np.nan
    _toggle_in_each(worses, betters[i], i, level)
    deepest = _toggle_in_each(betters, worses[i], i, level)
    toggle(members[level[i]], i)
    for number in range(level[i] + 1, deepest + 1):
        if not _settle(levels, worses[i], number, -1):
            break
    if last[0] > 0 and not _overlap(members[last[0]], members[last[0]]):
        last[0] -= 1


@inner
def _toggle_in_each(sets: Ints, owners: Ints, i: int, level: Ints) -> int:
    """Toggle i in these slots' sets. Returns the worst level among them, or -1."""
    worst = -1
    for word in range(len(owners)):
        bits = owners[word]
        while bits:
            j = word * WIDTH + lowest_bit(bits)
            bits &= bits - 1
            toggle(sets[j], i)
            worst = max(worst, level[j])
    return worst


@inner
def _settle(levels: Levels, affected: Ints, number: int, step: int) -> bool:
    """Move the affected members of a level one step, where they must. Says whether any moved.

    One sinks (+1) if its own level dominates it, and rises (-1) if the level before does not.
    """
    _, betters, _, level, members, _ = levels
    rivals = members[number if step > 0 else number - 1]
    moved = False
    for word in range(len(affected)):
        bits = affected[word] & members[number, word]
        while bits:
            j = word * WIDTH + lowest_bit(bits)
            bits &= bits - 1
            if _overlap(betters[j], rivals) == (step > 0):
                toggle(members[number], j)
                toggle(members[number + step], j)
                level[j] += step
                moved = True
    return moved


@inner
def _overlap(a: Ints, b: Ints) -> bool:
    common = 0
    for word in range(len(a)):
        common |= a[word] & b[word]
    return common != 0
