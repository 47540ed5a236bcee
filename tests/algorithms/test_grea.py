import numpy as np
import pytest
from plain_pareto import dominates, point_sets, split

from manyfront.algorithms.grea import grid_crowding, locate, survivors, tournament
from manyfront.kernels.chance import new_stream


def plain_picks(cells, corner_distance, count):
    M = cells.shape[1]
    difference = abs(cells[:, None] - cells).sum(axis=2)
    rank, crowding = cells.sum(axis=1), np.zeros(len(cells))
    left, picked = list(range(len(cells))), []
    for _ in range(count):
        q = min(left, key=lambda p: (rank[p], crowding[p], corner_distance[p]))
        left.remove(q)
        picked.append(q)
        crowding += np.maximum(M - difference[q], 0)
        equal = [p for p in left if difference[q, p] == 0]
        beaten = [p for p in left if dominates(cells[q], cells[p])]
        others = [p for p in left if p not in equal + beaten]
        rank[equal] += M + 2
        rank[beaten] += M
        neighbours = [p for p in others if difference[q, p] < M]
        for p in others:
            causes = [n for n in neighbours if n == p or dominates(cells[n], cells[p])]
            rank[p] += max((M - difference[q, n] for n in causes), default=0)
    return picked


@pytest.mark.parametrize("divisions", [1, 4, 11])
def test_the_grid_follows_the_formulas(divisions):
    F = np.random.default_rng(1).normal(size=(50, 4))
    margin = np.ptp(F, axis=0) / (2 * divisions)
    lower, upper = F.min(axis=0) - margin, F.max(axis=0) + margin
    expected, fraction = np.divmod((F - lower) / ((upper - lower) / divisions), 1)
    cells, corner_distance = locate(F, divisions)
    assert (cells == expected).all()
    assert corner_distance == pytest.approx((fraction**2).sum(axis=1))
    closeness = np.maximum(4 - abs(cells[:, None] - cells).sum(axis=2), 0)
    assert (grid_crowding(cells) == closeness.sum(axis=1) - 4).all()


@pytest.mark.parametrize("divisions", [3, 9])
@pytest.mark.parametrize("F", list(point_sets(1)))
def test_survivors_follow_the_pseudocode(F, divisions):
    accepted, critical = split(F, 35)
    picked = plain_picks(*locate(F[critical], divisions), 35 - len(accepted))
    assert survivors(F, divisions, 35).tolist() == accepted + [critical[p] for p in picked]


def test_the_tournament_asks_for_either_dominance_and_then_crowding():
    F = np.array([[0.0, 1], [0.1, 1.1], [2, 0.9], [1.9, 0.95]])
    cells, crowding = np.array([[0.0, 0], [0, 0], [1, 0], [1, 0]]), np.array([3.0, 2, 0, 1])
    stream = new_stream(1)
    winners = np.concatenate([tournament(stream, F, cells, crowding) for _ in range(2000)])
    assert np.bincount(winners) / 8000 == pytest.approx(np.array([7, 5, 3, 1]) / 16, abs=0.02)
