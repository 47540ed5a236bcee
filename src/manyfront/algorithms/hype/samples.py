"""HypE's Monte Carlo samples, kept as bit sets of the points that dominate them.

The points that are no worse than a sample in one objective are the first few in that objective's
order. So a sample's set is the intersection of M ready-made sets, and no pair is ever compared.
"""

import numpy as np
from numpy.typing import NDArray

from manyfront.arrays import Floats, Ints
from manyfront.kernels.chance import Stream, uniform
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import count_bits, lowest_bit
from manyfront.kernels.normalisation import minima, rescale

BITS = 64  # in a word of a set
CELLS = 1024  # into which an axis is cut, to find a sample's place in the order without a search
Places = NDArray[np.uint32]


def dominating_sets(stream: Stream, F: Floats, reference: Floats, samples: int) -> Ints:
    """Draw samples between the least values of F and `reference`, one objective after another.

    Bit i % BITS of [i // BITS, s] says that point i weakly dominates sample s.
    """
    lowest = minima(F)
    Y = rescale(F, lowest, reference - lowest)
    Y[reference < F] = 1.0  # beyond every sample, even where the box is flat
    return _draw_sets(stream, Y, np.argsort(Y.T, axis=1, kind="stable"), samples)


@kernel
def _draw_sets(stream: Stream, Y: Floats, order: Ints, samples: int) -> Ints:
    count, words = len(Y), -(-len(Y) // BITS)
    sets = np.full((words, samples), -1)
    steps, first_few = np.ones(count + 1), np.zeros(count + 1, np.int64)
    guide, passed = np.empty(CELLS, np.uint32), np.empty(samples, np.uint32)
    for m in range(Y.shape[1]):
        for r in range(count):
            steps[r] = Y[order[m, r], m]
        _count_steps_passed(stream, steps, guide, passed)
        for word in range(words):
            for r in range(count):
                point = order[m, r]
                first_few[r + 1] = first_few[r] | (point // BITS == word) << point % BITS
            _intersect(sets[word], first_few, passed)
    return sets


@inner
def _intersect(sets: Ints, first_few: Ints, passed: Places) -> None:
    for s in range(len(sets)):
        sets[s] &= first_few[passed[s]]


@inner
def _count_steps_passed(stream: Stream, steps: Floats, guide: Places, passed: Places) -> None:
    """For each of many uniform draws, how many of the ascending `steps` are at most it."""
    r = 0
    for cell in range(CELLS):
        while steps[r] <= cell / CELLS:
            r += 1
        guide[cell] = r
    for s in range(len(passed)):
        u = uniform(stream)
        place = np.uint64(guide[np.uint32(u * CELLS)])  # unsigned indices need no check of sign
        place += np.uint64(steps[place] <= u)  # the usual step, without a branch
        while steps[place] <= u:
            place += np.uint64(1)
        passed[s] = place


@kernel
def set_sizes(sets: Ints) -> Ints:
    """How many points dominate each sample."""
    sizes = np.zeros(sets.shape[1], np.int64)
    for word in range(len(sets)):
        for s in range(len(sizes)):
            sizes[s] += count_bits(sets[word, s])
    return sizes


@kernel
def samples_by_point(sets: Ints, count: int, k: int) -> tuple[Ints, Ints]:
    """Each point's bit set of samples, and how many points dominate each of those samples.

    Only samples with 1 to k such points can count while k are removed. They are numbered anew,
    those with the fewest first.
    """
    sizes = set_sizes(sets)
    first = np.zeros(k + 2, np.int64)  # the next number for a sample of each size
    for size in sizes:
        if 1 <= size <= k:
            first[size + 1] += 1
    for size in range(1, k + 1):
        first[size + 1] += first[size]
    sharers = np.empty(first[k + 1], np.int64)
    covered = np.zeros((count, -(-len(sharers) // BITS)), np.int64)
    for s in range(len(sizes)):
        if 1 <= sizes[s] <= k:
            number = first[sizes[s]]
            first[sizes[s]] += 1
            sharers[number] = sizes[s]
            for word in range(len(sets)):
                bits = sets[word, s]
                while bits:
                    covered[word * BITS + lowest_bit(bits), number // BITS] |= 1 << number % BITS
                    bits &= bits - 1
    return covered, sharers
