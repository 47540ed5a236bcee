import numpy as np
import pytest
from plain_angles import rough_fronts
from scipy.spatial import KDTree

import manyfront as mf
from manyfront.algorithms.theta_dea import find_scale, survivors
from manyfront.kernels.chance import new_stream
from manyfront.kernels.normalisation import directions
from manyfront.kernels.weights import lattice, weight_vectors


@pytest.mark.parametrize("F", list(rough_fronts(1)))
def test_survivors_are_whole_theta_levels_and_a_random_part_of_the_next(F):
    Y, lines = F - F.min(axis=0) + 0.01, directions(weight_vectors(F.shape[1], 35))
    thetas = np.random.default_rng(1).choice([5, 1e6], 35)
    d1 = Y @ lines.T
    d2 = np.linalg.norm(Y[:, None] - d1[:, :, None] * lines, axis=2)
    cluster = d2.argmin(axis=1)
    value = (d1 + thetas * d2)[range(len(Y)), cluster]
    level = ((cluster[:, None] == cluster) & (value[:, None] > value)).sum(axis=1)
    last, stream = np.sort(level)[34], new_stream(1)
    draws = [set(survivors(stream, Y, lines, thetas, 35)) for _ in range(300)]
    assert {len(chosen) for chosen in draws} == {35}
    assert set.union(*draws) == set(np.flatnonzero(level <= last))
    assert set.intersection(*draws) >= set(np.flatnonzero(level < last))


def test_the_scale_is_that_of_the_best_extreme_points_so_far():
    ideal, span = np.array([-1.0, 2, 0]), np.array([1.0, 10, 100])
    front = lattice(3, 4) * span + ideal
    extremes, found = find_scale(front, front[:0], ideal, np.ones(3))
    assert found == pytest.approx(span)
    middle = (lattice(3, 4) + 1) / 4 * span + ideal
    assert find_scale(middle, extremes, ideal, span)[1] == pytest.approx(span)


def test_without_a_plane_the_fronts_largest_values_scale():
    front = np.array([[1.0, 2, 3]])
    assert find_scale(front, front[:0], np.zeros(3), np.ones(3))[1].tolist() == [1, 2, 3]


def test_it_finds_the_lattice_on_a_scaled_front():
    plain, scale = mf.problem("DTLZ2", 3), np.array([1, 30, 900])
    scaled = mf.Problem(
        lambda X: plain.evaluate(X) * scale, plain.lower, plain.upper, 3, vectorized=True
    )
    F = mf.minimize(scaled, "theta-DEA", population=15, evaluations=6000).F / scale
    gaps = np.linalg.norm(F[:, None] - directions(lattice(3, 4)), axis=2)
    assert gaps.min(axis=0).max() < 0.05


@pytest.mark.parametrize(
    ("name", "published"), [("MaF1", 0.00238), ("MaF5", 0.0231), ("MaF12", 0.0106)]
)
def test_it_scores_as_the_java_code_does(name, published):
    """Means from github.com/fritsche/hhcoanalysisresults, of jMetal's IGD: sqrt(sum d^2) / n."""
    problem = mf.problem(name, 5)
    F = mf.minimize(problem, "theta-DEA", population=210, evaluations=140_000).F
    distances = KDTree(F).query(problem.front(10_000))[0]
    assert np.linalg.norm(distances) / len(distances) == pytest.approx(published, rel=0.05)
