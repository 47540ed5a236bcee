import numpy as np
import pytest

from manyfront.algorithms.paea.elimination import elimination
from manyfront.kernels.chance import new_stream


def plain_elimination(Y, size, alpha):
    norm = np.linalg.norm(Y, axis=1)
    unit = Y / norm[:, None]
    angle = np.arccos(np.clip((unit[:, None] * unit).sum(axis=2), -1, 1))
    np.fill_diagonal(angle, np.inf)
    S, extremes = list(range(len(Y))), []
    for axis in range(Y.shape[1]):
        k, h = sorted(S, key=np.arccos(unit[:, axis]).__getitem__)[:2]
        extremes.append(k if norm[k] - norm[h] <= alpha * norm[k] else h)
        S.remove(extremes[-1])
    while len(extremes) + len(S) > size:
        r, t = divmod(angle[np.ix_(S, S)].argmin(), len(S))
        S.remove(max(S[r], S[t], key=norm.__getitem__))
    return extremes, S


@pytest.mark.parametrize(("objectives", "size"), [(2, 3), (2, 40), (3, 50), (5, 16), (15, 70)])
@pytest.mark.parametrize("alpha", [0.0, 0.2, 0.5])
@pytest.mark.parametrize("seed", range(4))
def test_elimination_is_algorithm_4(objectives, size, alpha, seed):
    rng = np.random.default_rng(seed)
    Y = rng.random((2 * size, objectives)) * rng.uniform(1, 4, (2 * size, 1))
    if seed % 2:
        Y[: size // 2] = Y[rng.integers(size, 2 * size, size // 2)]
    extremes, others = plain_elimination(Y, size, alpha)
    kept = elimination(new_stream(seed), Y, size, alpha)
    assert len(set(kept)) == size
    assert sorted(Y[kept[:objectives]].tolist()) == sorted(Y[extremes].tolist())
    assert sorted(Y[kept[objectives:]].tolist()) == sorted(Y[others].tolist())


@pytest.mark.parametrize(("length", "extreme"), [(1.9, 0), (2.1, 1)])
def test_an_extreme_over_twice_as_long_as_the_next_gives_way(length, extreme):
    Y = np.array([[length, 0], [0.96, 0.28], [0, 1], [0.6, 0.8]])
    assert set(elimination(new_stream(1), Y, 2, 0.5)) == {extreme, 2}


def test_chance_parts_a_pair_of_equal_length():
    Y = np.array([[5.0, 0], [0, 5], [3, 4], [4, 3]])
    assert {elimination(new_stream(seed), Y, 3, 0.5)[2] for seed in range(20)} == {2, 3}


@pytest.mark.parametrize("value", [0.0, 1.0])
def test_ten_of_twenty_identical_points(value):
    assert len(set(elimination(new_stream(1), np.full((20, 3), value), 10, 0.5))) == 10


def test_the_ideal_point_survives():
    Y = np.random.default_rng(1).random((20, 3))
    Y[7] = 0
    assert 7 in elimination(new_stream(1), Y, 4, 0.5)
