"""What a user's algorithm sees of constraints and failures, and what the result then says."""

import numpy as np
import pytest

import manyfront as mf
from manyfront.errors import EvaluationError, InputError

pytestmark = pytest.mark.filterwarnings("ignore:.*evaluations failed")


def simulate(x):
    if x[1] > 0.8:
        raise RuntimeError("no mesh")
    return [x[0] + x[1], x[0] - x[1]], [0.5 - x[0], x[2] - 1]


PROBLEM = mf.Problem(
    simulate, [0, 0, 0], [1, 1, 2], 2, maximize=[1], constraints=2, integers=[2], on_failure="worst"
)


def run(algorithm, problem=PROBLEM, **settings):
    return mf.minimize(problem, algorithm, **{"population": 20, "evaluations": 200} | settings)


def test_an_algorithm_sees_violations_and_a_failure_is_dominated():
    def look(run):
        seen = run.evaluate([[0.25, 0.5, 1.6], [1, 0, 0], [0, 1, 0]])
        assert seen.violation.tolist() == [1.25, 0, np.inf] and seen.X[0, 2] == 2
        assert seen.F[:2].tolist() == [[0.75, 0.25], [1, -1]]
        assert (seen.F[2] > seen.F[:2]).all() and seen.F[2] == pytest.approx([1, 0.25])
        assert (seen[[2]] + seen[:1]).violation.tolist() == [np.inf, 1.25]
        return seen

    with pytest.warns(UserWarning, match="1 of 3 evaluations failed.*no mesh"):
        result = run(look)
    assert result.F.tolist() == [[0.75, -0.25], [1, 1]]
    assert result.G.tolist() == [[0.25, 1], [-0.5, -1]]
    assert result.feasible.tolist() == [False, True]


def test_an_algorithm_that_knows_nothing_of_them_gets_a_true_result():
    def unaware(run):
        X = run.rng.random((50, 3)) * run.problem.upper
        return mf.Population(X, run.evaluate(X).F)

    result = run(unaware)
    assert len(result.X) + result.failures == 50 and 0 < result.feasible.mean() < 1
    np.testing.assert_array_equal(result.G, PROBLEM.constraints(result.X))
    np.testing.assert_array_equal(result.F, PROBLEM.evaluate(result.X))


def test_the_shared_rule_is_debs():
    rng = np.random.default_rng(1)
    for size in range(1, 13):
        G = rng.normal(size=(12, 2))
        violation = [sum(max(g, 0) for g in row) for row in G]
        kept = mf.operators.feasible_first(mf.Population(G, G, G), size)
        assert sorted(kept.violation) == sorted(violation)[: max(size, violation.count(0))]


@pytest.mark.parametrize(
    ("algorithm", "message"),
    [
        (lambda run: mf.Population(np.zeros((1, 3)), np.zeros((1, 2))), "run.evaluate did not"),
        (lambda run: run.problem.constraints(np.zeros(3)), "counts against the budget"),
    ],
)
def test_nothing_is_known_of_a_point_for_free(algorithm, message):
    with pytest.raises(InputError, match=message):
        run(algorithm)


def test_a_function_that_always_fails_is_an_error():
    with pytest.raises(EvaluationError, match=r"200 of 200.*NameError"):
        run("NSGA-III", mf.Problem(lambda x: y, [0], [1], 2, on_failure="worst"))  # noqa: F821


def test_each_value_of_an_integer_is_drawn_equally_often():
    problem = mf.Problem(lambda X: X, [-1, 0], [1, 1], 2, vectorized=True, integers=[0, 1])
    X = run(mf.Run.random_population, problem, population=6000, evaluations=6000).X
    assert np.unique(X[:, 0], return_counts=True)[1] == pytest.approx([2000] * 3, rel=0.06)
    assert X[:, 1].mean() == pytest.approx(0.5, abs=0.03)


@pytest.mark.parametrize("variation", ["deb", "jmetal", "platemo"])
def test_a_mutation_always_moves_an_integer(variation):
    def mutants(run):
        return run.evaluate(mf.operators.vary(run, np.tile([0, 1, 1], (200, 1))))

    problem = mf.Problem(lambda x: x[:2], 0, [1, 1, 2], 2, integers=[0, 1, 2])
    X = run(mutants, problem, mutation_rate=1, variation=variation).X
    assert {tuple(x) for x in X} == {(1, 0, 0), (1, 0, 2)}


@pytest.mark.parametrize("name", ["NSGA-III", "MOEA/D", "MOEA/DD", "e-MOEA"])
def test_a_compiled_problem_and_its_python_twin_give_the_same_run(name):
    theirs = mf.problem("C3-DTLZ4", 3)
    twin = mf.Problem(theirs.evaluate, 0, theirs.upper, 3, constraints=theirs.constraints)
    assert run(name, theirs).to_frame().equals(run(name, twin).to_frame())
