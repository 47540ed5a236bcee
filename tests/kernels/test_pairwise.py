import numpy as np
import pytest

from manyfront.kernels.lanes import WIDTH
from manyfront.kernels.pairwise import (
    argmax,
    argmin,
    as_columns,
    blank,
    dot_products,
    find,
    squared_distance_matrix,
    squared_distances,
)

COUNTS = [1, WIDTH - 1, WIDTH, WIDTH + 1, 100]


def wild_points(count, objectives):
    """Signed, scaled from 1e-12 to 1e12, and with duplicates."""
    rng = np.random.default_rng(count)
    points = rng.normal(size=(count, objectives)) * np.logspace(-12, 12, objectives)
    return points[rng.integers(count, size=count)]


def padded(values):
    row = blank(1, len(values))[0]
    row[: len(values)] = values
    return row


@pytest.mark.parametrize("count", COUNTS)
def test_columns_are_padded_with_nan_and_start_on_a_cache_line(count):
    points = wild_points(count, 3)
    columns = as_columns(points)
    assert columns.shape[1] in range(count, count + WIDTH)
    assert columns.shape[1] % WIDTH == columns.ctypes.data % 64 == 0
    assert (columns[:, :count] == points.T).all()
    assert np.isnan(columns[:, count:]).all()


@pytest.mark.parametrize("objectives", [2, 15])
@pytest.mark.parametrize("count", COUNTS)
def test_rows_round_as_plain_sums_do(count, objectives):
    points, out = wild_points(count, objectives), blank(1, count)[0]
    point = points[-1]
    dot_products(as_columns(points), point, out)
    np.testing.assert_array_equal(out, padded(sum((points * point).T)))
    squared_distances(as_columns(points), point, out)
    np.testing.assert_array_equal(out, padded(sum(((points - point) ** 2).T)))


@pytest.mark.parametrize("count", COUNTS)
def test_a_point_is_not_its_own_neighbour_but_its_twin_is(count):
    points = wild_points(count, 4)
    expected = sum((column[:, None] - column) ** 2 for column in points.T)
    np.fill_diagonal(expected, np.nan)
    np.testing.assert_array_equal(squared_distance_matrix(points), [padded(r) for r in expected])


@pytest.mark.parametrize("count", COUNTS)
def test_searches_skip_nan_and_take_the_first_of_a_tie(count):
    rng = np.random.default_rng(count)
    for levels in (2, 20, 10**9):
        values = rng.integers(-levels, levels, count) * 1.0
        values[rng.permutation(count)[: count // 3]] = np.nan
        row = padded(values)
        assert (argmin(row), argmax(row)) == (np.nanargmin(values), np.nanargmax(values))
        for value in values[~np.isnan(values)]:
            assert find(row, value) == values.tolist().index(value)
        assert find(row, 0.5) == find(row, np.nan) == -1


def test_infinity_can_be_found_but_an_empty_row_gives_nothing():
    assert argmin(padded([np.nan, np.inf])) == argmax(padded([np.nan, -np.inf])) == 1
    assert argmin(blank(1, 40)[0]) == argmax(blank(1, 40)[0]) == -1
