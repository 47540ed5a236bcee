import numpy as np
import pygmo
import pytest
from plain_angles import rough_fronts
from plain_pareto import fronts, point_sets

from manyfront.algorithms.nsga2 import survivors


def plain_crowding(F):
    distance = np.zeros(len(F))
    for f in F.T:
        order = f.argsort(kind="stable")
        if np.ptp(f) > 0:
            distance[order[1:-1]] += (f[order[2:]] - f[order[:-2]]) / np.ptp(f)
            distance[order[[0, -1]]] = np.inf
    return distance


@pytest.mark.parametrize("F", list(point_sets(1)))
def test_survivors_follow_the_pseudocode(F):
    rank, crowding = np.empty(len(F)), np.empty(len(F))
    for number, members in enumerate(fronts(F)):
        rank[members], crowding[members] = number, plain_crowding(F[members])
    chosen, their_rank, their_crowding = survivors(F, 35)
    expected = sorted(zip(rank, -crowding))[:35]
    assert np.c_[rank, -crowding][chosen] == pytest.approx(np.array(expected))
    assert np.c_[their_rank, -their_crowding] == pytest.approx(np.array(expected))
    assert len(set(chosen)) == 35


@pytest.mark.parametrize("F", [F for i, F in enumerate(rough_fronts(1)) if i % 3 < 2])
def test_pygmo_keeps_the_same(F):
    assert set(survivors(F, 35)[0]) == set(pygmo.select_best_N_mo(F, 35))
