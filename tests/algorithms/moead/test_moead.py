import numpy as np
import pytest

import manyfront as mf
from manyfront.algorithms.moead.moead import decompose, replace_more_violating, replace_neighbours
from manyfront.kernels.pairwise import blank
from manyfront.kernels.weights import weight_vectors


def plain_pbi(y, w):
    unit = w / np.linalg.norm(w)
    return y @ unit + 5 * np.linalg.norm(y - (y @ unit) * unit)


def plain_tchebycheff(y, w):
    return (np.maximum(w, 1e-6) * y).max()


@pytest.mark.parametrize("g", [plain_pbi, plain_tchebycheff])
@pytest.mark.parametrize(("M", "N", "T"), [(2, 5, 20), (3, 28, 6), (5, 70, 40)])
def test_replacement_follows_the_pseudocode(g, M, N, T):
    rng = np.random.default_rng(N)
    X, F, weights = -np.ones((N, 1)), rng.random((N, M)), weight_vectors(M, N)
    subproblems = decompose(F, g is plain_pbi, 5.0, T, 1e-6)
    owner, expected, z = X.copy(), F.copy(), F.min(axis=0)
    for step in range(300):
        i = step % N
        f = F[rng.integers(N)].copy() if step % 5 == 0 else rng.random(M) - step / 1000
        replace_neighbours(subproblems, i, X, F, np.array([step], float), f, blank(1, N)[0])
        z = np.minimum(z, f)
        for j in subproblems.neighbours[i]:
            if g(f - z, weights[j]) <= g(expected[j] - z, weights[j]):
                owner[j], expected[j] = step, f
        assert (owner == X).all() and (expected == F).all()


def test_the_smaller_violation_wins_and_the_subproblem_decides_between_the_feasible():
    rng, N = np.random.default_rng(1), 28
    X, F, weights = -np.ones((N, 1)), rng.random((N, 3)), weight_vectors(3, N)
    subproblems = decompose(F, True, 5.0, 4, 1e-6)
    subproblems.violation[:] = held = rng.normal(1, size=N).clip(0)
    owner, expected, z = X.copy(), F.copy(), F.min(axis=0)
    for step, violation in enumerate(rng.normal(1, size=200).clip(0)):
        i, x, f = step % N, np.array([step], float), rng.random(3) - step / 1000
        if violation:
            replace_more_violating(subproblems, i, X, F, x, f, violation)
        else:
            replace_neighbours(subproblems, i, X, F, x, f, blank(1, N)[0])
        z = np.minimum(z, f)
        for j in subproblems.neighbours[i]:
            no_worse = plain_pbi(f - z, weights[j]) <= plain_pbi(expected[j] - z, weights[j])
            if violation < held[j] or (violation == held[j] == 0 and no_worse):
                owner[j], expected[j], held[j] = step, f, violation
        assert (owner == X).all() and (expected == F).all()


def test_pbi_finds_each_weights_point_of_the_sphere():
    result = mf.minimize(mf.problem("DTLZ2", objectives=3), "MOEA/D", population=91)
    weights = weight_vectors(3, 91)
    assert np.abs(result.F - weights / np.linalg.norm(weights, axis=1)[:, None]).max() < 0.02


def test_tchebycheff_finds_the_points_along_the_reciprocals():
    problem = mf.problem("DTLZ2", objectives=2)
    result = mf.minimize(problem, "MOEA/D", population=21, scalarising="Tchebycheff")
    along = weight_vectors(2, 21)[:, ::-1]
    assert np.abs(result.F - along / np.linalg.norm(along, axis=1)[:, None]).max() < 0.02


def test_weights_left_at_zero_let_solutions_stay_far_from_the_front():
    problem = mf.problem("DTLZ6", objectives=5)
    settings = {"population": 126, "scalarising": "Tchebycheff", "neighbours": 10}
    floored = mf.minimize(problem, "MOEA/D", **settings)
    literal = mf.minimize(problem, "MOEA/D", least_weight=0, **settings)
    assert np.linalg.norm(floored.F, axis=1).min() < 1.5 < np.linalg.norm(literal.F, axis=1).mean()
