import numpy as np
import pytest
from plain_angles import rough_fronts
from plain_pareto import fronts
from pymoo.algorithms.moo import age, age2

from manyfront.algorithms.age_moea2.age_moea2 import fit_surface, survivors
from manyfront.algorithms.age_moea2.manifold import curvature, fill_geodesics

FRONTS = list(rough_fronts(1))


@pytest.fixture(autouse=True)
def pymoo_uncompiled(monkeypatch):
    """Compiling its helpers takes longer than all these tests."""
    monkeypatch.setattr(age, "point_2_line_distance", age.point_2_line_distance.py_func)
    monkeypatch.setattr(age, "numba", np)
    monkeypatch.setattr(np, "boolean", bool, raising=False)
    monkeypatch.setattr(age2, "numba", np)
    monkeypatch.setattr(age2, "project_on_manifold", age2.project_on_manifold.py_func)


@pytest.mark.parametrize("p", [0.3, 1, 2, 7])
def test_the_curvature_of_a_known_surface(p):
    assert curvature(np.array([0.2, 0, 0.3, 0.5]) ** (1 / p)) == pytest.approx(p, abs=1e-3)


def test_a_point_on_no_such_surface_gives_a_plane():
    assert curvature(np.array([1.5, 0.5])) == curvature(np.zeros(2)) == 1


@pytest.mark.parametrize("F", FRONTS)
def test_the_surface_and_its_distances_are_pymoos(F):
    best = np.array(fronts(F)[0])
    Y, corners, p = fit_surface(F, best)
    if len(best) > F.shape[1]:
        front = F[best] - F.min(axis=0)
        assert (corners == age.find_corner_solutions.py_func(front)).all()
        assert Y[best] == pytest.approx(age.normalize(front, corners)[0])
        theirs = age2.AGEMOEA2Survival.compute_geometry(Y[best], corners, F.shape[1])
        assert p == pytest.approx(theirs)
    surface = F[:12] - F.min(axis=0) + 0.01
    for p in (0.5, 3.0):
        surface /= np.linalg.norm(surface, p, axis=1, keepdims=True)
        theirs = age2.AGEMOEA2Survival.pairwise_distances.py_func(surface, p)
        ours = np.empty(12 * (F.shape[1] + 1))
        fill_geodesics(surface, 0, np.arange(12), p, ours)
        assert ours[:12] == pytest.approx(theirs[0])


@pytest.mark.parametrize("F", FRONTS)
def test_survivors_follow_the_pseudocode(F):
    best, *later = fronts(F)
    Y, corners, p = fit_surface(F, np.array(best))
    norm = np.maximum(np.linalg.norm(Y, p, axis=1), 1e-12)
    S = Y[best] / norm[best, None]
    middle = (S[:, None] + S) / 2
    middle /= np.maximum(np.linalg.norm(middle, p, axis=2, keepdims=True), 1e-12)
    ways = np.linalg.norm(S[:, None] - middle, axis=2) + np.linalg.norm(S - middle, axis=2)
    taken, scores = list(corners), [np.inf] * len(corners)
    while len(taken) < len(best):
        merit = np.sort(ways[:, taken])[:, :2].sum(axis=1) / norm[best]
        merit[taken] = -1
        taken.append(merit.argmax())
        scores.append(merit.max())
    ranking = [best[k] for k in taken]
    for front in later:
        ranking += sorted(front, key=lambda q: norm[q])
    scores += list(1 / norm[ranking[len(best) :]])
    chosen, _, score = survivors(F, 35)
    assert sorted(chosen) == sorted(ranking[:35])
    assert score == pytest.approx(scores[:35])


def test_a_far_point_that_nothing_dominates_does_not_set_the_scale():
    F = np.vstack([np.eye(3), [0.2, 0.2, 0.2], [1e13, 1e13, -1e-9]])
    assert fit_surface(F, np.arange(5))[0][:4] == pytest.approx(F[:4], abs=1e-6)
