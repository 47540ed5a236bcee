"""A result as a table, and choosing a design from it."""

import numpy as np
import pytest

import manyfront as mf
from manyfront.errors import InputError

PROBLEM = mf.Problem(
    list, 0, [9], ["cost", "flow"], maximize=["flow"], names=["blades"], integers=[0], constraints=1
)


def result(F, g=None):
    G = np.zeros((len(F), 1)) if g is None else np.array(g, float)[:, None]
    X = np.arange(len(F), dtype=float)[:, None]
    return mf.Result(X, np.array(F, float), len(F), G=G).described_by(PROBLEM)


def test_the_table_is_under_the_users_names():
    frame = result([[1, 2], [3, 4]], [-1, 1]).to_frame()
    assert frame.to_csv(index=False).split() == [
        "blades,cost,flow,g1,feasible",
        "0,1.0,2.0,-1.0,True",
        "1,3.0,4.0,1.0,False",
    ]


def test_the_pick_is_blind_to_units_and_to_dominated_and_infeasible_designs():
    F = np.array([[0, 0], [0.2, 0.5], [0.4, 0.7], [1, 1], [50, 0.9], [0, 2]])
    for scale in ([1, 1], [1e6, 1e-6]):
        found = result(F * scale, [0, 0, 0, 0, 0, 1])
        assert found.pick() == 2
        assert found.pick([3, 1]) == found.pick({"cost": 3}) == 1
        assert (found.pick([1, 0]), found.pick([0, 1])) == (0, 3)
    assert result([[1, 1], [1, 1]]).pick() == 0


@pytest.mark.parametrize("weights", [[1], [1, -1], [0, 0], [1, np.nan], "cost", {"cots": 1}])
def test_slips_in_the_weights(weights):
    with pytest.raises(InputError, match="weights"):
        result([[1, 2]]).pick(weights)


def test_an_infeasible_design_is_never_picked():
    with pytest.raises(InputError, match="No solution is feasible"):
        result([[1, 2]], [0.1]).pick()
