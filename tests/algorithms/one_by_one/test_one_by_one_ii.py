import numpy as np
import plain_one_by_one as plain
import pytest
from plain_pareto import point_sets

import manyfront as mf
from manyfront.algorithms.one_by_one.one_by_one_ii import estimate_nadir
from manyfront.errors import InputError


def plain_nadir(F):
    return np.max([f for f in F if not any((f >= F).all(axis=1) & (f > F).any(axis=1))], axis=0)


def test_the_nadir_comes_from_the_non_dominated():
    for F in point_sets(3):
        np.testing.assert_array_equal(estimate_nadir(F), plain_nadir(F))


@pytest.mark.parametrize(
    ("convergence", "turns", "true_nadir"),
    [
        ("both", ["CdN", "CdI"], False),
        ("CdN", ["CdN"], False),
        ("CdN", ["CdN"], True),
        ("CdI", ["CdI"], False),
    ],
)
def test_a_run_follows_the_paper(convergence, turns, true_nadir):
    def measure(F):
        nadir = np.ones(3) if true_nadir else plain_nadir(F)
        return plain.distances(F), [], [plain.indicator(c, F, F.min(axis=0), nadir) for c in turns]

    problem, budget = mf.problem("DTLZ2", objectives=3), {"population": 40, "evaluations": 1200}
    ours = mf.minimize(
        problem, "1by1EA-II", convergence=convergence, true_nadir=true_nadir, **budget
    )
    expected = mf.minimize(problem, plain.algorithm(measure), **budget)
    np.testing.assert_array_equal(ours.F, expected.F)


def test_true_nadir_needs_a_known_front():
    problem = mf.Problem(lambda x: x, [0, 0], [1, 1], objectives=2, name="mine")
    with pytest.raises(InputError, match="true_nadir needs the nadir point of mine"):
        mf.minimize(problem, "1by1EA-II", true_nadir=True)
