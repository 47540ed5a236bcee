"""HypE's fitness: each sample's worth is shared among the points that dominate it."""

import numpy as np

from manyfront.algorithms.hype.samples import BITS, Samples, by_size, fill_set
from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import lowest_bit

ROUNDING = 1 + 1e-8  # more than the longest sum can err by


@kernel
def mating_fitness(samples: Samples) -> Floats:
    """The fitness with k = all points: each sample is shared equally by those that dominate it.

    Shares are added up by the bytes of the sets, eight points at a time, and as whole multiples of
    2^-32 so that equal points get equal sums.
    """
    by_byte = np.zeros((-(-samples.points // 8), 256), np.int64)
    words = np.empty(samples.first_few.shape[1], np.int64)
    _add_by_byte(samples, words, words.view(np.uint8), by_byte)
    fitness = np.empty(samples.points)
    for i in range(len(fitness)):
        total = 0
        for byte in range(256):
            total += by_byte[i // 8, byte] * (byte >> i % 8 & 1)
        fitness[i] = total / 2.0**32
    return fitness


@inner
def _add_by_byte(samples: Samples, words: Ints, as_bytes: Ints, by_byte: Ints) -> None:
    for s in range(len(samples.sizes)):
        fill_set(samples, s, words)
        share = np.int64(2.0**32 / max(samples.sizes[s], 1))
        for place in range(len(by_byte)):
            by_byte[place, as_bytes[place]] += share


@inner
def fill_shares(alpha: Floats, count: int, k: int) -> None:
    """alpha_i = (1 / i) prod_{0 < l < i} (k - l) / (count - l), which is 0 for i > k."""
    alpha.fill(0.0)
    product = 1.0
    for i in range(1, k + 1):
        alpha[i] = product / i
        product *= (k - i) / (count - i)


@kernel
def least_fit(samples: Samples, k: int) -> int:
    """The first point of least fitness, when k must go.

    Samples with large shares come first. A point drops out of the race, and its sum is given up,
    once it is further ahead than all the remaining samples are worth.
    """
    order, first = by_size(samples, k)
    alpha, remaining = np.empty(k + 1), np.zeros(k + 1)
    fill_shares(alpha, samples.points, k)
    for size in range(k, 0, -1):
        remaining[size - 1] = remaining[size] + alpha[size] * (first[size + 1] - first[size])
    fitness, racing = np.zeros(samples.points), np.zeros(samples.first_few.shape[1], np.int64)
    for i in range(samples.points):
        racing[i // BITS] |= 1 << i % BITS
    loser, room = 0, np.empty(len(racing), np.int64)
    for size in range(1, k + 1):
        _award(samples, order[first[size] : first[size + 1]], alpha[size], racing, fitness, room)
        loser, rivals = _drop_out(racing, fitness, remaining[size])
        if rivals == 1:
            break
    return loser


@inner
def _award(
    samples: Samples, chosen: Ints, share: float, racing: Ints, fitness: Floats, room: Ints
) -> None:
    for s in chosen:
        fill_set(samples, s, room)
        for word in range(-(-len(fitness) // BITS)):
            bits = room[word] & racing[word]
            while bits:
                fitness[np.uint64(word * BITS + lowest_bit(bits))] += share
                bits &= bits - 1


@inner
def _drop_out(racing: Ints, fitness: Floats, remaining: float) -> tuple[int, int]:
    """Those who cannot end last leave the race. Gives who is last now, and how many stay."""
    last, least, staying = 0, np.inf, 0
    for word in range(len(racing)):
        bits = racing[word]
        while bits:
            i = word * BITS + lowest_bit(bits)
            bits &= bits - 1
            if fitness[i] < least:
                last, least = i, fitness[i]
    for word in range(len(racing)):
        bits = racing[word]
        while bits:
            bit = lowest_bit(bits)
            bits &= bits - 1
            stays = fitness[word * BITS + bit] <= (least + remaining) * ROUNDING
            racing[word] ^= (not stays) << bit
            staying += stays
    return last, staying
