import numpy as np
import pytest

from manyfront.algorithms.mombi2 import distinct_pairs, survivors, update_upper_bounds
from manyfront.kernels.chance import new_stream
from manyfront.kernels.placings import empty_table
from manyfront.kernels.weights import weight_vectors


def plain_survivors(Y, reciprocals, size):
    norm, rank = np.linalg.norm(Y, axis=1), np.full(len(Y), len(Y))
    for reciprocal in reciprocals:
        order = np.lexsort((norm, (Y * reciprocal).max(axis=1)))
        rank = np.minimum(rank, np.argsort(order))
    return np.lexsort((norm, rank))[:size].tolist()


@pytest.mark.parametrize(("objectives", "size"), [(2, 2), (3, 32), (3, 91), (10, 65)])
@pytest.mark.parametrize("levels", [1, 4, 2**30])
def test_survivors_are_best_by_r2_rank_then_length(objectives, size, levels):
    Y = np.random.default_rng(size).integers(levels, size=(2 * size, objectives)) / levels
    reciprocals = 1 / np.maximum(weight_vectors(objectives, size), 0.01)
    table = empty_table(len(reciprocals), len(Y))
    assert survivors(Y, reciprocals, size, table).tolist() == plain_survivors(Y, reciprocals, size)


def updated(upper, history, marked=(0, 0)):
    upper, marked = np.array(upper, dtype=float), np.array(marked)
    update_upper_bounds(upper, marked, np.zeros(2), np.array(history, dtype=float), 0.5, 0.001)
    return upper.tolist(), marked.tolist()


def test_a_large_variance_gives_all_objectives_one_bound():
    assert updated([9, 9], [[1, 8], [1.1, 5], [1, 3]]) == ([3, 3], [0, 0])


def test_a_narrow_range_takes_the_largest_bound():
    assert updated([0.0005, 4], [[0, 3], [0, 3.1], [0, 3]]) == ([4, 4], [2, 0])


def test_an_exceeded_bound_moves_twice_as_far():
    assert updated([1, 4], [[1, 3], [1, 3.1], [1.25, 3]]) == ([1.5, 4], [2, 0])


def test_a_steady_objective_draws_its_bound_halfway_unless_marked():
    assert updated([1.1, 4], [[0.1, 3]] * 3, marked=(0, 2)) == ([pytest.approx(0.6), 4], [2, 1])


def test_no_member_mates_with_itself():
    parents = np.concatenate([distinct_pairs(new_stream(seed), 4) for seed in range(30)])
    assert (parents[::2] != parents[1::2]).all()
    assert set(parents) == {0, 1, 2, 3}
