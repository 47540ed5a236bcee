import numpy as np
import pytest

from manyfront.kernels.normalisation import (
    directions,
    extreme_points,
    intercepts,
    maxima,
    minima,
    normalise_by_intercepts,
    plane_through,
    rescale,
    scale_to_range,
    translate,
)

FLAT = np.array([[1.0, 5, 2], [2, 5, 1], [3, 5, 0]])
SCALES = [np.ones(4), np.logspace(-12, 12, 4)]


@pytest.mark.parametrize("scale", SCALES)
def test_plain_forms(scale):
    F = np.random.default_rng(1).normal(size=(50, 4)) * scale
    low, high = F.min(axis=0), F.max(axis=0)
    assert (minima(F) == low).all()
    assert (maxima(F) == high).all()
    assert (translate(F, low) == F - low).all()
    assert (rescale(F, high, scale) == (F - high) / scale).all()
    assert (scale_to_range(F) == (F - low) / (high - low)).all()
    np.testing.assert_allclose(directions(F), F / np.linalg.norm(F, axis=1)[:, None], rtol=1e-14)


def test_a_constant_objective_becomes_zero():
    expected = [[0, 0, 1], [0.5, 0, 0.5], [1, 0, 0]]
    assert scale_to_range(FLAT).tolist() == expected
    assert normalise_by_intercepts(FLAT, minima(FLAT)).tolist() == expected


def test_the_ideal_point_has_no_direction():
    F = np.vstack([FLAT, [1, 5, 0]])
    for Y in (scale_to_range(F), normalise_by_intercepts(F, minima(F))):
        assert np.linalg.norm(directions(Y), axis=1) == pytest.approx([1, 1, 1, 0])


def test_identical_points_all_become_zero():
    F = np.full((20, 3), -7.0)
    assert not scale_to_range(F).any()
    assert not normalise_by_intercepts(F, minima(F)).any()


@pytest.mark.parametrize("scale", SCALES)
@pytest.mark.parametrize("levels", [3, 10**9])
@pytest.mark.parametrize("count", [1, 32, 70])
def test_an_extreme_point_is_the_first_to_minimise_the_achievement(count, levels, scale):
    Y = np.random.default_rng(count).integers(levels, size=(count, 4)) * scale
    factors = np.where(np.eye(4), 1, 1e6)
    assert extreme_points(Y).tolist() == [(Y * f).max(axis=1).argmin() for f in factors]


@pytest.mark.parametrize("objectives", [2, 4, 15])
@pytest.mark.parametrize("decades", [0, 12])
def test_the_plane_agrees_with_a_linear_solver(objectives, decades):
    rng, scale = np.random.default_rng(objectives), np.logspace(-decades, decades, objectives)
    points, rows = rng.random((20, objectives)), rng.permutation(20)[:objectives]
    expected = np.linalg.solve(points[rows], np.ones(objectives))
    assert plane_through(points * scale, rows) * scale == pytest.approx(expected)


def test_a_linear_front_is_mapped_to_the_unit_simplex():
    simplex = np.vstack([np.random.default_rng(1).dirichlet(np.ones(3), 30), np.eye(3)[::-1]])
    ideal = np.array([-3.0, 0, 8])
    F = simplex * [0.5, 10, 200] + ideal
    assert normalise_by_intercepts(F, ideal) == pytest.approx(simplex)


def test_intercepts_may_lie_beyond_the_points():
    assert intercepts(np.array([[3.0, 2], [1, 6]]), np.arange(2)) == pytest.approx([4, 8])


def test_a_point_that_is_extreme_for_two_axes_fixes_no_plane():
    Y = np.array([[0, 0, 1], [1, 1, 0], [0.5, 0.5, 0.5]])
    before, extremes = Y.copy(), extreme_points(Y)
    assert extremes.tolist() == [2, 2, 0]
    assert np.isnan(plane_through(Y, extremes)).all()
    assert intercepts(Y, extremes).tolist() == [1, 1, 1]
    assert (normalise_by_intercepts(Y, np.zeros(3)) == before).all()
    assert (before == Y).all()


@pytest.mark.parametrize(
    "Y",
    [[[1, 1], [2, 3]], [[1, 2], [3, 2]], [[1, 1], [2, 2]]],
    ids=["a negative intercept", "parallel to an axis", "through the origin"],
)
def test_an_unusable_plane_gives_way_to_the_largest_values(Y):
    Y = np.array(Y, dtype=float)
    assert (intercepts(Y, np.arange(2)) == Y.max(axis=0)).all()
