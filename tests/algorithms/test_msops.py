import numpy as np
import pytest

from manyfront.algorithms import msops
from manyfront.kernels.normalisation import directions
from manyfront.kernels.placings import empty_table
from manyfront.kernels.weights import weight_vectors


def best_in_order(F, targets, size):
    return msops.best_in_order(F, targets, size, empty_table(2 * len(targets), len(F)))


def plain_order(F, targets):
    Y = F - F.min(axis=0)
    norm, ranks = np.linalg.norm(Y, axis=1), []
    for target in targets:
        min_max = (Y / np.maximum(target, 1e-6)).max(axis=1)
        with np.errstate(divide="ignore"):
            log_vads = np.log(norm) - 100 * np.log((Y * target).sum(axis=1) / norm)
        ranks += [np.argsort(np.lexsort((norm, score))) for score in (min_max, log_vads)]
    rows = np.sort(np.transpose(ranks), axis=1).tolist()
    return sorted(range(len(F)), key=lambda i: (rows[i], norm[i]))


@pytest.mark.parametrize(("objectives", "size"), [(2, 8), (3, 32), (5, 100), (10, 40)])
@pytest.mark.parametrize("target_count", [1, 10, 100])
def test_order_is_lexicographic_in_the_sorted_ranks(objectives, size, target_count):
    F = directions(np.random.default_rng(size).random((2 * size, objectives))) - 3
    F[:4] = F[-1]
    targets = directions(weight_vectors(objectives, target_count))
    assert best_in_order(F, targets, size).tolist() == plain_order(F, targets)[:size]


def test_the_ideal_point_comes_first():
    F = np.random.default_rng(1).random((20, 3))
    F[7] = -1
    assert best_in_order(F, directions(weight_vectors(3, 10)), 10)[0] == 7


def test_ten_of_twenty_identical_points():
    assert len(set(best_in_order(np.ones((20, 3)), directions(weight_vectors(3, 10)), 10))) == 10
