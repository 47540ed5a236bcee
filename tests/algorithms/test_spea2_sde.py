import math

import numpy as np
import pytest
from plain_pareto import dominates, point_sets, truncated

from manyfront.algorithms.spea2_sde import kth_least, survivors
from manyfront.kernels.pairwise import blank


@pytest.mark.parametrize("size", [5, 35, 70])
@pytest.mark.parametrize("F", list(point_sets(1)))
def test_survivors_and_their_fitness_follow_the_pseudocode(F, size):
    beats = np.array([[dominates(a, b) for b in F] for a in F])
    raw = beats.sum(axis=1) @ beats
    shifted = np.array([[math.sqrt(sum((np.maximum(a, b) - a) ** 2)) for b in F] for a in F])
    sigma = np.sort(shifted)[:, math.isqrt(len(F))]  # place 0 is the point itself
    fitness = raw + 1 / (sigma + 2)
    expected = np.argsort(fitness, kind="stable")[:size]
    if (fitness < 1).sum() > size:
        expected = truncated(shifted, np.flatnonzero(fitness < 1), size)

    chosen, chosen_raw, squared_sigma = survivors(F, size, blank(len(F), len(F)))
    assert sorted(chosen) == sorted(expected)
    assert chosen_raw + 1 / (np.sqrt(squared_sigma) + 2) == pytest.approx(fitness[chosen])


def test_the_shift_removes_the_poorly_converged_point_though_it_is_isolated():
    F = np.array([[0, 10], [1, 7], [2, 5], [3, 3.0], [20, 2.9]])
    assert survivors(F, 4, blank(5, 5))[0].tolist() == [0, 1, 2, 3]


@pytest.mark.parametrize(("count", "k"), [(1, 1), (3, 2), (32, 32), (200, 14), (1500, 38)])
@pytest.mark.parametrize("levels", [3, 10**9])
def test_the_kth_least_agrees_with_sorting(count, k, levels):
    values = np.random.default_rng(1).integers(levels, size=(20, count))
    rows = blank(20, count)
    rows[:, :count] = values
    assert (kth_least(rows, np.arange(20), k) == np.sort(values)[:, k - 1]).all()
