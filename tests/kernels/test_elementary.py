import math

import numpy as np
import pytest

from manyfront.kernels.elementary import exponential, power, quarter_turn, sin_turns, versine

RANDOM = np.random.default_rng(0)
SHARES = [0.0, 1e-300, 1e-9, 0.5, 1 - 1e-12, 1.0, *RANDOM.random(2000)]


def test_quarter_turn_keeps_its_relative_precision_at_both_ends():
    expected = [(math.sin(x * math.pi / 2), math.cos(x * math.pi / 2)) for x in SHARES]
    np.testing.assert_allclose([quarter_turn(x) for x in SHARES], expected, rtol=5e-16)
    assert quarter_turn(0.0) == (0, 1)
    assert quarter_turn(1.0) == (1, math.cos(math.pi / 2))


def test_waves_match_the_c_library():
    turns = RANDOM.uniform(-1, 1, 2000)
    np.testing.assert_allclose(
        [(1 - versine(t), sin_turns(t)) for t in turns],
        [(math.cos(math.tau * t), math.sin(math.tau * t)) for t in turns],
        atol=3e-15,
    )
    assert [versine(t) for t in (0.0, -7.0, 30.0)] == [0, 0, 0]


@pytest.mark.parametrize("exponent", [0.02, 0.1, 1.0, 1.7, 50.0])
def test_power_matches_the_c_library(exponent):
    bases = [*SHARES, 5e-324, 274.32, 1e5]
    found, expected = [power(x, exponent) for x in bases], [x**exponent for x in bases]
    np.testing.assert_allclose(found, expected, rtol=2e-13, atol=1e-307)
    assert (power(0.0, exponent), power(1.0, exponent)) == (0, 1)


def test_exponential_matches_the_c_library():
    x = RANDOM.uniform(-10, 10, 500)
    np.testing.assert_allclose([exponential(value) for value in x], np.exp(x), rtol=5e-15)
