import numpy as np
import pytest
from plain_angles import rough_fronts, widest_first
from plain_pareto import fronts, point_sets
from scipy.spatial.distance import cdist

from manyfront.kernels.duplicates import distinct, distinct_front
from manyfront.kernels.neighbours import distances_from_axes, farthest_first, nearest


@pytest.mark.parametrize("F", list(rough_fronts(1)))
def test_nearest_and_farthest_agree_with_the_whole_matrix(F):
    squared = cdist(F, F, "sqeuclidean")
    target, gap = nearest(F[:30], F[30:], False)
    assert (target == squared[:30, 30:].argmin(axis=1)).all()
    assert gap == pytest.approx(squared[:30, 30:].min(axis=1))
    assert nearest(F, F, True)[1] == pytest.approx(np.sort(squared)[:, 1])
    for size in (2, 40, 99):
        assert farthest_first(F, np.array([5, 3]), size).tolist() == widest_first(
            squared, [5, 3], size
        )


def test_copies_are_each_chosen_once():
    assert farthest_first(np.ones((4, 3)), np.array([2]), 4).tolist() == [2, 0, 1, 3]


def test_distances_from_the_axes():
    squared = distances_from_axes(np.array([[3.0, 4, 12], [1, 1e-6, 1e-6]]))
    assert squared == pytest.approx(np.array([[160, 0], [153, 1], [25, 1]]), abs=1e-3)
    assert squared[0, 1] < 1e-25


@pytest.mark.parametrize("F", list(point_sets(1)))
def test_the_first_of_equal_rows_stays(F):
    firsts = sorted(np.unique(F, axis=0, return_index=True)[1])
    assert distinct(F).tolist() == firsts
    assert distinct_front(F).tolist() == [p for p in fronts(F)[0] if p in firsts]
