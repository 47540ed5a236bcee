import numpy as np
import plain_one_by_one as plain
import pytest

import manyfront as mf
from manyfront.algorithms.one_by_one.one_by_one_norm import assess


@pytest.mark.parametrize(
    ("convergence", "corners", "guard"),
    [("EdI", True, True), ("EdI", True, False), ("Sum", False, True), ("EdN", True, True)],
)
def test_a_run_follows_the_paper(convergence, corners, guard):
    def measure(F):
        corner_values, Y = plain.all_but_one(convergence, F), F - F.min(axis=0)
        span = np.array([Y[values.argmin(), m] for m, values in enumerate(corner_values)])
        if guard:
            span = np.where(span < Y.max(axis=0) / 10, Y.max(axis=0), span)
        Y /= np.where(span > 0, span, 1)
        turns = [plain.convergence(convergence, Y)]
        return plain.distances(Y), corner_values if corners else [], turns

    problem, budget = mf.problem("WFG4", objectives=4), {"population": 40, "evaluations": 1200}
    parameters = {"convergence": convergence, "corners": corners, "guard": guard}
    ours = mf.minimize(problem, "1by1EA-norm", **parameters, **budget)
    expected = mf.minimize(problem, plain.algorithm(measure), **budget)
    np.testing.assert_array_equal(ours.F, expected.F)


def test_the_guard_replaces_only_a_corner_near_zero():
    F = np.array([[0.01, 0.1, 0.1], [0.0, 4, 0.2], [0.0, 0.2, 3], [2, 0, 6], [1, 8, 0]])
    np.testing.assert_allclose(assess(F, "EdI", True, guard=False).Y, F / [0.01, 0.1, 0.1])
    np.testing.assert_allclose(assess(F, "EdI", True, guard=True).Y, F / [2, 8, 6])
    F[0] = 0.5, 0.1, 0.1
    np.testing.assert_allclose(assess(F, "EdI", True, guard=True).Y, F / [0.5, 4, 3])


@pytest.mark.parametrize("guard", [True, False])
def test_a_constant_objective_stays_finite(guard):
    F = np.array([[1.0, 5, 2], [2, 5, 1], [3, 5, 0], [1, 5, 0]])
    Y, criteria, _ = assess(F, "EdI", True, guard)
    assert np.isfinite(Y).all()
    assert np.isfinite(criteria[:, : len(F)]).all()


@pytest.mark.parametrize(("ties", "span"), [("converged", 2), ("earlier", 9)])
def test_a_tie_for_a_corner_decides_the_scale(ties, span):
    F = np.array([[9.0, 0], [2, 0], [0, 1]])
    np.testing.assert_allclose(assess(F, "EdI", True, True, ties).Y, F / [span, 1])
