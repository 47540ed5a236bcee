"""What the engine promises of a user's own algorithm and problem."""

import random

import numba
import numpy as np
import pytest

import manyfront as mf
from manyfront.errors import EvaluationError, InputError

DTLZ2 = mf.problem("DTLZ2", 3)


def run(algorithm, problem=DTLZ2, **settings):
    return mf.minimize(problem, algorithm, **{"population": 10, "evaluations": 45} | settings)


def test_a_batch_is_cut_to_the_budget_and_the_next_is_refused():
    sizes = []

    def greedy(run):
        while True:
            sizes.append(len(run.evaluate(run.rng.random((20, 12)))))

    with pytest.raises(InputError, match="budget of 45 evaluations is spent"):
        run(greedy)
    assert sizes == [20, 20, 5]


def test_the_problem_cannot_be_evaluated_for_free():
    with pytest.raises(InputError, match=r"run\.evaluate"):
        run(lambda run: run.problem.evaluate(np.zeros((1, 12))))
    assert DTLZ2.evaluate(np.zeros(12)).shape == (3,)


def test_global_generators_follow_the_seed_and_are_put_back():
    def careless(run):
        return run.evaluate(np.random.rand(10, 12) * random.random())

    np.random.seed(0)
    first, again, other = (run(careless, seed=seed).X for seed in (1, 1, 2))
    assert (first == again).all() and (first != other).all()
    assert np.random.rand() == np.random.RandomState(0).rand()


def test_objectives_changed_in_place_are_caught():
    def normalises(run):
        population = run.random_population()
        population.F /= population.F.max(axis=0)
        return population

    with pytest.raises(InputError, match="not the objectives of its X"):
        run(normalises)


@pytest.mark.parametrize(
    ("algorithm", "message"),
    [
        (lambda run: None, "must return a Population"),
        (lambda run: run.random_population()[:0], "no solutions"),
        (lambda run: run.evaluate(np.full((2, 12), 1.5)), "outside the problem's bounds"),
        (lambda run: run.evaluate(np.zeros((2, 5))), "rows of 12 variables"),
        (lambda run: mf.operators.vary(run, np.full((2, 12), 1.5)), "inside the problem's bounds"),
        (lambda run: mf.operators.normalise([[1, 2], [3]]), "an array of numbers"),
    ],
)
def test_slips_in_an_algorithm(algorithm, message):
    with pytest.raises(InputError, match=message):
        run(algorithm)


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("NSGA3", {}, "Did you mean 'NSGA-III'"),
        ("moea/d", {"thetta": 1}, "Did you mean 'theta'"),
        ("MOEA/D", {"theta": -1}, "theta must be at least 0"),
        ("MOEA/D", {"neighbours": 2.5}, "whole number"),
        ("MOEA/D", {"variation": "debb"}, "Did you mean 'deb'"),
        ("MOEA/D", {"population": 10**6}, "limit on population"),
        ("MOEA/D", {"seed": -1}, "seed must be at least 0"),
    ],
)
def test_slips_in_settings(name, settings, message):
    with pytest.raises(InputError, match=message):
        run(name, **settings)


@pytest.mark.parametrize("name", ["NSGA-III", "MOEA/D"])
@pytest.mark.parametrize(
    ("returned", "message"),
    [([1.0], r"shape \(1,\) at x = \["), ([1, np.inf], r"inf\] at x = \["), (None, "not real")],
)
def test_slips_in_a_problem(name, returned, message):
    with pytest.raises(EvaluationError, match=message):
        run(name, mf.Problem(lambda x: returned, [0], [1], 2))


def test_plain_vectorised_and_numba_problems_give_the_same_run():
    def plain(x):
        return np.array([x[0], 1 - x[0] + x[1]])

    def vectorised(X):
        return np.column_stack((X[:, 0], 1 - X[:, 0] + X[:, 1]))

    problems = [
        mf.Problem(function, [0, 0], [1, 1], 2, vectorized=function is vectorised)
        for function in (plain, vectorised, numba.njit(plain))
    ]
    first, *others = (run("MOEA/D", problem).F for problem in problems)
    assert all((first == F).all() for F in others)
