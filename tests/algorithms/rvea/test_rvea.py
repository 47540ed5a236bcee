from types import SimpleNamespace

import numpy as np
import pytest
from plain_angles import angles, rough_fronts
from plain_pareto import truncated
from pymoo.algorithms.moo.rvea import APDSurvival
from pymoo.core.population import Population
from scipy.spatial.distance import cdist

import manyfront as mf
from manyfront.algorithms.rvea.rvea_star import regenerated, thinned, without_dominated
from manyfront.algorithms.rvea.vectors import adapted, elites, spacing_of, uniform_vectors
from manyfront.kernels.chance import new_stream

FRONTS = list(rough_fronts(1))


@pytest.mark.parametrize("infeasible", [0, 0.6])
@pytest.mark.parametrize("penalty", [0, 0.1, 1])
@pytest.mark.parametrize("F", FRONTS)
def test_selection_follows_algorithms_2_and_5(F, penalty, infeasible):
    M, Y = F.shape[1], F - F.min(axis=0) + 1e-100
    violation = np.maximum(np.random.default_rng(1).random(len(F)) - 1 + infeasible, 0)
    uniform = uniform_vectors(M, 30)
    V = adapted(uniform, F, uniform)
    assert angles(V, uniform * np.ptp(F, axis=0)).diagonal() == pytest.approx(0, abs=1e-7)
    theta, gamma, expected = angles(Y, V), np.sort(angles(V, V))[:, 1], []
    for j in np.unique(theta.argmin(axis=1)):
        members = np.flatnonzero(theta.argmin(axis=1) == j)
        apd = (1 + M * penalty * theta[:, j] / gamma[j]) * np.linalg.norm(Y, axis=1)
        feasible = members[violation[members] == 0]
        pool, key = (feasible, apd) if len(feasible) else (members, violation)
        expected.append(pool[key[pool].argmin()])
    assert sorted(elites(F, violation, V, spacing_of(V), penalty)) == sorted(expected)


@pytest.mark.parametrize("F", FRONTS[3:])  # pymoo drops the factor M at two objectives
def test_pymoo_keeps_the_same(F):
    V, problem = uniform_vectors(F.shape[1], 30), SimpleNamespace(n_obj=F.shape[1])
    theirs = APDSurvival(V)._do(problem, Population.new(F=F), None, n_gen=3, n_max_gen=10)
    assert (F[elites(F, np.zeros(len(F)), V, spacing_of(V), 0.3**2)] == theirs.get("F")).all()


@pytest.mark.parametrize("F", FRONTS[::3])
def test_only_idle_vectors_are_redrawn_and_the_most_crowded_are_thinned(F):
    Y, extra = F - F.min(axis=0), uniform_vectors(F.shape[1], 60)
    fresh = regenerated(new_stream(1), extra, F)
    assert set(np.flatnonzero((fresh == extra).all(axis=1))) == set(angles(Y, extra).argmin(axis=1))
    assert np.linalg.norm(fresh, axis=1) == pytest.approx(1)
    angle = angles(Y, Y)
    assert thinned(F, 50).tolist() == truncated(np.minimum(angle, angle.T), range(len(F)), 50)


def test_regeneration_fills_a_degenerate_front():
    curve, budget = mf.problem("DTLZ5", 3), {"population": 45, "evaluations": 9000}
    target = np.linspace([1, 1, 0], [0, 0, 1], 200)
    target /= np.linalg.norm(target, axis=1, keepdims=True)
    plain, star = (mf.minimize(curve, name, **budget).F for name in ("RVEA", "RVEA*"))
    assert len(star) <= 45
    assert cdist(target, star).min(axis=1).mean() < cdist(target, plain).min(axis=1).mean() / 3


@pytest.mark.parametrize("name", ["RVEA", "RVEA*"])
def test_infeasible_solutions_are_not_returned(name):
    def broken_line(X):
        F = np.c_[X[:, 0], 1 - X[:, 0]] + X[:, 1:]
        return F, np.c_[0.2 - X[:, 1], 0.1 - abs(X[:, 0] - 0.5)]

    problem = mf.Problem(broken_line, [0, 0], [1, 1], 2, vectorized=True, constraints=2)
    result = mf.minimize(problem, name, population=20, evaluations=3000)
    assert len(result.X) > 10 and result.feasible.all()
    assert np.median(result.X[:, 1]) < 0.3  # the best is 0.2, and a random one 0.6


def test_an_infeasible_solution_neither_dominates_nor_is_dominated():
    F, G = np.array([[0.0, 0], [1, 1], [2, 2], [3, 3]]), np.array([[1.0], [0], [0], [1]])
    assert sorted(without_dominated(mf.Population(F, F, G)).F[:, 0]) == [0, 1, 3]
