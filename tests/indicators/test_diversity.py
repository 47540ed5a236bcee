import numpy as np
import pytest
from scipy.spatial.distance import cdist

from manyfront.errors import InputError
from manyfront.indicators import pd, spacing
from manyfront.indicators.diversity import _dissimilarities, _greedy_links


def plain_dissimilarities(F):
    return (abs(F[:, None] - F) ** 0.1).sum(axis=2) ** 10


def naive_greedy(matrix):
    """Scan every unused pair at every step."""
    n = len(matrix)
    unused, active, trees = ~np.eye(n, dtype=bool), np.ones(n, bool), np.arange(n)
    total = 0.0
    while len(set(trees)) > 1:
        available = np.where(unused, matrix, np.inf)
        i = np.where(active, available.min(axis=1), -np.inf).argmax()
        j = available[i].argmin()
        unused[i, j] = unused[j, i] = False
        if trees[i] != trees[j]:
            total += matrix[i, j]
            trees[trees == trees[i]] = trees[j]
            active[i] = False
    return total


@pytest.mark.parametrize(("points", "objectives"), [(2, 3), (9, 1), (33, 2), (64, 5), (120, 15)])
def test_pd_matches_the_naive_greedy_form(points, objectives):
    for seed in range(5):
        F = np.random.default_rng(seed).normal(size=(points, objectives)) * 10.0 ** (6 * seed - 12)
        assert pd(F) == pytest.approx(naive_greedy(plain_dissimilarities(F)), rel=1e-12, abs=0)


def test_pd_breaks_ties_as_the_naive_form_does():
    for seed in range(30):
        F = np.random.default_rng(seed).integers(4, size=(40, 3)).astype(float)
        matrix = _dissimilarities(F)
        square = np.nan_to_num(matrix[:, :40])
        np.testing.assert_allclose(square, plain_dissimilarities(F), rtol=1e-13)
        assert _greedy_links(matrix) == naive_greedy(square)


def test_pd_of_points_on_a_line():
    assert pd([[0], [1], [3], [7]]) == pytest.approx(7)


@pytest.mark.parametrize("measure", [pd, spacing])
@pytest.mark.parametrize("F", [[], np.empty((0, 5)), [[1, 2]], np.ones((20, 3))])
def test_no_spread_is_zero(measure, F):
    assert measure(F) == 0


def test_spacing_is_the_deviation_of_nearest_l1_distances():
    F = np.random.default_rng(0).random((50, 4))
    nearest = np.sort(cdist(F, F, "cityblock"), axis=1)[:, 1]
    assert spacing(F) == pytest.approx(nearest.std(ddof=1))
    assert spacing([(0, 2), (1, 1), (2, 0)]) == 0


def test_very_large_sets():
    x = np.cumsum(np.tile([1.0, 1.0, 3.0, 3.0], 25_000))
    gaps = np.diff(x)
    nearest = 2 * np.minimum(np.append(gaps, np.inf), np.append(np.inf, gaps))
    F = np.column_stack([x, -x])
    assert spacing(F) == pytest.approx(nearest.std(ddof=1))
    with pytest.raises(InputError, match="100,000 points needs 80"):
        pd(F)
