"""What `mf.Problem` takes, and what it refuses."""

import pickle

import numpy as np
import pandas as pd
import pytest

import manyfront as mf
from manyfront.errors import EvaluationError, InputError


def pair(x):
    return [x[0], x[0] + x[1]]


def make(function=pair, objectives=("cost", "flow"), **options):
    return mf.Problem(function, [0, 0.5], [1, 3.5], objectives, **options)


def test_all_is_in_the_users_signs_until_it_is_minimised():
    problem = make(maximize="flow", front=[[0, 1], [1, 4]])
    assert (problem.objectives, problem.signs.tolist()) == (2, [1, -1])
    assert (problem.ideal.tolist(), problem.nadir.tolist()) == ([0, 4], [1, 1])
    twin = problem.minimised()
    assert (twin.ideal.tolist(), twin.nadir.tolist()) == ([0, -4], [1, -1])
    assert twin.evaluate([1, 2]).tolist() == twin.minimised().evaluate([1, 2]).tolist() == [1, -3]
    assert problem.evaluate([1, 2]).tolist() == [1, 3] and problem.front()[1, 1] == 4
    assert pickle.loads(pickle.dumps(problem)).evaluate([1, 2]).tolist() == [1, 3]


@pytest.mark.parametrize("labelled", [dict, pd.Series])
def test_what_has_the_problems_names_is_read_by_them(labelled):
    problem = mf.Problem(
        lambda x: labelled({"flow": x[1], "cost": x[0]}),
        labelled({"v": 2, "u": 0}),
        labelled({"v": 3, "u": 1}),
        ["cost", "flow"],
        names=["u", "v"],
        front=pd.DataFrame({"flow": [10, 20], "note": ["a", "b"], "cost": [2, 1]}),
    )
    point = labelled({"v": 2.5, "u": 0.5})
    assert problem.lower.tolist() == [0, 2] and problem.ideal.tolist() == [1, 10]
    assert problem.evaluate(point).tolist() == [0.5, 2.5]
    swapped = mf.Result(np.array([[2.5, 0.5]]), np.zeros((1, 2)), 1, variable_names=("v", "u"))
    for initial in (point, swapped):
        result = mf.minimize(problem, "NSGA-II", population=4, evaluations=4, initial=initial)
        assert [0.5, 2.5] in result.X.tolist()


def test_a_table_under_other_names_is_read_in_order():
    front = pd.DataFrame({"f0": [1], "f1": [2]})
    assert make(objectives=2, front=front).ideal.tolist() == [1, 2]


def test_an_integer_has_whole_bounds_and_is_rounded():
    problem = make(names=["bore", "blades"], integers=["blades"])
    assert (problem.lower[1], problem.upper[1], problem.integers) == (1, 3, (1,))
    assert problem.evaluate([0.25, 1.9]).tolist() == [0.25, 2.25]


@pytest.mark.parametrize("vectorized", [False, True])
@pytest.mark.parametrize("count", [1, 2])
def test_both_ways_to_give_constraints(vectorized, count):
    def g(x):
        return x[..., 0] - 1 if count == 1 else x - 1

    X = np.array([[0.0, 1], [1, 2], [0.5, 3]])
    for problem in (
        make(lambda x: (2 * x, g(x)), constraints=count, vectorized=vectorized),
        make(lambda x: 2 * x, constraints=g, vectorized=vectorized),
    ):
        assert problem.constraint_count == count
        np.testing.assert_array_equal(problem.evaluate(X), 2 * X)
        np.testing.assert_array_equal(problem.constraints(X), X[:, :count] - 1)
        np.testing.assert_array_equal(problem.constraints(X[0]), X[0, :count] - 1)
    assert make().constraints(X).shape == (3, 0)


def test_separate_functions_are_called_only_when_wanted():
    assert make(lambda x: 1 / 0, constraints=pair).constraints([1, 1]).tolist() == [1, 2]
    assert make(constraints=lambda x: 1 / 0).evaluate([1, 1]).tolist() == [1, 2]


def test_constraints_are_counted_where_they_do_not_fail():
    problem = make(constraints=lambda x: [1, 2, 3] if x[0] < 0.1 else np.nan, on_failure="worst")
    assert problem.constraint_count == 3


def test_one_row_that_raises_does_not_fail_the_others():
    def fragile(X):
        if (X[:, 0] == 1).any():
            raise RuntimeError("no mesh")
        return X

    F = make(fragile, vectorized=True, on_failure="worst").evaluate([[0, 1], [1, 1], [0, 2]])
    np.testing.assert_array_equal(F, [[0, 1], [np.nan, np.nan], [0, 2]])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"maximize": ["flwo"]}, "Did you mean 'flow'"),
        ({"maximize": [2]}, "index from 0 to 1"),
        ({"maximize": {"cost": False, "flow": True}}, "takes no dict"),
        ({"front": pd.DataFrame({"flow": [1], "price": [2]})}, "front has no 'cost'"),
        ({"maximize": True}, "by name, or by index"),
        ({"integers": [False, True]}, "by name, or by index"),
        ({"integers": [1, 1]}, "each once"),
        ({"names": ["a"]}, "1 entries"),
        ({"names": "ab"}, "list of names"),
        ({"names": ["cost", "b"]}, "more than one"),
        ({"names": ["g1", "b"], "constraints": 1}, "cannot name"),
        ({"objectives": ["cost"]}, "at least 2"),
        ({"objectives": {"cost", "flow"}}, "list of names"),
        ({"objectives": {"cost": "min", "flow": "max"}}, "list of names"),
        ({"constraints": [pair, pair]}, "one function"),
        ({"constraints": -1}, "at least 0"),
        ({"on_failure": "ignore"}, "raise, worst"),
    ],
)
def test_slips_in_the_keywords(options, message):
    with pytest.raises(InputError, match=message):
        make(**options)


@pytest.mark.parametrize("on_failure", ["raise", "worst"])
@pytest.mark.parametrize(
    ("returned", "constraints", "message"),
    [
        ([1, 2, 3], 1, r"a pair \(f, g\)"),
        ((1, 2), 1, "2 objectives need"),
        (([1, 2], [3]), 2, "2 constraints need"),
        (([1, 2], [3]), None, "give the length of g"),
        (([1, 2], True), 1, "g <= 0"),
        (([1, 2], [False, True]), 2, "g <= 0"),
        (([1, 2], [np.True_, -0.5]), 2, "g <= 0"),
    ],
)
def test_a_wrong_form_is_never_taken_for_a_failure(returned, constraints, message, on_failure):
    with pytest.raises(EvaluationError, match=message):
        make(lambda x: returned, constraints=constraints, on_failure=on_failure).evaluate([0, 1])


def test_the_default_stops_and_names_the_way_on():
    with pytest.raises(EvaluationError, match=r"\[nan\].*on_failure"):
        make(lambda x: ([1, 2], np.nan), constraints=1).evaluate([0, 1])
