import numpy as np
import pytest

from manyfront.kernels.kept_extremes import no_extremes, normalise_by_kept_extremes

ORIGIN = np.zeros(3)


@pytest.mark.parametrize("M", [2, 3, 8])
def test_extremes_are_the_best_of_all_that_were_seen(M):
    rng, kept, earlier = np.random.default_rng(M), no_extremes(M), np.empty((0, M))
    for _ in range(20):
        F = rng.random((30, M)) ** 6 * np.logspace(-3, 3, M)
        pool = np.vstack([F, earlier])
        Y = pool / (kept.span if len(earlier) else F.max(axis=0))
        aside = np.where(Y < 1e-3, 0, Y * 1e6)
        earlier = pool[[np.where(axis, Y, aside).max(axis=1).argmin() for axis in np.eye(M)]]
        normalise_by_kept_extremes(F, np.zeros(M), kept)
        np.testing.assert_array_equal(kept.points, earlier)


def test_the_plane_stays_when_its_points_are_lost():
    kept, inside = no_extremes(3), np.array([[1.0, 1, 1], [1, 2, 0.5]])
    normalise_by_kept_extremes(np.diag([2.0, 4, 8]), ORIGIN, kept)
    assert normalise_by_kept_extremes(inside, ORIGIN, kept) == pytest.approx(inside / [2, 4, 8])


def test_a_converged_point_near_an_axis_displaces_a_far_one_on_it():
    kept = no_extremes(3)
    normalise_by_kept_extremes(np.diag([50.0, 1, 1]), ORIGIN, kept)
    normalise_by_kept_extremes(np.array([[1.0, 1e-4, 1e-4]]), ORIGIN, kept)
    assert kept.span == pytest.approx(1, rel=1e-3)


def test_without_a_plane_the_largest_values_serve():
    F = np.array([[1.0, 2, 0], [2, 4, 0]])
    assert normalise_by_kept_extremes(F, ORIGIN, no_extremes(3)).tolist() == [
        [0.5, 0.5, 0],
        [1, 1, 0],
    ]


def test_a_point_very_far_out_does_not_void_the_plane():
    kept = no_extremes(3)
    normalise_by_kept_extremes(np.eye(3), ORIGIN, kept)
    normalise_by_kept_extremes(np.array([[1e9, 0, 0], [0.3, 0.3, 0.4]]), ORIGIN, kept)
    assert kept.span == pytest.approx(1)
