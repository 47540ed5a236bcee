"""Binary tournaments. Contestants are drawn with replacement, so a tie may go to the first."""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.chance import Stream, below
from manyfront.kernels.compilation import kernel
from manyfront.kernels.dominance import compare


@kernel
def tournament(stream: Stream, count: int, first: Floats, second: Floats | None = None) -> Ints:
    """`count` winners: the lower `first` key wins, then the lower `second`, then chance."""
    winners = np.empty(count, np.int64)
    for i in range(count):
        a, b = below(stream, len(first)), below(stream, len(first))
        b_wins = first[b] < first[a]
        if second is not None:
            b_wins |= (first[b] == first[a]) & (second[b] < second[a])
        winners[i] = b if b_wins else a
    return winners


@kernel
def dominance_tournament(stream: Stream, count: int, F: Floats) -> Ints:
    """`count` winners: a contestant that dominates the other wins, and otherwise chance."""
    winners = np.empty(count, np.int64)
    for i in range(count):
        a, b = below(stream, len(F)), below(stream, len(F))
        winners[i] = b if compare(F[a], F[b]) > 0 else a
    return winners
