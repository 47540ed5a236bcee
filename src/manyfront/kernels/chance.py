"""Random numbers for compiled code.

A stream is the state of SplitMix64 (Steele, Lea and Flood, 2014) in an array of one number. An
array enters a kernel forty times faster than a NumPy Generator does.
"""

import numpy as np
from numpy.typing import NDArray

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.vectors import first_numbers

Stream = NDArray[np.uint64]


def new_stream(seed: int) -> Stream:
    return np.random.SeedSequence([seed, 1]).generate_state(1, np.uint64)  # type: ignore[return-value]


@inner
def random_bits(stream: Stream) -> np.int64:
    """Sixty-four fair coins."""
    stream[0] += np.uint64(0x9E3779B97F4A7C15)
    z = stream[0]
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return np.int64(z ^ (z >> np.uint64(31)))


@inner
def uniform(stream: Stream) -> float:
    """A number in [0, 1)."""
    return float(random_bits(stream) & (2**53 - 1)) * 2.0**-53


@inner
def coin(stream: Stream) -> bool:
    return bool(random_bits(stream) < 0)


@inner
def below(stream: Stream, count: int) -> int:
    """One of 0, ..., count - 1."""
    return int(uniform(stream) * count)


@inner
def other_than(stream: Stream, count: int, taken: int) -> int:
    """One of 0, ..., count - 1 that is not `taken`, unless there is no other."""
    if count == 1:
        return taken
    drawn = below(stream, count - 1)
    return drawn + (drawn >= taken)


@inner
def draw_next(stream: Stream, items: Ints, drawn: int) -> int:
    """Draw without replacement from items[drawn:], and move the one drawn to items[drawn]."""
    pick = drawn + below(stream, len(items) - drawn)
    items[drawn], items[pick] = items[pick], items[drawn]
    return items[drawn]


@kernel
def permutation(stream: Stream, count: int) -> Ints:
    order = first_numbers(count)
    for drawn in range(count - 1):
        draw_next(stream, order, drawn)
    return order


@kernel
def integers(stream: Stream, limit: int, count: int) -> Ints:
    """`count` independent draws from 0, ..., limit - 1."""
    drawn = np.empty(count, np.int64)
    for i in range(count):
        drawn[i] = below(stream, limit)
    return drawn


@kernel
def points_in_box(stream: Stream, lower: Floats, upper: Floats, count: int) -> Floats:
    points = np.empty((count, len(lower)))
    for i in range(count):
        for j in range(len(lower)):
            points[i, j] = min(lower[j] + uniform(stream) * (upper[j] - lower[j]), upper[j])
    return points
