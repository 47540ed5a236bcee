import numpy as np
import plain_one_by_one as plain
import pytest
from plain_pareto import point_sets

from manyfront.algorithms.one_by_one.indicators import (
    INDICATORS,
    convergence_indicator,
    densities,
    indicator_rows,
)
from manyfront.errors import InputError
from manyfront.kernels.normalisation import directions


@pytest.mark.parametrize("name", INDICATORS)
def test_indicators_on_a_grid(name):
    grid = np.stack(np.meshgrid(np.linspace(-0.5, 1, 7), np.linspace(0, 1, 11)), axis=-1)
    values = convergence_indicator(name, grid, 0, [1, 1])
    assert values.shape == (11, 7)
    np.testing.assert_allclose(values, plain.indicator(name, grid, 0, 1))


def test_indicators_at_one_point():
    values = [convergence_indicator(name, [4, 6], [1, 2], [10, 14]) for name in INDICATORS]
    assert values == [10, 4, 5, 0.1, -8]


def test_an_unknown_indicator_is_refused():
    with pytest.raises(InputError, match="convergence indicator 'PBI'"):
        convergence_indicator("PBI", [[1, 2]], 0, 1)


@pytest.mark.parametrize("name", INDICATORS)
def test_corner_rows_leave_out_one_objective_each(name):
    for F in point_sets(1):
        rows = indicator_rows(INDICATORS.index(name), F, F.min(axis=0), F.max(axis=0), True)
        expected = [*plain.all_but_one(name, F), plain.convergence(name, F)]
        np.testing.assert_allclose(rows[:, : len(F)], expected, atol=1e-12)
        assert np.isnan(rows[:, len(F) :]).all()


@pytest.mark.parametrize("distribution", ["cosine", "Euclidean"])
@pytest.mark.parametrize(("count", "neighbours"), [(2, 1), (33, 3), (100, 10), (70, 69)])
def test_density_sums_the_nearest_distances(distribution, count, neighbours):
    rng = np.random.default_rng(count)
    spread = np.vstack([[[0, 2, 1], [2, 0, 1]], 1 + rng.random((count - 2, 3))])
    for F in spread, spread.round(), spread * [1e-6, 1, 1e6]:
        Y, cosine = F - F.min(axis=0), distribution == "cosine"
        expected = plain.density(plain.distances(F, distribution), neighbours)
        found = densities(directions(Y) if cosine else Y, neighbours, cosine)
        np.testing.assert_allclose(found, expected, rtol=1e-9)
