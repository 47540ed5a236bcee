import moocore
import numpy as np
import pytest

from manyfront.indicators import hv
from manyfront.indicators.hypervolume import hv_is_exact, hv_is_exact_for, monte_carlo_hv

R = [(0, 1), (0.5, 0.5), (1, 0)]


def test_small_exact_cases():
    assert (hv(R, (1, 1)), hv(R, (1.1, 1.1)), hv(R, 1.1)) == pytest.approx((0.25, 0.46, 0.46))


@pytest.mark.parametrize("measure", [hv, monte_carlo_hv])
@pytest.mark.parametrize("objectives", [2, 10])
def test_only_points_inside_the_reference_point_count(measure, objectives):
    point, inside = np.full(objectives, 1.1), np.full(objectives, -0.9)
    outside = np.append(np.full(objectives - 1, -50), 1.1)
    assert measure([], point) == measure([outside, point + 1], point) == 0
    assert measure([outside, inside, inside], point) == pytest.approx(2**objectives)


@pytest.mark.parametrize("objectives", [3, 6, 7, 8, 10, 15, 50])
def test_unit_vectors(objectives):
    F, point = np.eye(objectives), np.full(objectives, 1.1)
    tolerance = 1e-12 if hv_is_exact(objectives) else 0.01
    assert hv(F, point) == pytest.approx(1.1**objectives - 1, rel=tolerance)
    assert hv(F, point) == hv(F, point)


@pytest.mark.parametrize(("objectives", "points"), [(7, 70), (10, 35), (15, 16)])
@pytest.mark.parametrize("shape", ["plane", "sphere", "inverted plane", "inverted sphere"])
def test_the_estimate_is_within_one_percent(shape, objectives, points):
    F = np.random.default_rng(0).dirichlet(np.ones(objectives), points)
    if "sphere" in shape:
        F /= np.linalg.norm(F, axis=1, keepdims=True)
    scales = np.logspace(-6, 6, objectives)
    F, point = (1 - F if "inverted" in shape else F) * scales, 1.1 * scales
    assert hv(F, point) == pytest.approx(moocore.hypervolume(F, point), rel=0.01)


def test_samples_set_the_effort_of_an_estimate_only():
    assert hv(np.eye(8), 1.1, samples=10) != hv(np.eye(8), 1.1)
    assert hv(np.eye(3), 1.1, samples=10) == hv(np.eye(3), 1.1)


def test_monte_carlo_counts_hits_in_the_box_from_the_ideal():
    F, box = np.eye(5) - 3, 1.1**5
    estimate = monte_carlo_hv(F, -1.9)
    hits, share = estimate / box * 10_000, 1 - 1 / box
    assert hits == pytest.approx(round(hits))
    assert abs(hits - 10_000 * share) < 3 * np.sqrt(10_000 * share * (1 - share))
    assert estimate == monte_carlo_hv(F, -1.9)


def test_the_estimate_takes_over_by_size():
    F = abs(np.random.default_rng(0).normal(size=(601, 6)))
    F /= np.linalg.norm(F, axis=1, keepdims=True)
    assert hv_is_exact_for(F[:600], 1.1) and not hv_is_exact_for(F, 1.1)
    assert 0 < abs(hv(F, 1.1) / moocore.hypervolume(F, np.full(6, 1.1)) - 1) < 0.01
    padded = np.vstack([F[:20], np.tile(F[:20], (40, 1)) + 0.01])  # dominated points do not count
    assert hv_is_exact_for(padded, 1.1) and hv(padded, 1.1) == pytest.approx(hv(F[:20], 1.1))
