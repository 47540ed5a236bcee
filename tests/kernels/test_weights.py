from itertools import product

import numpy as np
import pytest
from scipy.spatial.distance import cdist, pdist

from manyfront.kernels.weights import (
    inverse,
    lattice,
    layered_lattice,
    neighbourhoods,
    weight_vectors,
)


@pytest.mark.parametrize(("objectives", "divisions"), [(2, 1), (2, 7), (3, 12), (5, 3)])
def test_the_lattice_is_every_split_of_the_divisions(objectives, divisions):
    splits = [s for s in product(range(divisions + 1), repeat=objectives) if sum(s) == divisions]
    assert (
        sorted(lattice(objectives, divisions).tolist()) == (np.array(splits) / divisions).tolist()
    )


@pytest.mark.parametrize(
    ("objectives", "count", "outer", "inner"),
    [
        (3, 91, 12, 0),
        (3, 105, 13, 0),
        (5, 210, 6, 0),
        (8, 156, 3, 2),
        (10, 275, 3, 2),
        (15, 135, 2, 1),
    ],
)
def test_the_published_sizes_are_one_or_two_layers(objectives, count, outer, inner):
    layers = [lattice(objectives, outer)]
    if inner:
        layers.append((lattice(objectives, inner) + 1 / objectives) / 2)
    expected = np.vstack(layers)
    assert len(expected) == count
    assert weight_vectors(objectives, count) == pytest.approx(expected)
    assert layered_lattice(objectives, count + 1) == pytest.approx(expected)
    assert len(layered_lattice(objectives, count - 1)) < count


def test_too_small_a_limit_gives_the_axes():
    assert sorted(layered_lattice(5, 2).tolist()) == sorted(np.eye(5).tolist())


@pytest.mark.parametrize("objectives", [2, 3, 4, 7, 15, 40])
def test_any_count_is_served_with_distinct_points_of_the_simplex(objectives):
    for count in [*range(1, 24), 100, 136]:
        weights = weight_vectors(objectives, count)
        assert weights.shape == (count, objectives)
        assert weights.min() >= 0
        assert weights.sum(axis=1) == pytest.approx(1)
        assert (pdist(weights) > 1e-3).all()


def test_extra_weights_fall_in_the_gaps_of_the_lattice():
    weights = weight_vectors(3, 100)
    assert (weights[:91] == lattice(3, 12)).all()
    assert pdist(weights).min() > 0.5 * pdist(weights[:91]).min()


def test_changing_the_result_does_not_change_the_next():
    weight_vectors(3, 10)[:] = 0
    assert (weight_vectors(3, 10) == lattice(3, 3)).all()


def test_inverse_weights_balance_along_the_vector():
    weights = inverse(np.array([[0.5, 0.25, 0.25], [1, 0, 0]]))
    assert weights == pytest.approx(np.array([[0.2, 0.4, 0.4], [5e-7, 0.5, 0.5]]), rel=1e-5)


@pytest.mark.parametrize("size", [1, 20, 200])
def test_neighbours_are_the_nearest_with_ties_to_the_lower_index(size):
    weights = lattice(3, 12)
    steps = (12 * weights).round()  # whole numbers, whose ties are exact
    expected = np.argsort(cdist(steps, steps, "sqeuclidean"), kind="stable")[:, :size]
    assert neighbourhoods(weights, size).tolist() == expected.tolist()


def test_a_weight_comes_before_its_own_duplicates():
    assert neighbourhoods(np.full((3, 2), 0.5), 2).tolist() == [[0, 1], [1, 0], [2, 0]]
