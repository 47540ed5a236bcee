import math

import numpy as np
import plain_one_by_one as plain
import pytest
from plain_pareto import point_sets

from manyfront.algorithms.one_by_one.one_by_one import assess
from manyfront.algorithms.one_by_one.selection import adapt, select, tie_breaker
from manyfront.kernels.normalisation import directions
from manyfront.kernels.pairwise import as_columns


@pytest.mark.parametrize("threshold", [1e-9, 0.0731, 0.4321, 50.5])
@pytest.mark.parametrize(("corners", "turns"), [(0, 1), (4, 1), (0, 2)])
def test_selection_follows_the_pseudocode(threshold, corners, turns):
    rng = np.random.default_rng(1)
    for F in point_sets(2):
        size = max(1, len(F) // 2)
        values = rng.integers(10, size=(corners + turns, len(F))).astype(float)
        d = plain.distances(F, "Euclidean")
        expected = plain.selection(F, d, values[:corners], values[corners:], threshold, size)
        criteria = as_columns(values.T.copy())
        ties = tie_breaker(criteria, "converged" if corners else "earlier")
        chosen, rank, *counts = select(F, F, criteria, corners, threshold**2, size, ties)
        assert (chosen.tolist(), rank.tolist(), *counts) == expected


def survivors(F, size):
    Y, criteria, corners = assess(F, "EdI", True)
    return select(F, directions(Y), criteria, corners, 0.1, size, criteria[-1])[:2]


def test_identical_points_are_taken_one_a_rank():
    chosen, rank = survivors(np.ones((20, 3)), 10)
    assert len(set(chosen)) == 10
    assert rank.tolist() == list(range(1, 11))


def test_the_ideal_point_survives():
    F = np.array([[1.0, 5, 2], [2, 5, 1], [3, 5, 0], [1, 5, 0]])
    assert 3 in survivors(F, 2)[0]


def test_threshold_follows_equation_14():
    assert adapt(0.3, share=1.0, ratio=1.0, objectives=3) == 0.3
    assert adapt(0.3, share=1.5, ratio=0.5, objectives=4) == pytest.approx(0.3 * math.exp(0.5))


def test_threshold_stays_positive_and_finite():
    assert adapt(5e-324, share=0.01, ratio=2.0, objectives=2) ** 2 > 0
    assert math.isfinite(adapt(1e100, share=2.0, ratio=1e-300, objectives=2) ** 2)
