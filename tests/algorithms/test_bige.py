import numpy as np
import pytest
from plain_pareto import fronts, point_sets, split

from manyfront.algorithms.bige import estimate_goals, sort_into_layers, survivors
from manyfront.kernels.chance import new_stream


def plain_goals(F, radius, tie_weight):
    span = np.ptp(F, axis=0)
    Y = (F - F.min(axis=0)) / np.where(span > 0, span, 1)
    proximity = [sum(y) for y in Y]
    crowding = np.zeros(len(F))
    for p, q in np.ndindex(len(F), len(F)):
        distance = np.linalg.norm(Y[p] - Y[q])
        if p != q and distance < radius:
            weight = 0.5 if proximity[p] < proximity[q] else 1.5
            weight = tie_weight if proximity[p] == proximity[q] else weight
            crowding[p] += (weight * (1 - distance / radius)) ** 2
    return np.column_stack([proximity, np.sqrt(crowding)])


@pytest.mark.parametrize("F", list(point_sets(1)))
def test_goals_follow_the_formulas_whichever_way_ties_fall(F):
    goals = estimate_goals(new_stream(1), F, 0.4)
    assert (plain_goals(F, 0.4, 0.5) - 1e-12 <= goals).all()
    assert (goals <= plain_goals(F, 0.4, 1.5) + 1e-12).all()


def test_a_coin_gives_one_duplicate_each_weight():
    F, stream = np.array([[0.0, 1], [0, 1], [1, 0]]), new_stream(1)
    outcomes = {tuple(estimate_goals(stream, F, 0.5)[:, 1]) for _ in range(20)}
    assert outcomes == {(0.5, 1.5, 0), (1.5, 0.5, 0)}


@pytest.mark.parametrize("F", list(point_sets(2)))
def test_survivors_fill_fronts_and_then_layers_of_the_goals(F):
    accepted, critical = split(F, 35)
    goals = estimate_goals(new_stream(3), F[critical], 0.3)
    layers, last = split(goals, 35 - len(accepted))
    certain = {*accepted, *(critical[p] for p in layers)}
    chosen = set(survivors(new_stream(3), F, 0.3, 35))
    assert len(chosen) == 35
    assert certain <= chosen <= certain | {critical[p] for p in last}


def test_the_last_layer_is_cut_by_chance():
    F, stream = np.array([[0.0, 1], [1, 0]]), new_stream(1)
    assert len(fronts(estimate_goals(stream, F, 0.1))) == 1
    assert {survivors(stream, F, 0.1, 1).item() for _ in range(20)} == {0, 1}


@pytest.mark.parametrize("goals", [F for F in point_sets(3) if F.shape[1] == 2])
def test_layers_are_the_non_dominated_fronts(goals):
    layer = sort_into_layers(goals, np.lexsort(goals.T[::-1]))
    assert [np.flatnonzero(layer == k).tolist() for k in range(layer.max() + 1)] == fronts(goals)
