"""HypE's Monte Carlo samples, each with the bit set of the points that dominate it.

The points that are no worse than a sample in one objective are the first few in that objective's
order. So a sample's set is the intersection of M ready-made sets, and no pair is ever compared.
"""

from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.typing import NDArray

from manyfront.arrays import Floats, Ints
from manyfront.kernels.chance import Stream, random_bits
from manyfront.kernels.compilation import inner, kernel

BITS = 64  # in a word of a set
BLOCK = 4  # words that are intersected at once
STEPS = 2**53  # a uniform draw is a whole number below this, divided by it
CELLS = 1024  # into which an axis is cut, to find a sample's place in the order without a search
Rows = NDArray[np.uint32]  # unsigned, so that indexing by them needs no test for a negative


class Samples(NamedTuple):
    first_few: Ints  # the ready-made sets, a row each, padded to whole blocks
    rows: Rows  # [m, s]: the one that holds for sample s in objective m
    sizes: Ints  # how many points dominate each sample
    points: int  # how many there are in all


def orders_of(F: Floats) -> Ints:
    """Row m sorts the points by objective m."""
    return np.argsort(F.T.copy(), axis=1)


@kernel
def draw_samples(stream: Stream, F: Floats, orders: Ints, reference: Floats, count: int) -> Samples:
    """Between the least values of F and `reference`, one objective after another."""
    M, points = orders.shape
    words = -(-points // (BITS * BLOCK)) * BLOCK
    first_few, rows = np.empty((M * (points + 1), words), np.int64), np.empty((M, count), np.uint32)
    steps, guide = np.empty(points + 1, np.int64), np.empty(CELLS, np.uint32)
    for m in range(M):
        first = m * (points + 1)
        _fill_first_few(orders[m], first_few[first : first + points + 1])
        _fill_steps(F[:, m], orders[m], reference[m], steps)
        _count_steps_passed(stream, steps, guide, first, rows[m])
    samples = Samples(first_few, rows, np.empty(count, np.int64), points)
    _fill_sizes(samples, np.empty(words, np.int64))
    return samples


@inner
def _fill_steps(values: Floats, order: Ints, reference: float, steps: Ints) -> None:
    """The least draw that reaches each value, in order. None reaches the last step, nor a value
    beyond the reference, even where the box is flat."""
    lowest = values[order[0]]
    span = reference - lowest if reference > lowest else 1.0
    steps.fill(STEPS)
    for r in range(len(order)):
        if values[order[r]] <= reference:
            steps[r] = np.ceil((values[order[r]] - lowest) / span * STEPS)


@inner
def _fill_first_few(order: Ints, sets: Ints) -> None:
    sets[0].fill(0)
    for r in range(len(order)):
        for word in range(sets.shape[1]):
            sets[r + 1, word] = sets[r, word]
        sets[r + 1, order[r] // BITS] |= 1 << order[r] % BITS


@inner
def _count_steps_passed(stream: Stream, steps: Ints, guide: Rows, first: int, out: Rows) -> None:
    """For each of many uniform draws, `first` plus the number of steps that it reaches."""
    r = 0
    for cell in range(CELLS):
        while steps[r] <= cell * (STEPS // CELLS):
            r += 1
        guide[cell] = r
    for s in range(len(out)):
        drawn = random_bits(stream) & STEPS - 1
        place = np.uint64(guide[drawn // (STEPS // CELLS)])
        place += np.uint64(steps[place] <= drawn)  # the usual step, without a branch
        while steps[place] <= drawn:
            place += np.uint64(1)
        out[s] = first + np.int64(place)


@inner
def _fill_sizes(samples: Samples, room: Ints) -> None:
    for s in range(len(samples.sizes)):
        samples.sizes[s] = fill_set(samples, s, room)


@inner
def fill_set(samples: Samples, s: int, out: Ints) -> int:
    """Bit i % BITS of out[i // BITS] says that point i weakly dominates sample s. Counts them."""
    size = _intersect(samples.first_few, samples.rows, s, 0, out)
    for block in range(1, len(out) // BLOCK):
        size += _intersect(samples.first_few, samples.rows, s, block * BLOCK, out)
    return size


@intrinsic
def _intersect(_: Any, sets: Any, rows: Any, s: Any, start: Any, out: Any) -> Any:
    """out[block] = the AND of sets[rows[:, s], block], for the BLOCK words from `start`.

    It counts their bits. As a loop in Python it would be compiled to take one word at a time.
    """

    def generate(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        def at(argument: int, *index: Any) -> Any:
            kind = signature.args[argument]
            array = context.make_array(kind)(context, builder, values[argument])
            return cgutils.get_item_pointer(context, builder, kind, array, index)

        block, (s, start) = ir.VectorType(ir.IntType(BITS), BLOCK), values[2:4]
        common = cgutils.alloca_once_value(builder, ir.Constant(block, [-1] * BLOCK))
        shape = context.make_array(rows)(context, builder, values[1]).shape
        with cgutils.for_range(builder, builder.extract_value(shape, 0)) as objective:
            row = builder.zext(builder.load(at(1, objective.index, s)), start.type)
            words = builder.load(builder.bitcast(at(0, row, start), block.as_pointer()), align=8)
            builder.store(builder.and_(builder.load(common), words), common)
        target = builder.bitcast(at(4, start), block.as_pointer())
        builder.store(builder.load(common), target, align=8)
        counts = (
            builder.ctpop(builder.extract_element(builder.load(common), start.type(word)))
            for word in range(BLOCK)
        )
        return reduce(builder.add, counts)

    return types.int64(sets, rows, types.int64, types.int64, out), generate


@kernel
def by_size(samples: Samples, k: int) -> tuple[Ints, Ints]:
    """The samples of 1 to k points, which alone can count while k are removed, in order of size;
    and where each size starts, up to k + 1."""
    sizes, wanted, count = samples.sizes, np.empty(len(samples.sizes), np.uint32), 0
    for s in range(len(sizes)):
        wanted[count] = s
        count += (sizes[s] > 0) & (sizes[s] <= k)
    first, order = np.zeros(k + 2, np.int64), np.empty(count, np.int64)
    for i in range(count):
        first[sizes[wanted[i]]] += 1
    for size in range(1, k + 2):
        first[size] += first[size - 1]
    for i in range(count - 1, -1, -1):
        first[sizes[wanted[i]]] -= 1
        order[first[sizes[wanted[i]]]] = wanted[i]
    return order, first
