import math
from functools import partial
from importlib import import_module

import numpy as np
import pytest
from plain_pareto import fronts, point_sets
from scipy.linalg import lu_factor, lu_solve

import manyfront as mf
from manyfront.algorithms.knea import (
    find_knees,
    mating_keys,
    survivors,
    tournament,
    weighted_distances,
    worst_points,
)
from manyfront.analysis.competition import entrants
from manyfront.kernels.chance import new_stream
from manyfront.kernels.dominance import front_numbers


def plain_distances(F, from_origin):
    extremes = []
    for m in range(F.shape[1]):
        extremes.append(max((p for p in range(len(F)) if p not in extremes), key=lambda p: F[p, m]))
    normal = np.linalg.solve(F[extremes], np.ones(F.shape[1]))
    side = 1 if from_origin else np.sign(1 - F.min(axis=0) @ normal)
    return side * (1 - F @ normal) / np.linalg.norm(normal)


def plain_knees(F, order, ratio):
    knees = []
    for p in order:
        if not any((abs(F[p] - F[k]) <= ratio * np.ptp(F, axis=0)).all() for k in knees):
            knees.append(p)
    return knees


@pytest.mark.parametrize("from_origin", [False, True])
@pytest.mark.parametrize("F", list(point_sets(1)))
def test_knees_are_the_farthest_from_the_plane_in_their_neighbourhoods(F, from_origin):
    F = F[fronts(F)[0]]
    order, knees = find_knees(F, 0.25, from_origin)
    assert sorted(order) == list(range(len(F)))
    assert (np.diff(plain_distances(F, from_origin)[order]) < 1e-9).all()
    assert list(knees) == plain_knees(F, order, 0.25)


@pytest.mark.parametrize("as_coded", [False, True])
@pytest.mark.parametrize("F", list(point_sets(2)))
def test_survival_and_the_adapted_neighbourhoods(F, as_coded):
    M, size, rate = F.shape[1], 35, 0.4
    ratios, ranking, all_knees = [0.2] * size, [], set()
    for number, front in enumerate(fronts(F)):
        if len(ranking) >= size:
            break
        order = knees = list(range(len(front)))
        if len(front) > M:
            order = find_knees(F[front], 0.2, as_coded)[0]
            knees = plain_knees(F[front], order, 0.2)
            ratios[number] *= math.exp(-(1 - len(knees) / len(front) / rate) / M)
            knees = knees[:-1] if as_coded else knees
        all_knees |= {front[p] for p in knees}
        ranking += [front[p] for p in knees] + [front[p] for p in order if p not in knees]

    log_ratios = np.log(np.full(size, 0.2))
    chosen, is_knee = survivors(F, front_numbers(F, size), log_ratios, rate, as_coded, size)
    assert list(chosen) == sorted(ranking[:size])
    assert set(chosen[is_knee[chosen]]) == all_knees & set(chosen)
    assert np.exp(log_ratios) == pytest.approx(ratios)


def test_only_the_authors_form_takes_the_wrong_side_for_negative_objectives():
    F = np.array([[0, 1], [0.2, 0.2], [0.1, 0.95], [1, 0]]) - 5
    assert find_knees(F, 1.0, False)[1].tolist() == [1]
    assert find_knees(F, 1.0, True)[1].tolist() == [2]


def test_extremes_that_fix_no_plane_still_rank_the_front():
    F = np.array([[0, 1, 7], [0.5, 0.5, 7], [0.2, 0.2, 7], [1, 0, 7]])
    assert find_knees(F, 1.0, False)[1].tolist() == [2]
    assert find_knees(F * [1, 1, 0], 1.0, True)[0].tolist() == [0, 1, 2, 3]


@pytest.mark.filterwarnings("ignore::RuntimeWarning", "ignore::scipy.linalg.LinAlgWarning")
def test_the_entry_of_2017_ranks_by_rounding_where_the_plane_is_singular(monkeypatch):
    """MaF13 repeats an objective. With LAPACK's answer in place of our ties, we get its IGD."""
    problem, entry = mf.problem("MaF13", 5), entrants()["KnEA"]["igd", "MaF13", 5]
    protocol = {"variation": "platemo", "population": 125, "evaluations": 100_000}
    knea = partial(mf.minimize, problem, "KnEA", version="platemo-2018", **protocol)

    def over_the_entry():
        runs = [knea(seed=seed) for seed in range(1, 11)]
        return np.mean([mf.indicators.igd(run.F, problem.front(10_000)) for run in runs]) / entry

    def unguarded_heights(F, *_):
        normal = lu_solve(lu_factor(F[worst_points(F)]), np.ones(F.shape[1]))
        return np.nan_to_num((F @ normal - 1) / np.linalg.norm(normal), nan=-np.inf)

    assert over_the_entry() < 0.85
    monkeypatch.setattr(import_module("manyfront.algorithms.knea"), "heights", unguarded_heights)
    assert over_the_entry() == pytest.approx(1, abs=0.15)


def test_each_version_has_its_own_measure_of_room():
    F = np.random.default_rng(1).random((40, 4))
    front = front_numbers(F, 40)
    nearest = np.sort(np.linalg.norm(F[:, None] - F, axis=2))[:, 1:4]
    weights = 1 / abs(nearest - nearest.mean(axis=1, keepdims=True))
    assert mating_keys(F, front, "paper")[1] == pytest.approx(np.average(nearest, 1, weights))
    assert mating_keys(F, front, "authors")[1] == pytest.approx(nearest @ [3, 2, 1])
    assert (np.diff(mating_keys(F, front, "platemo-2018")[1]) > 0).all()


def test_a_neighbour_at_the_mean_distance_takes_the_whole_weight():
    assert weighted_distances(np.array([[1.0, 2, 3], [0, 0, 0]])).tolist() == [2, 0]


def test_the_tournament_asks_for_dominance_then_knees_then_room():
    standing = np.array([[0.0, 0], [1, 3], [2, 2], [3, 1]])
    is_knee, room = np.array([False, True, False, False]), np.array([0.0, 1, 3, 2])
    stream = new_stream(1)
    winners = np.concatenate([tournament(stream, standing, is_knee, room) for _ in range(2000)])
    assert np.bincount(winners) / 8000 == pytest.approx(np.array([7, 5, 3, 1]) / 16, abs=0.02)
