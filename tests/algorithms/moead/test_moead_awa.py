import numpy as np
import pytest
from plain_pareto import dominates, point_sets

import manyfront as mf
from manyfront.algorithms.moead.moead_awa import (
    adjust_weights,
    best_for_each,
    empty_elite,
    update_elite,
    update_utility,
)
from manyfront.algorithms.moead.sparsity import exchange
from manyfront.engine.population import Population
from manyfront.kernels.pairwise import as_columns
from manyfront.kernels.weights import inverse, weight_vectors


def sparsity(F, i, among, k):
    distances = np.linalg.norm(F[[j for j in among if j != i]] - F[i], axis=1)
    return np.sort(distances)[:k].prod()


@pytest.mark.parametrize(("size", "most"), [(2, 1), (5, 9), (40, 25), (66, 8)])
def test_exchange_follows_the_pseudocode(size, most):
    for F in point_sets(size):
        removed, added = exchange(F[:size], F[size:], most)
        assert len(removed) == len(added) == min(most, size - 1, len(F) - size)
        k = min(F.shape[1], size - len(removed))
        inside, outside = list(range(size)), list(range(size, len(F)))
        for i in removed:
            least = min(sparsity(F, j, inside, k) for j in inside)
            assert sparsity(F, i, inside, k) == pytest.approx(least, rel=1e-9, abs=0)
            inside.remove(i)
        for i in added + size:
            most_sparse = max(sparsity(F, j, inside, k) for j in outside)
            assert sparsity(F, i, inside, k) == pytest.approx(most_sparse, rel=1e-9, abs=0)
            outside.remove(i)
            inside.append(i)


@pytest.mark.parametrize(("capacity", "batch"), [(8, 1), (12, 7), (30, 10)])
def test_elite_follows_the_pseudocode(capacity, batch):
    for number, F in enumerate(point_sets(capacity)):
        if number % 4 == 3:  # whole numbers tie in sparsity, and either may then go
            continue
        X, kept = np.arange(len(F), dtype=float)[:, None], []
        elite = empty_elite(Population(X, F), capacity, batch)
        update_elite(elite, X, F, batch)
        for first in range(0, len(F), batch):
            for i in range(len(F))[first : first + batch]:
                if not any((F[j] <= F[i]).all() for j in kept):
                    kept = [j for j in kept if not dominates(F[i], F[j])] + [i]
            while len(kept) > capacity:
                kept.remove(min(kept, key=lambda i: sparsity(F, i, kept, F.shape[1])))
        occupied = np.flatnonzero(~np.isnan(elite.crowd.level))
        assert sorted(elite.X[occupied, 0]) == sorted(kept)


def test_best_for_each_weight():
    for F in point_sets(2):
        Y, weights = F - F.min(axis=0), inverse(weight_vectors(F.shape[1], 21))
        expected = (weights[:, None] * Y).max(axis=2).argmin(axis=1)
        assert (best_for_each(weights, as_columns(Y)) == expected).all()


def test_utility():
    utility, earlier = np.full(4, 0.5), np.array([[1.0, 1], [1, 1], [1, 1], [0, 0]])
    F = np.array([[0.9, 0.9], [0.9995, 0.9995], [1.1, 1.1], [0, 0]])
    update_utility(utility, np.full((4, 2), 0.5), np.zeros(2), earlier, F)
    assert utility == pytest.approx([1, 0.4875, 0.475, 0.475])
    assert (earlier == F).all()


def test_a_crowded_subproblem_is_aimed_at_the_sparsest_of_the_elite():
    F = np.array([[0.0, 10], [4.8, 5.2], [5, 5], [5.3, 4.7], [10, 0]])
    population, weights = Population(F.copy(), F.copy()), inverse(F / 10)
    found = np.array([[2.0, 8], [5.1, 4.9], [9, 4.8]])  # sparse, crowded, dominated
    elite = empty_elite(population, 8, 3)
    update_elite(elite, found, found, 3)
    assert adjust_weights(population, weights, np.zeros(2), elite, 1).tolist() == [2]
    assert population.F[2].tolist() == population.X[2].tolist() == [2, 8]
    assert weights[2] == pytest.approx([0.8, 0.2])
    assert elite.size[0] == 2


def test_adjustment_improves_the_spread_on_an_inverted_front():
    problem, settings = mf.problem("Minus-DTLZ1"), {"population": 91, "evaluations": 60_000}
    adjusted = mf.minimize(problem, "MOEA/D-AWA", **settings).F
    fixed = mf.minimize(problem, "MOEA/D-AWA", moved=0, **settings).F
    front = problem.front(1000)
    assert len(adjusted) == 91
    assert mf.indicators.igd(adjusted, front) < 0.85 * mf.indicators.igd(fixed, front)
