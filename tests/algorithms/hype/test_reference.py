import numpy as np
import pytest

import manyfront as mf
from manyfront.algorithms.hype.reference import ReferencePoint, penalised

DTLZ2 = mf.problem("DTLZ2", objectives=3, variables=7)


def sample(problem, count, seed=1):
    shape = (count, problem.variables)
    return problem.evaluate(
        np.random.default_rng(seed).uniform(problem.lower, problem.upper, shape)
    )


@pytest.mark.parametrize("penalty", [100, 1e6, 1e300])
@pytest.mark.parametrize("count", [1, 10, 40])
@pytest.mark.parametrize("where", [slice(None), 1])
def test_penalties_are_found(penalty, count, where):
    F = sample(DTLZ2, 45)
    F[:count, where] = penalty
    assert np.flatnonzero(penalised(F)).tolist() == list(range(count))


def test_so_are_penalties_that_grow_with_a_violation():
    F = sample(DTLZ2, 45)
    F[:15] += 1e6 * np.linspace(0.01, 1, 15)[:, None] ** 2
    assert np.flatnonzero(penalised(F)).tolist() == list(range(15))


@pytest.mark.parametrize(
    "name", ["DTLZ1", "DTLZ2", "DTLZ4", "DTLZ7", "WFG1", "WFG9", "Minus-DTLZ2"]
)
@pytest.mark.parametrize("M", [3, 10])
def test_ordinary_values_are_left_alone(name, M):
    problem = mf.problem(name, M)
    assert not any(penalised(sample(problem, 100, seed)).any() for seed in range(20))


def test_later_solutions_stand_in_until_there_are_enough():
    reference, later = ReferencePoint(np.full((20, 3), 1e6), None, guard=True), sample(DTLZ2, 20)
    reference.see(later)
    reference.see(later + 1)
    assert reference.point == pytest.approx(1.2 * later.max(axis=0))


def test_a_penalty_does_not_spoil_a_run():
    def failing(X):
        return np.where(X[:, 3:4] > 0.8, 1e6, DTLZ2.evaluate(X))

    def median(problem, guard):
        settings = {"population": 45, "evaluations": 2000, "sampling": "generation", "guard": guard}
        runs = [mf.minimize(problem, "HypE", seed=seed, **settings) for seed in range(1, 6)]
        return np.median([mf.indicators.igd(run.F, DTLZ2.front(500)) for run in runs])

    problem = mf.Problem(failing, DTLZ2.lower, DTLZ2.upper, 3, vectorized=True)
    assert median(problem, True) < 1.15 * median(DTLZ2, True) < median(problem, False)
