"""The compiled steps of selection in `mf.operators`, against plain NumPy."""

import numpy as np
import pytest
from scipy.spatial.distance import cdist

from manyfront import operators
from manyfront.errors import InputError

SHAPES = [(1, 2), (32, 3), (75, 10)]
ROWS = [[1.0, 2.0], [2.0, 1.0]]


def cloud(shape, seed=1):
    return np.random.default_rng(seed).normal(size=shape)


@pytest.mark.parametrize("shape", SHAPES)
def test_distances_and_angles(shape):
    A, B = np.asfortranarray(cloud(shape)), cloud((41, shape[1]), 2)
    assert operators.distances(A, B) == pytest.approx(cdist(A, B), rel=1e-14)
    assert operators.distances(A) == pytest.approx(cdist(A, A), rel=1e-14)
    a, b = (rows / np.linalg.norm(rows, axis=1, keepdims=True) for rows in (A, B))
    angles = 2 * np.arctan2(cdist(a, b), cdist(a, -b))
    assert operators.angles(A * 1e200, B * 1e-200) == pytest.approx(angles, abs=2e-15)
    own = operators.angles(A)
    assert (own == operators.angles(A, A)).all()
    assert (own == own.T).all() and not own.diagonal().any()


def test_angles_at_the_ends_of_their_range():
    others = [[1, 1e-12], [-1, 1e-12], [-3, 0], [0, 2], [0, 0]]
    expected = [1e-12, np.pi - 1e-12, np.pi, np.pi / 2, np.pi / 2]
    assert operators.angles([[5, 0]], others)[0] == pytest.approx(expected, rel=1e-15, abs=0)
    assert (operators.angles([[0, 0]], others) == np.pi / 2).all()


@pytest.mark.parametrize("shape", SHAPES)
def test_association(shape):
    Y, lines = cloud(shape) + 1, 3 * operators.weight_vectors(shape[1], 40)
    units = lines / np.linalg.norm(lines, axis=1, keepdims=True)
    across = np.linalg.norm(Y[:, None] - (Y @ units.T)[:, :, None] * units, axis=2)
    line, distance = operators.associate(Y, lines)
    assert line.tolist() == across.argmin(axis=1).tolist()
    assert distance == pytest.approx(across.min(axis=1))


@pytest.mark.parametrize("ideal", [None, [-0.001, 0, -0.002]])
def test_normalisation_by_intercepts(ideal):
    F = np.vstack([np.abs(cloud((60, 3))), np.eye(3) + 1e-4])
    F *= [1, 10, 100] / F.sum(axis=1, keepdims=True)
    Y = F - (F.min(axis=0) if ideal is None else ideal)
    extremes = [(Y / np.maximum(axis, 1e-6)).max(axis=1).argmin() for axis in np.eye(3)]
    expected = Y * np.linalg.solve(Y[extremes], np.ones(3))
    assert operators.normalise_by_intercepts(F, ideal) == pytest.approx(expected)


def test_without_a_plane_the_largest_values_set_the_scale():
    assert operators.normalise_by_intercepts([[1, 1], [3, 5]]).tolist() == [[0, 0], [1, 1]]


def plain_crowding(F):
    crowding = np.zeros(len(F))
    for values in F.T:
        order = values.argsort()
        crowding[order[1:-1]] += (values[order[2:]] - values[order[:-2]]) / (np.ptp(values) or 1)
        crowding[order[[0, -1]]] = np.inf
    return crowding


@pytest.mark.parametrize("shape", SHAPES)
def test_crowding_within_fronts_of_any_numbering(shape):
    F = cloud(shape)
    assert operators.crowding_distances(F) == pytest.approx(plain_crowding(F))
    fronts = 1000 * operators.front_numbers(F) - 5
    crowding = operators.crowding_distances(F, fronts)
    for number in set(fronts):
        assert crowding[fronts == number] == pytest.approx(plain_crowding(F[fronts == number]))


def plain_truncation(table, size, cost):
    left = list(range(len(table)))
    while len(left) > size:
        if cost is None:
            left.remove(min(left, key=lambda p: sorted(table[p, q] for q in left if q != p)))
        else:
            _, *pair = min((table[p, q], p, q) for p in left for q in left if q != p)
            left.remove(max(pair, key=lambda p: (cost[p], p)))
    return left


@pytest.mark.parametrize(("count", "size"), [(1, 1), (5, 9), (33, 1), (50, 20)])
@pytest.mark.parametrize("has_cost", [False, True])
def test_truncation_with_ties_and_with_one_sided_distances(count, size, has_cost):
    rng = np.random.default_rng(count)
    cost = rng.integers(3, size=count) if has_cost else None
    for table in operators.distances(rng.integers(5, size=(count, 2))), rng.random((count, count)):
        np.fill_diagonal(table, np.inf)
        before = table.copy()
        assert operators.truncate(table, size, cost).tolist() == plain_truncation(table, size, cost)
        assert (table == before).all()


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("angles", ([1, 2],), "A must be finite numbers"),
        ("distances", (ROWS, [[1, np.nan]]), "B must be finite numbers"),
        ("distances", (ROWS, [[1, 2, 3]]), "as many columns, not 2 and 3"),
        ("associate", (ROWS, [[1, 1, 1]]), "Y and lines must have as many columns"),
        ("associate", (ROWS, [[1, 0], [0, 0]]), "a positive number"),
        ("associate", (ROWS, [[1, -1]]), "no negative one"),
        ("normalise_by_intercepts", (ROWS, [0, 1.5]), "none above"),
        ("normalise_by_intercepts", (ROWS, [0, -np.inf]), "2 finite numbers"),
        ("normalise_by_intercepts", (ROWS, 0), "2 finite numbers"),
        ("crowding_distances", (ROWS, [0]), "fronts must be 2 numbers"),
        ("truncate", (np.ones((3, 2)), 1), "square table"),
        ("truncate", ([[0, np.nan], [1, 0]], 1), "finite numbers, except on the diagonal"),
        ("truncate", (ROWS, 0), "size must be at least 1"),
        ("truncate", (ROWS, 1, [1, np.nan]), "cost must be 2 numbers"),
    ],
)
def test_bad_input_is_refused(name, arguments, message):
    with pytest.raises(InputError, match=message):
        getattr(operators, name)(*arguments)
