import numpy as np
import pytest

import manyfront as mf
from manyfront.algorithms.moead.moead_acd import adapt_cones, constrain, make_offers, revalue
from manyfront.algorithms.moead.pools import holders_of
from manyfront.engine.population import Population
from manyfront.kernels.weights import weight_vectors


def angle(y, w):
    return np.arccos(min(1, y @ w / np.linalg.norm(y) / np.linalg.norm(w))) if y.any() else 0.0


def constrained_pbi(y, w, opening, theta):
    a = angle(y, w)
    return np.linalg.norm(y) * (np.cos(a) + theta * np.sin(a)) if a <= opening / 2 else np.inf


def test_limits_of_the_cones():
    _, cones = constrain(np.ones((3, 2)), 5.0, 1)
    assert np.degrees(cones.narrowest) == pytest.approx([45, 45, 45])
    assert np.degrees(cones.widest) == pytest.approx([180, 90, 180])
    assert (cones.opening == cones.narrowest).all()


@pytest.mark.parametrize(("M", "N", "theta"), [(2, 9, 5.0), (3, 45, 0.1), (6, 27, 5.0)])
def test_values_offers_and_adaptation_follow_the_pseudocode(M, N, theta):
    rng = np.random.default_rng(N)
    weights = weight_vectors(M, N)
    pools, cones = constrain(np.zeros((N, M)), theta, 4)
    opening, wins = cones.narrowest.copy(), 0
    for _ in range(20):
        F = weights + 0.3 * rng.random((N, M)) ** 3
        F[rng.integers(N)] = 0
        holders = holders_of(Population(F.copy(), F))
        revalue(cones, pools.weights, holders)
        values = np.array([constrained_pbi(*row, theta) for row in zip(F, weights, opening)])
        assert holders.value == pytest.approx(values)

        f = 0.7 * weights[rng.integers(N)] + 0.1 * rng.random(M)
        make_offers(cones, pools.weights, holders, pools.everyone, pools.everyones_weights, f)
        offers = np.array([constrained_pbi(f, *row, theta) for row in zip(weights, opening)])
        assert ((holders.offers[:N] < holders.value) == (offers < values)).all()
        wins += (offers < values).sum()

        adapt_cones(cones, pools.weights, F)
        angles = np.array([angle(*row) for row in zip(F, weights)])
        opening += np.sign(angles.mean() - angles) * cones.narrowest
        opening = opening.clip(cones.narrowest, cones.widest)
        assert cones.opening == pytest.approx(opening)
    assert wins > 10


def test_the_cones_keep_the_spread_that_a_small_penalty_loses():
    problem, settings = mf.problem("DTLZ2"), {"population": 91, "theta": 0.1}
    front = problem.front(500)
    with_cones = mf.indicators.igd(mf.minimize(problem, "MOEA/D-ACD", **settings).F, front)
    without = mf.indicators.igd(mf.minimize(problem, "MOEA/D", **settings).F, front)
    assert with_cones < without / 2
