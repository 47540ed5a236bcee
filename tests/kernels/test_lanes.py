import numba
import numpy as np
import pytest

from manyfront.kernels.compilation import inner
from manyfront.kernels.lanes import (
    WIDTH,
    count_bits,
    greatest,
    least,
    load,
    lowest_bit,
    maximum,
    minimum,
    repeat,
    root,
    store,
    total,
)

SPECIAL = [0.0, -0.0, 1.0, -1.0, np.inf, -np.inf, np.nan, 5e-324, 1e308]


@inner
def arithmetic(a, b, out):
    x, y = load(a, 0), load(b, 0)
    store(out[0], 0, x + y)
    store(out[1], 0, x - y)
    store(out[2], 0, x * y)
    store(out[3], 0, x / y)
    store(out[4], 0, root(x))
    store(out[5], 0, x * y + x)
    store(out[6], 0, 2 - x / 3.0)
    store(out[7], 0, minimum(x, y))
    store(out[8], 0, maximum(x, y))


@inner
def comparisons(a, b):
    x, y = load(a, 0), load(b, 0)
    return x < y, x <= y, x > y, x >= y, x == y, x < 0


@inner
def reductions(a):
    return least(load(a, 0)), greatest(load(a, 0)), total(load(a, 0))


@inner
def shift_and_fill(a, out):
    store(out, 1, load(a, 3))
    store(out, WIDTH + 2, repeat(7))


@inner
def bit_facts(bits):
    return lowest_bit(bits), count_bits(bits)


def operands():
    rng = np.random.default_rng(1)
    for _ in range(20):
        yield rng.normal(size=(2, WIDTH))
        yield rng.normal(size=(2, WIDTH)) * 10.0 ** rng.integers(-150, 150, (2, WIDTH))
        yield rng.choice(SPECIAL, (2, WIDTH))


def test_each_lane_rounds_as_a_plain_float_does():
    out = np.empty((9, WIDTH))
    for a, b in operands():
        arithmetic(a, b, out)
        with np.errstate(all="ignore"):
            expected = [a + b, a - b, a * b, a / b, np.sqrt(a), a * b + a, 2 - a / 3]
        expected += [np.where(a < b, a, b), np.where(a > b, a, b)]
        np.testing.assert_array_equal(out, expected)


def test_a_comparison_gives_one_bit_a_lane_and_nan_loses():
    for a, b in operands():
        truths = np.array([a < b, a <= b, a > b, a >= b, a == b, a < 0])
        assert list(comparisons(a, b)) == (truths << np.arange(WIDTH)).sum(axis=1).tolist()


@pytest.mark.parametrize("lane", range(WIDTH))
def test_reductions_see_every_lane_and_add_in_halves(lane):
    values = np.roll(np.random.default_rng(1).normal(size=WIDTH) ** 9, lane)
    folded = values
    while len(folded) > 1:
        folded = np.add(*np.split(folded, 2))
    assert reductions(values) == (values.min(), values.max(), folded[0])


def test_loads_and_stores_need_no_alignment_and_touch_only_their_lanes():
    out = np.zeros(2 * WIDTH + 3)
    shift_and_fill(np.arange(WIDTH + 3.0), out)
    assert out.tolist() == [0, *range(3, WIDTH + 3), 0, *[7] * WIDTH, 0]


@pytest.mark.parametrize("row", [np.zeros(2 * WIDTH)[::2], np.zeros(WIDTH, np.float32)])
def test_only_contiguous_rows_of_doubles_load(row):
    with pytest.raises(numba.TypingError):
        reductions(row)


@pytest.mark.parametrize(
    ("bits", "lowest", "count"),
    [(1, 0, 1), (0b101000, 3, 2), (1 << 40, 40, 1), (-1, 0, 64), (-(2**63), 63, 1), (0, 64, 0)],
)
def test_bit_counting(bits, lowest, count):
    assert bit_facts(bits) == (lowest, count)
