"""HypE's survival when one set of samples serves all of a generation's removals."""

import numpy as np

from manyfront.algorithms.hype.fitness import fill_shares
from manyfront.algorithms.hype.samples import BITS, Samples, by_size, fill_set
from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import lowest_bit
from manyfront.kernels.vectors import first_numbers


@kernel
def samples_by_point(samples: Samples, k: int) -> tuple[Ints, Ints]:
    """Each point's bit set of the samples that count, and how many points dominate each of those.

    The samples are numbered anew, those with the fewest first.
    """
    order, _ = by_size(samples, k)
    sharers, room = np.empty(len(order), np.int64), np.empty(samples.first_few.shape[1], np.int64)
    covered = np.zeros((samples.points, -(-len(order) // BITS)), np.int64)
    for number in range(len(order)):
        sharers[number] = samples.sizes[order[number]]
        fill_set(samples, order[number], room)
        for word in range(-(-samples.points // BITS)):
            bits = room[word]
            while bits:
                covered[word * BITS + lowest_bit(bits), number // BITS] |= 1 << number % BITS
                bits &= bits - 1
    return covered, sharers


@kernel
def remove_least_fit(covered: Ints, sharers: Ints, k: int) -> Ints:
    """The points that are left when one set of samples serves all k removals.

    `covered` holds each point's samples, and `sharers` how many points dominate each sample, in
    ascending order.
    """
    count = len(covered)
    left, alpha = first_numbers(count), np.zeros(k + 1)
    fewest = sharers[::BITS].copy()  # the least of `sharers` from each word on
    for removed in range(k):
        fill_shares(alpha, count - removed, k - removed)
        loser = _weakest(covered, sharers, fewest, alpha, left[: count - removed])
        _withdraw(covered[left[loser]], sharers, fewest)
        for i in range(loser, count - removed - 1):
            left[i] = left[i + 1]
    return left[: count - k]


@inner
def _weakest(covered: Ints, sharers: Ints, fewest: Ints, alpha: Floats, left: Ints) -> int:
    """The place in `left` of the first point of least fitness.

    Samples with large shares come first. So a point's sum can soon stop: when it passes the least
    so far, or when no later share is large enough to change its last bit.
    """
    loser, least = 0, np.inf
    for i in range(len(left)):
        fitness = 0.0
        for word in range(len(fewest)):
            if fitness >= least or fitness + alpha[max(fewest[word], 1)] == fitness:
                break
            bits = covered[left[i], word]
            while bits and fitness < least:
                fitness += alpha[sharers[word * BITS + lowest_bit(bits)]]
                bits &= bits - 1
        if fitness < least:
            loser, least = i, fitness
    return loser


@inner
def _withdraw(samples: Ints, sharers: Ints, fewest: Ints) -> None:
    """Take a point out of the counts of its samples."""
    lowest = np.iinfo(np.int64).max
    for word in range(len(samples) - 1, -1, -1):
        bits = samples[word]
        while bits:
            s = word * BITS + lowest_bit(bits)
            sharers[s] -= 1
            lowest = min(lowest, sharers[s])
            bits &= bits - 1
        fewest[word] = min(fewest[word], lowest)
