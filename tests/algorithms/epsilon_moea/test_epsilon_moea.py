import numpy as np
import pytest
from plain_pareto import dominates, point_sets

import manyfront as mf
from manyfront.algorithms.epsilon_moea.archive import archive_of, members, offer, with_room
from manyfront.algorithms.epsilon_moea.epsilon_moea import place_in_population
from manyfront.engine.population import Population
from manyfront.kernels.chance import new_stream
from manyfront.kernels.pairwise import as_columns


def plain_offer(kept, F, i, epsilon):
    boxes = np.floor(F / epsilon)
    if any(dominates(boxes[j], boxes[i]) for j in kept):
        return kept
    for j in kept:
        if (boxes[j] == boxes[i]).all():
            mine, theirs = (((F[k] / epsilon - boxes[i]) ** 2).sum() for k in (i, j))
            wins = dominates(F[i], F[j]) or (not dominates(F[j], F[i]) and mine < theirs)
            return kept - {j} | {i} if wins else kept
    return {j for j in kept if not dominates(boxes[i], boxes[j])} | {i}


@pytest.mark.parametrize("epsilon", [0.01, 0.25, 2.0])
def test_archive_follows_the_pseudocode(epsilon):
    for F in point_sets(1):
        X, M = np.arange(len(F), dtype=float)[:, None], F.shape[1]
        archive = archive_of(Population(X, F)[0], np.zeros(M), np.full(M, epsilon))
        kept = {0}
        for i in range(1, len(F)):
            archive = with_room(archive, 1)
            offer(archive, X[i], F[i])
            kept = plain_offer(kept, F, i, epsilon)
            rows = members(archive).X[:, 0].astype(int)
            assert sorted(rows) == sorted(kept)
            assert (F[rows] == members(archive).F).all()


@pytest.mark.parametrize(
    ("f", "places"),
    [((1, 2), {1, 3}), ((2, 2), {3}), ((5, 5), {-1}), ((0.5, 3.5), {0, 1, 2, 3})],
)
def test_place_in_the_population(f, places):
    columns = as_columns(np.array([[0.0, 4], [2, 2], [4, 0], [3, 3]]))
    stream, room = new_stream(1), np.empty(4, np.int64)
    drawn = {place_in_population(stream, columns, np.array(f, float), room) for _ in range(60)}
    assert drawn == places


def test_result_has_one_solution_a_box_and_may_outgrow_the_population():
    F = mf.minimize(mf.problem("DTLZ2"), "e-MOEA", population=20, epsilon=0.05).F
    boxes = np.floor(F / 0.05)
    assert (boxes[:, None] <= boxes).all(axis=2).sum() == len(F) > 100
    assert np.linalg.norm(F, axis=1).mean() < 1.02


@pytest.mark.parametrize(
    ("name", "M", "size"),
    [("DTLZ2", 2, 40), ("DTLZ5", 3, 100), ("WFG4", 5, 126), ("Minus-DTLZ1", 10, 100)],
)
def test_with_no_epsilon_about_the_populations_size_returns(name, M, size):
    result = mf.minimize(mf.problem(name, M), "e-MOEA", population=size, evaluations=100 * size)
    assert len(result.F) == pytest.approx(size, rel=0.15)
