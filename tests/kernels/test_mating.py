import numpy as np
import pytest

from manyfront.kernels.chance import new_stream
from manyfront.kernels.mating import dominance_tournament, tournament

DRAWS = 100_000


def assert_sixteenths(winners, expected):
    """Four contestants make sixteen ordered pairs."""
    assert len(winners) == DRAWS
    assert 16 * np.bincount(winners) / DRAWS == pytest.approx(expected, abs=0.1)


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        ([1e-12, -np.inf, 1e12, 0], None, [3, 7, 1, 5]),
        ([1, 1, 1, 1], None, [4, 4, 4, 4]),
        ([0, 0, np.inf, np.inf], None, [6, 6, 2, 2]),
        ([0, 0, 1, 1], [9, 8, 0, 1], [5, 7, 3, 1]),
        ([0, 0, 0, 1], [2, 2, 1, 0], [4, 4, 7, 1]),
    ],
)
def test_the_lower_keys_win_and_ties_are_even(first, second, expected):
    keys = [np.array(key, dtype=float) for key in (first, second) if key is not None]
    assert_sixteenths(tournament(new_stream(1), DRAWS, *keys), expected)


def test_only_dominance_decides_a_dominance_tournament():
    F = np.array([[0.0, 1], [0, 1], [0, 2], [5, 0]])
    assert_sixteenths(dominance_tournament(new_stream(1), DRAWS, F), [5, 5, 2, 4])


def test_a_lone_contestant_wins():
    assert tournament(new_stream(1), 3, np.zeros(1)).tolist() == [0, 0, 0]
    assert dominance_tournament(new_stream(1), 3, np.zeros((1, 2))).tolist() == [0, 0, 0]
