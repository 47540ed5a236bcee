import numpy as np
import pytest
from plain_angles import angles, rough_fronts, widest_first
from plain_pareto import fronts
from scipy.stats import ks_2samp

import manyfront as mf
from manyfront.algorithms.maoea_cs.maoea_cs import survivors
from manyfront.algorithms.maoea_cs.mutation import mutants
from manyfront.kernels.chance import new_stream
from manyfront.kernels.variation import Variation


def plain_survivors(F, size):
    Y, front = F - F.min(axis=0), fronts(F.round(4))[0]
    length = np.linalg.norm(Y, axis=1)
    corners = {min(front, key=lambda x: length[x] ** 2 - y[x] ** 2) for y in Y.T}
    nadir, others = Y[list(corners)].max(axis=0), set(front) - corners
    for x in {min(others, key=lambda x: y[x]) for y in Y.T if others}:
        if (Y[x] > nadir).any() and Y[x].sum() < 1.5 * nadir.sum():
            corners.add(x)
    nadir = Y[list(corners)].max(axis=0)
    kept, pool = front, set(range(len(F)))
    if len(front) > size:
        kept, pool = [x for x in front if (Y[x] <= nadir).all()], set(front)
    if len(kept) > size:
        angle = angles(Y[kept] / nadir, Y[kept] / nadir)
        return [kept[k] for k in widest_first(angle, map(kept.index, corners), size)], corners
    return kept + sorted(pool - set(kept), key=lambda x: length[x])[: size - len(kept)], corners


@pytest.mark.parametrize("size", [14, 35, 60])
@pytest.mark.parametrize("F", [*rough_fronts(1), *rough_fronts(2)])
def test_selection_follows_algorithms_1_5_and_6(F, size):
    assert list(map(sorted, survivors(F, size, 1e-4))) == list(
        map(sorted, plain_survivors(F, size))
    )


def test_rounding_removes_a_point_that_barely_escapes_dominance():
    F = np.array([[1, 1e-5], [500, 1e-6], [1e-5, 1], [2, 2]])
    assert sorted(survivors(F, 3, 0)[0]) == [0, 1, 2]
    assert sorted(survivors(F, 3, 1e-4)[0]) == [0, 2, 3]
    assert survivors(np.array([[2e-9, 2e-9], [1e-9, 1e-9]]), 1, 1e-4)[0].tolist() == [1]


@pytest.mark.parametrize("progress", [0.0, 0.9])
def test_mutation_follows_equation_5(progress):
    how, x = Variation(1, 1.0, 20.0, 0.0, 20.0, np.full(2, -1.0), np.full(2, 3.0)), 2.5
    ours = mutants(new_stream(1), how, np.full((1, 2), x), 20_000, progress)
    assert ((ours != x).sum(axis=1) == 1).all()
    u, v, w = np.random.default_rng(1).random((3, 20_000))
    plain = x + 0.5 * (u - 0.5) * (1 - v ** (-0.7 * (1 - progress))) * 4
    plain = np.select([plain > 3, plain < -1], [3 - w * (3 - x) / 2, -1 + w * (x + 1) / 2], plain)
    assert ks_2samp(ours[ours != x], plain).pvalue > 0.001


def test_it_turns_from_corners_to_crossover_once_the_nadir_point_has_settled():
    batches = []

    def fixed_corners(X):
        batches.append(X.copy())
        return np.eye(2)[np.arange(len(X)) % 2] + 1

    problem = mf.Problem(fixed_corners, [0] * 20, [1] * 20, 2, vectorized=True)
    settings = {"delta": 1.0, "period": 3, "mutation_rate": 0.0}
    mf.minimize(problem, "MaOEA-CS", population=10, evaluations=70, **settings)
    changed = [(~np.isin(X, batches[0])).sum(axis=1).max() for X in batches[1:]]
    assert [most == 1 for most in changed] == [True] * 3 + [False] * 3
