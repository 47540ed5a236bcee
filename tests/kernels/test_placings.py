import numpy as np
import pytest

from manyfront.kernels.pairwise import as_columns
from manyfront.kernels.placings import award_next_place, empty_table, fill_weighted_maxima


@pytest.mark.parametrize("count", [1, 32, 75, 1100])
def test_places_are_those_of_a_stable_sort(count):
    rng = np.random.default_rng(count)
    Y, weights = rng.integers(5, size=(count, 3)).astype(float), rng.random((7, 3))
    Y[count // 2, 0] = np.inf
    columns = as_columns(Y)
    table, awards = empty_table(7, count), np.empty(count, np.int64)
    fill_weighted_maxima(columns, weights, table)
    for winners in np.argsort((weights[:, None] * Y).max(axis=2), axis=1, kind="stable").T:
        award_next_place(table, awards)
        assert np.array_equal(awards, np.bincount(winners, minlength=count))
