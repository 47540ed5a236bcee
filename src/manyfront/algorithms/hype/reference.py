"""HypE's reference point, which its paper leaves to the user.

One penalty value, such as 1e6 for a failed simulation, would put the point so far out that no
sample falls near the front. So solutions that hold one are left out, and later ones stand in.
"""

import numpy as np

from manyfront.arrays import Flags, Floats

MARGIN = 0.2  # beyond the largest values, as a share of their size
GAP = 10  # a penalty lies this many times the ordinary values' range above them
SKEW = 100  # and that range is at most this many times their lower half's


class ReferencePoint:
    """`bound` in every objective, or else a little beyond the first population."""

    def __init__(self, F: Floats, bound: float | None, guard: bool) -> None:
        self.point = beyond(F) if bound is None else np.full(F.shape[1], bound)
        self._seen, self._wanted = F, len(F)
        self._settled = bound is not None or not guard
        self.see(F)

    def see(self, F: Floats) -> None:
        """Take in more solutions, until a population's worth of them are free of penalties."""
        if self._settled:
            return
        self._seen = np.unique(np.concatenate((self._seen, F)), axis=0)
        ordinary = self._seen[~penalised(self._seen)]
        self.point = beyond(ordinary if len(ordinary) else self._seen)
        self._settled = len(ordinary) >= self._wanted

    def widen(self, F: Floats) -> None:
        """Stay beyond these too. The first feasible solutions may huddle in a part of the front."""
        ordinary = F[~penalised(F)]
        if len(ordinary):
            self.point = np.maximum(self.point, beyond(ordinary))


def beyond(F: Floats) -> Floats:
    worst = F.max(axis=0)
    return worst + MARGIN * np.abs(worst)


def penalised(F: Floats) -> Flags:
    limits = np.array([largest_ordinary(values) for values in F.T])
    return np.asarray((limits < F).any(axis=1))


def largest_ordinary(values: Floats) -> float:
    """The value before the first gap that dwarfs all below it, or the largest if there is none.

    Values that span many orders of magnitude, as DTLZ4's do, have such gaps by nature, and so may
    the least few of any sample. Hence the two further conditions.
    """
    levels = np.unique(values)
    last = np.arange(2, len(levels) - 1)
    below, gap = levels[last] - levels[0], levels[last + 1] - levels[last]
    is_even = below <= SKEW * (levels[last // 2] - levels[0])
    is_no_accident = (2 * last >= len(levels)) | (gap > levels[-1] - levels[last + 1])
    cuts = last[(gap > GAP * below) & is_even & is_no_accident]
    return float(levels[cuts[0] if len(cuts) else -1])
