"""What holds of every registered algorithm."""

import subprocess
import sys

import numpy as np
import pytest

import manyfront as mf
from manyfront.errors import EvaluationError, InputError
from manyfront.fingerprint import digest

every_algorithm = pytest.mark.parametrize("name", mf.algorithm_names())
DTLZ2 = mf.problem("DTLZ2", 3)
# These return an archive, or one solution for each vector that has any.
OF_ANY_SIZE = ("e-MOEA", "PICEA-g", "MOEA/D-TPN", "RVEA", "RVEA*", "Two_Arch2")


def minimize(problem, name, **settings):
    return mf.minimize(problem, name, **settings, **({"samples": 200} if name == "HypE" else {}))


def sphere(X, M):
    Y = X[:, :M] + 0.01
    return Y / np.linalg.norm(Y, axis=1, keepdims=True) * (1 + X[:, -1:])


AWKWARD = {
    "ties": lambda X, M: np.round(2 * sphere(X, M)),
    "duplicates": lambda X, M: np.eye(M)[(X[:, 0] * (M - 0.01)).astype(int)],
    "all constant": lambda X, M: np.full((len(X), M), 5.0),
    "one constant": lambda X, M: sphere(X, M) * ([0] + [1] * (M - 1)),
    "negative": lambda X, M: sphere(X, M) - 1000,
    "wildly scaled": lambda X, M: sphere(X, M) * np.logspace(-12, 12, M),
    "one optimum": lambda X, M: np.tile(X[:, :1], M),
}


def test_the_four_papers_22_are_there():
    assert len(set(mf.algorithm_names())) >= 22


@every_algorithm
def test_the_budget_is_kept_and_counted(name):
    calls = []

    def counted(x):
        calls.append(x)
        return DTLZ2.evaluate(x)

    problem = mf.Problem(counted, DTLZ2.lower, DTLZ2.upper, objectives=3)
    result = minimize(problem, name, population=91, evaluations=1000)
    assert 1000 - 2 * 91 < result.evaluations == len(calls) <= 1000
    np.testing.assert_array_equal(result.F, DTLZ2.evaluate(result.X))
    compiled = minimize(DTLZ2, name, population=91, evaluations=1000)
    np.testing.assert_array_equal(result.X, compiled.X)
    with pytest.raises(InputError, match="budget of 50"):
        mf.minimize(problem, name, population=91, evaluations=50)


def test_a_seed_repeats_in_a_fresh_process_and_in_another_order():
    def fingerprint(name, seed):
        return digest(mf.minimize(DTLZ2, name, population=12, evaluations=120, seed=seed).X.data)

    here = {name: fingerprint(name, 7) for name in mf.algorithm_names()}
    script = """
import manyfront as mf
from manyfront.fingerprint import digest
for name in reversed(mf.algorithm_names()):
    result = mf.minimize(mf.problem("DTLZ2", 3), name, population=12, evaluations=120, seed=7)
    print(name, digest(result.X.data))
"""
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert dict(line.split() for line in printed.splitlines()) == here
    assert all(fingerprint(name, 8) != here[name] for name in here)


@every_algorithm
@pytest.mark.parametrize("kind", AWKWARD)
def test_awkward_problems(name, kind):
    for seed, (M, size) in enumerate([(2, 2), (2, 7), (3, 3), (3, 10), (6, 4), (6, 21)]):
        problem = mf.Problem(
            lambda X, M=M: AWKWARD[kind](X, M), [0] * 7, [1] * 7, M, vectorized=True
        )
        result = minimize(problem, name, population=size, evaluations=12 * size, seed=seed)
        assert result.evaluations <= 12 * size
        assert ((result.X >= 0) & (result.X <= 1)).all()
        np.testing.assert_array_equal(result.F, problem.evaluate(result.X))
        if name not in OF_ANY_SIZE:
            assert len(result.F) == size


@every_algorithm
def test_it_runs_on_every_built_in_problem(name):
    for problem in map(mf.problem, mf.problem_names()):
        result = minimize(problem, name, population=12, evaluations=60)
        np.testing.assert_array_equal(result.F, problem.evaluate(result.X))


@every_algorithm
def test_it_converges(name):
    F = minimize(DTLZ2, name, population=28, evaluations=5000).F
    assert np.median(np.linalg.norm(F, axis=1)) < 1.1  # a random solution's is 1.8


def with_exact_corners(X):
    """A sphere on whose axes many solutions lie exactly, at first up to 30 times too far out."""
    Y = np.maximum(X[:, :3] - 0.5, 0)
    Y[~Y.any(axis=1)] = 1
    radius = 1 + 60 * np.square(X[:, 3:] - 0.5).sum(axis=1, keepdims=True)
    return Y / np.linalg.norm(Y, axis=1, keepdims=True) * radius


def farthest(name, **parameters):
    """Of all the final solutions of three runs. IGD sees only the nearest."""
    problem = mf.Problem(with_exact_corners, [0] * 5, [1] * 5, 3, vectorized=True)
    budget = {"population": 15, "evaluations": 1500}
    runs = [minimize(problem, name, seed=seed, **budget, **parameters) for seed in (1, 2, 3)]
    return max(np.linalg.norm(run.F, axis=1).max() for run in runs)


@every_algorithm
def test_no_unconverged_solution_stays_for_ever(name):
    if name == "MOEA/D-ACD":
        pytest.xfail("By design, a subproblem keeps its solution until a child falls in its cone.")
    assert farthest(name) < 3


@pytest.mark.parametrize("name", ["1by1EA", "1by1EA-norm"])
def test_one_does_if_ties_go_to_the_earlier(name):
    assert farthest(name, ties="earlier") > 10


@every_algorithm
def test_snapshots_span_the_run_and_do_not_change_it(name):
    plain = minimize(DTLZ2, name, population=10, evaluations=310)
    result = minimize(DTLZ2, name, population=10, evaluations=310, snapshots=4)
    spent = [evaluations for evaluations, _ in result.snapshots]
    # Two_Arch2 breeds three populations a generation.
    assert spent == ([10, 130, 220, 310] if name == "Two_Arch2" else [10, 110, 210, 310])
    np.testing.assert_array_equal(result.F, plain.F)


@every_algorithm
def test_a_value_that_is_not_finite_stops_it_with_the_input(name):
    seen = []

    def fails_later(x):
        seen.append(x)
        return [x[0], np.nan if len(seen) == 25 else 1 - x[0]]

    with pytest.raises(EvaluationError) as error:
        minimize(mf.Problem(fails_later, [0, 0], [1, 1], 2), name, population=10, evaluations=100)
    assert str(seen[24].tolist()) in str(error.value)
