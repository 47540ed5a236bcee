import numpy as np
import pytest
from plain_pareto import point_sets, truncated

from manyfront.kernels.pairwise import squared_distance_matrix
from manyfront.kernels.truncation import truncate


@pytest.mark.parametrize("size", [1, 12, 40])
@pytest.mark.parametrize("F", [*point_sets(3, 45), np.ones((45, 2))])
def test_the_member_with_the_least_sorted_distances_goes_first(F, size):
    distances, members = squared_distance_matrix(F), np.arange(5, 45)
    assert truncate(distances, members, size).tolist() == truncated(distances, members, size)
