"""How 1by1EA-auto selects: the corners, and then one by one the best that is outside every niche.

A solution's *gap* is its least shifted distance from one already selected: |max(s - y, 0)|, which
counts only the objectives in which y beats s. A dominated solution has no gap, and one that resists
dominance by a hair has next to none, whatever the front's shape.
"""

import numpy as np

from manyfront.arrays import Flags, Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import (
    WIDTH,
    greatest,
    load,
    lowest_bit,
    maximum,
    minimum,
    repeat,
    store,
)
from manyfront.kernels.normalisation import maxima, minima, rescale
from manyfront.kernels.pairwise import as_columns, blank

TRADE_OFF = 0.01  # a corner may not buy a gain with a loss of about 100 times as much
LEAST_SPAN = 1e-100  # of all the rows' range, which keeps squares finite and free of units


@kernel
def scaled(F: Floats, size: int) -> Floats:
    """Each objective from 0 to 1 over the first `size` rows, which have survived a selection.

    So an outlying child cannot set the scale by which it is judged.
    """
    low, span = minima(F[:size]), maxima(F[:size])
    lowest, highest = minima(F), maxima(F)
    for m in range(len(span)):
        span[m] = max(span[m] - low[m], LEAST_SPAN * (highest[m] - lowest[m]))
    return rescale(F, low, span)


@kernel
def sums(Y: Floats) -> Floats:
    """The convergence indicator: eq. (3) of the 1by1EA paper."""
    total = np.zeros(len(Y))
    for i in range(len(Y)):
        for m in range(Y.shape[1]):
            total[i] += Y[i, m]
    return total


@kernel
def corners_of(Y: Floats, limit: int) -> Ints:
    """The best in all objectives but one, then the best in each one: at most `limit` rows."""
    M, total = Y.shape[1], sums(Y)
    corners, count = np.empty(2 * M, np.int64), 0
    for turn in range(2 * M):
        best, least = 0, np.inf
        for i in range(len(Y)):
            value = (total[i] - Y[i, turn] if turn < M else Y[i, turn - M]) + TRADE_OFF * total[i]
            if value < least:
                best, least = i, value
        corners[count], is_new = best, True
        for earlier in range(count):
            is_new &= corners[earlier] != best
        count += is_new
    return corners[: min(count, limit)]


def survivors(Y: Floats, first: Ints, size: int, niche: float) -> tuple[Ints, Flags]:
    """`size` rows, beginning with `first`; and whether each row was selected or still has a gap.

    Each next one has the least sum among those whose gap is at least `niche` times the widest.
    """
    return _survivors(Y, sums(Y).argsort(kind="stable"), first, size, niche * niche)


@kernel
def _survivors(Y: Floats, order: Ints, first: Ints, size: int, share: float) -> tuple[Ints, Flags]:
    """Gaps are squared, and laid out in the order of the sums. A selected row's is NaN."""
    columns, gaps = blank(Y.shape[1], len(Y)), blank(1, len(Y))[0]
    place = np.empty(len(Y), np.int64)
    for at in range(len(Y)):
        place[order[at]], gaps[at] = at, np.inf
        for m in range(Y.shape[1]):
            columns[m, at] = Y[order[at], m]
    chosen, widest = np.empty(size, np.int64), np.inf
    for count in range(size):
        if count < len(first):
            at = place[first[count]]
        else:
            if widest == 0:  # all that wait are dominated, and begin a new round among themselves
                for at in range(len(Y)):
                    gaps[at] += np.inf
            at = _first_from(gaps, share * widest)
        chosen[count], gaps[at] = order[at], np.nan
        widest = narrow(gaps, columns, Y[order[at]])
    promising = np.empty(len(Y), np.bool_)
    for at in range(len(Y)):
        promising[order[at]] = gaps[at] != 0
    return chosen, promising


@inner
def _first_from(gaps: Floats, threshold: float) -> int:
    for start in range(0, len(gaps), WIDTH):
        wide = load(gaps, start) >= threshold
        if wide:
            return start + lowest_bit(wide)
    return -1


@inner
def narrow(gaps: Floats, columns: Floats, selected: Floats) -> float:
    """Lower the squared gaps for one more selected solution, and give the widest that is left."""
    widest = repeat(0.0)
    for start in range(0, len(gaps), WIDTH):
        squares = repeat(0.0)
        for m in range(len(selected)):
            lead = maximum(selected[m] - load(columns[m], start), 0.0)
            squares += lead * lead
        gap = minimum(squares, load(gaps, start))
        store(gaps, start, gap)
        widest = maximum(gap, widest)
    return greatest(widest)


@kernel
def gaps_from(Y: Floats, size: int) -> Floats:
    """Each row's squared gap from the first `size` rows."""
    columns, gaps = as_columns(Y), blank(1, len(Y))[0]
    gaps[: len(Y)].fill(np.inf)
    for i in range(size):
        narrow(gaps, columns, Y[i])
    return gaps[: len(Y)]
