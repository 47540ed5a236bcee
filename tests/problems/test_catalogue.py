import pickle
from pathlib import Path

import numpy as np
import pytest

import manyfront as mf
from manyfront.errors import InputError
from manyfront.fingerprint import with_imports
from manyfront.problems import definition
from manyfront.problems.catalogue import fixed_objectives, problem_names, problem_options


@pytest.mark.parametrize("name", problem_names())
def test_a_problem_is_rebuilt_from_its_name_and_options(name):
    problem = mf.problem(name.lower())
    assert (problem.name, problem.objectives) == (name, fixed_objectives(name) or 3)
    assert list(problem.options) == problem_options(name)
    inside = np.random.default_rng(0).uniform(problem.lower, problem.upper, (50, problem.variables))
    X = np.vstack([inside, problem.lower, problem.upper])
    F = problem.evaluate(X)
    rebuilt = mf.problem(name, problem.objectives, **problem.options)
    for other in (rebuilt, pickle.loads(pickle.dumps(problem))):
        np.testing.assert_array_equal([other.evaluate(x) for x in X[::-1]], F[::-1])


def test_planning_compiles_nothing(monkeypatch):
    monkeypatch.setattr(definition, "address_of", lambda _: pytest.fail("compiled"))
    assert all(mf.problem(name).variables > 0 for name in problem_names())


def test_no_front_is_part_of_a_problems_fingerprint():
    entries = {mf.problem(name)._definition.entry for name in problem_names()}
    files = with_imports(*{Path(entry.__code__.co_filename) for entry in entries})
    assert "elementary.py" in [file.name for file in files]
    assert not [file for file in files if file.parent.name == "fronts"]


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("DTZL2", {}, "Did you mean 'DTLZ2'"),
        ("DTLZ2", {"variable": 12}, "Did you mean 'variables'"),
        ("DTLZ2", {"objectives": 1}, "at least 2"),
        ("DTLZ2", {"objectives": 101}, "limit on objectives"),
        ("DTLZ2", {"objectives": 5, "variables": 4}, "at least 5"),
        ("DTLZ2", {"variables": "12"}, "whole number"),
        ("ScaledDTLZ2", {"scale": -1}, "from 0.1 to 10"),
        ("WFG4", {"variables": 12}, "Choose from: k, l"),
        ("WFG4", {"l": 0}, "at least 1"),
        ("WFG4", {"l": 10**12}, "limit on variables"),
        ("WFG1", {"precision": "singel"}, "Did you mean 'single'"),
        ("RE41", {"objectives": 3}, "has 4 objectives"),
        ("RE41", {"k": 3}, "There are none"),
    ],
)
def test_bad_settings_are_explained(name, settings, message):
    with pytest.raises(InputError, match=message):
        mf.problem(name, **settings)


@pytest.mark.parametrize("value", [-0.1, 1.1, np.nan])
def test_a_point_outside_the_bounds_is_refused(value):
    with pytest.raises(InputError, match=r"takes x\[2\] from 0.0 to 1.0"):
        mf.problem("DTLZ6", variables=3).evaluate([0.5, 0.5, value])
