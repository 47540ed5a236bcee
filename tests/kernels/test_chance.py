from collections import Counter
from itertools import permutations

import numpy as np
import pytest
from scipy import stats

from manyfront.kernels.chance import (
    below,
    coin,
    draw_next,
    integers,
    new_stream,
    other_than,
    permutation,
    points_in_box,
    random_bits,
    uniform,
)

GAMMA = 0x9E3779B97F4A7C15


def split_mix(state):
    while True:
        z = state = (state + GAMMA) % 2**64
        z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9 % 2**64
        z = (z ^ z >> 27) * 0x94D049BB133111EB % 2**64
        yield z ^ z >> 31


def assert_equally_likely(draws, outcomes):
    counts = Counter(draws)
    assert set(counts) == set(outcomes)
    assert stats.chisquare(list(counts.values())).pvalue > 1e-3


@pytest.mark.parametrize("state", [0, 1234567, 2**64 - 1])
def test_the_stream_is_split_mix_64(state):
    stream, expected = np.array([state], np.uint64), split_mix(state)
    for _ in range(100):
        assert random_bits(stream) % 2**64 == next(expected)
        assert uniform(stream) == next(expected) % 2**53 / 2**53


def test_a_seed_repeats_and_neighbouring_seeds_are_unrelated():
    assert new_stream(7) == new_stream(7)
    firsts = [uniform(new_stream(seed)) for seed in range(1000)]
    assert stats.kstest(firsts, "uniform").pvalue > 1e-3
    assert stats.pearsonr(firsts[1:], firsts[:-1]).pvalue > 1e-3


def test_coins_and_indices_are_fair():
    stream = new_stream(1)
    assert_equally_likely([coin(stream) for _ in range(5000)], [False, True])
    assert_equally_likely([below(stream, 7) for _ in range(5000)], range(7))
    pairs = integers(stream, 5, 20_000).reshape(-1, 2)
    assert_equally_likely(pairs[:, 0] * 5 + pairs[:, 1], range(25))


@pytest.mark.parametrize("taken", range(4))
def test_another_index_is_any_but_the_taken_one(taken):
    stream = new_stream(1)
    draws = [other_than(stream, 4, taken) for _ in range(3000)]
    assert_equally_likely(draws, set(range(4)) - {taken})


def test_a_single_choice():
    stream = new_stream(1)
    assert below(stream, 1) == other_than(stream, 1, 0) == 0
    assert permutation(stream, 1).tolist() == [0]
    assert permutation(stream, 0).size == 0


def test_every_order_is_equally_likely():
    stream = new_stream(1)
    orders = [tuple(permutation(stream, 4)) for _ in range(5000)]
    assert_equally_likely(orders, permutations(range(4)))


def test_draws_without_replacement_gather_at_the_front():
    stream, items = new_stream(1), np.arange(10, 30)
    assert [draw_next(stream, items, drawn) for drawn in range(8)] == items[:8].tolist()
    assert sorted(items) == list(range(10, 30))


def test_points_fill_a_box_of_any_scale():
    lower, upper = np.array([-1e12, 0, 0.1, 3]), np.array([1e12, 1e-12, 0.3, 3])
    points = points_in_box(new_stream(1), lower, upper, 5000)
    assert ((lower <= points) & (points <= upper)).all()
    for j in range(3):
        assert stats.kstest(points[:, j], "uniform", (lower[j], upper[j] - lower[j])).pvalue > 1e-3
