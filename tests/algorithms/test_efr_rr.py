import numpy as np
import pytest

import manyfront as mf
from manyfront.algorithms.efr_rr import restricted_ranks
from manyfront.kernels.normalisation import directions
from manyfront.kernels.pairwise import as_columns
from manyfront.kernels.weights import weight_vectors


def plain_ranks(Y, weights, nearest):
    lists = [[] for _ in weights]
    for i, y in enumerate(Y):
        perpendicular = [np.linalg.norm(y - (y @ w) / (w @ w) * w) for w in weights]
        for k in np.argsort(perpendicular)[:nearest]:
            lists[k].append(((y / np.maximum(weights[k], 1e-6)).max(), i))
    rank = [len(Y)] * len(Y)
    for entries in lists:
        for place, (_, i) in enumerate(sorted(entries)):
            rank[i] = min(rank[i], place)
    return rank


@pytest.mark.parametrize(("objectives", "size"), [(2, 5), (3, 45), (8, 44)])
@pytest.mark.parametrize("nearest", [1, 2, 5])
def test_ranks_are_best_places_at_the_nearest_weights(objectives, size, nearest):
    Y = np.random.default_rng(size).random((2 * size, objectives))
    Y[:3] = Y[-1]
    weights = weight_vectors(objectives, size)
    lines, reciprocals = as_columns(directions(weights)), 1 / np.maximum(weights, 1e-6)
    ranks = restricted_ranks(Y, lines, reciprocals, nearest)
    assert ranks.tolist() == plain_ranks(Y, weights, nearest)


def test_more_nearest_weights_than_there_are_means_all():
    problem, settings = mf.problem("DTLZ2", objectives=3), {"population": 6, "evaluations": 120}
    six, more = (mf.minimize(problem, "EFR-RR", seed=1, nearest=k, **settings) for k in (6, 99))
    assert np.array_equal(six.F, more.F)
