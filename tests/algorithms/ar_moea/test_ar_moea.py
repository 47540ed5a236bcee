import numpy as np
import pytest
from plain_angles import angles, rough_fronts, widest_first
from scipy.spatial.distance import cdist

import manyfront as mf
from manyfront.algorithms.ar_moea.igd_ns import best_subset, contributions
from manyfront.algorithms.ar_moea.references import adapt, adjusted
from manyfront.kernels.weights import layered_lattice

FRONTS = [F - F.min(axis=0) + 0.01 for F in rough_fronts(1)]


def igd_ns(distances):
    """From a row a point, and a column a reference point."""
    idle = np.delete(distances, distances.argmin(axis=0), axis=0)
    return distances.min(axis=0).sum() + idle.min(axis=1).sum()


def without_each(distances):
    return np.array([igd_ns(np.delete(distances, p, axis=0)) for p in range(len(distances))])


def plain_adjusted(R, Y):
    angle, length = angles(Y, R), np.linalg.norm(Y, axis=1, keepdims=True)
    foot = (length * np.cos(angle))[(length * np.sin(angle)).argmin(axis=0), range(len(R))]
    return R * (foot / np.linalg.norm(R, axis=1))[:, None]


@pytest.mark.parametrize("count", [8, 60])
@pytest.mark.parametrize("Y", FRONTS)
def test_removals_follow_the_indicators_definition(Y, count):
    Y = Y[:40]
    R = adjusted(np.random.default_rng(1).random((count, Y.shape[1])), Y)
    distances = cdist(Y, R)
    assert contributions(Y, R) == pytest.approx(without_each(distances) - igd_ns(distances))
    left = list(range(len(Y)))
    while len(left) > 1:  # ties are common, so each removal need only be one of the best
        kept, values = best_subset(Y, R, len(left) - 1).tolist(), without_each(distances[left])
        (gone,) = set(left) - set(kept)
        assert values[left.index(gone)] == pytest.approx(values.min(), abs=1e-10)
        left = kept


@pytest.mark.parametrize("count", [12, 40])
@pytest.mark.parametrize("A", FRONTS)
def test_adaptation_follows_the_authors_code(A, count):
    W = layered_lattice(A.shape[1], count) * A.max(axis=0)
    assert adjusted(W, A) == pytest.approx(plain_adjusted(W, A))
    distances = cdist(A, plain_adjusted(W, A))
    contributing = np.unique(distances.argmin(axis=0))
    valid = np.unique(distances[contributing].argmin(axis=1))
    archive = sorted(widest_first(angles(A, A), contributing, 3 * len(W)))
    pool = np.vstack([W[valid], A[archive]])
    kept, references = adapt(A, W)
    assert kept.tolist() == archive
    assert (references == pool[widest_first(angles(pool, pool), range(len(valid)), len(W))]).all()


def test_small_objectives_are_searched_as_well_as_any():
    plain = mf.problem("DTLZ2", 3)
    tiny = mf.Problem(
        lambda X: plain.evaluate(X) * 1e-9, plain.lower, plain.upper, 3, vectorized=True
    )
    F = mf.minimize(tiny, "AR-MOEA", population=15, evaluations=3000).F * 1e9
    assert np.linalg.norm(F, axis=1).max() < 1.05
    assert F.max(axis=0).min() > 0.95
