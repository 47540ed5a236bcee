import numpy as np
import pytest
from plain_pareto import point_sets

import manyfront as mf
from manyfront.algorithms.ddfc import (
    MEASURES,
    favourable_convergence,
    fill_places,
    mating_pool,
    project,
    survivors,
)
from manyfront.kernels.chance import below, new_stream, other_than, uniform


def plain_fc(f, ideal):
    """Eqs. (1) and (2)."""
    y = f - ideal
    weight = (y == 0).astype(float) if (y == 0).any() else 1 / y / (1 / y).sum()
    return (weight * np.abs(y)).max()


def plain_places(stream, points, fc, accepted, size, K, L):
    """Algorithms 5 and 6, with every density computed afresh."""
    d = np.sqrt(((points[:, None] - points) ** 2).sum(axis=2))
    P, front = list(range(accepted)), list(range(accepted, len(points)))

    def density(u):
        nearest = sorted(d[u, v] for v in P or front if v != u)[:K]
        return sum(1 / distance if distance else np.inf for distance in nearest)

    while len(P) < size:
        R = sorted(front, key=density)[:L]
        wheel = np.cumsum(fc[R] == 0 if (fc[R] == 0).any() else 1 / fc[R])
        r = R[np.searchsorted(wheel, uniform(stream) * wheel[-1], side="right")]
        P.append(r)
        front.remove(r)
    return P


def test_fc_is_the_chebyshev_value_under_the_favourable_weight():
    for F in point_sets(1):
        for ideal in F.min(axis=0), F.min(axis=0) - 0.5:
            expected = [plain_fc(f, ideal) for f in F]
            np.testing.assert_allclose(favourable_convergence(F, ideal), expected)


def test_tournaments_go_by_dominance_then_fc_then_chance():
    rng = np.random.default_rng(1)
    F, fc = rng.integers(4, size=(200, 3)).astype(float), rng.integers(3, size=200).astype(float)
    stream, expected, counts = new_stream(1), [], [0, 0, 0]
    for _ in F:
        u = below(stream, len(F))
        v = other_than(stream, len(F), u)
        if any(F[u] < F[v]) != any(F[v] < F[u]):
            criterion, winner = 0, u if any(F[u] < F[v]) else v
        else:
            criterion, winner = 1 if fc[u] != fc[v] else 2, v if fc[v] < fc[u] else u
        expected.append(winner)
        counts[criterion] += 1
    winners, decided = mating_pool(new_stream(1), F, fc)
    assert (winners.tolist(), decided.tolist()) == (expected, counts)
    assert min(counts) > 0


def test_projection_follows_the_ray_to_the_unit_plane():
    Y = np.array([[1.0, 3], [0, 2], [0, 0]])
    assert project(Y).tolist() == [[0.25, 0.75], [0, 1], [0.5, 0.5]]


@pytest.mark.parametrize(("K", "L"), [(5, 3), (1, 1), (40, 40)])
@pytest.mark.parametrize("accepted", [0, 2, 15])
def test_places_are_filled_as_in_the_pseudocode(K, L, accepted):
    rng = np.random.default_rng(accepted)
    spread = rng.random((40, 3))
    for points in spread, (3 * spread).round(), spread[rng.integers(12, size=40)]:
        fc = rng.integers(10, size=40) / 4
        ours = fill_places(new_stream(1), points, fc, accepted, 25, K, L)
        assert ours.tolist() == plain_places(new_stream(1), points, fc, accepted, 25, K, L)


def test_survival_ignores_the_scale_and_origin_of_objectives_but_for_fc():
    F = np.random.default_rng(1).dirichlet(np.ones(3), 60)
    F = np.vstack([F, np.eye(3)])
    moved = F * [1, 64, 4096] - [5, 0, 3]
    chosen = [survivors(new_stream(1), G, G.min(axis=0), 20, 5, 1).tolist() for G in (F, moved)]
    assert chosen[0] == chosen[1]


def test_better_fronts_survive_whole():
    line = np.column_stack([np.arange(6.0), -np.arange(6.0)])
    F = np.vstack([line + 20, line + 10, line])
    chosen = survivors(new_stream(1), F, F.min(axis=0), 9, 5, 3)
    assert sorted(chosen // 6) == [1] * 3 + [2] * 6
    assert len(set(chosen)) == 9


def test_identical_points_end():
    assert len(set(survivors(new_stream(1), np.ones((20, 3)), np.ones(3), 10, 5, 3))) == 10


@pytest.mark.parametrize("fc_mating", [True, False])
def test_each_generation_notes_its_tournaments(fc_mating):
    problem = mf.problem("DTLZ2", objectives=5)
    result = mf.minimize(problem, "MaOEA-DDFC", evaluations=2600, fc_mating=fc_mating)
    decided = result.notes["tournaments"]
    assert decided.shape == (25, 3)
    assert (decided.sum(axis=1) == 100).all()
    assert decided[-1, 1] > 90 if fc_mating else not decided[:, 1].any()


@pytest.mark.parametrize(("convergence", "order"), [("Chebyshev", np.inf), ("Euclidean", 2)])
def test_a_distance_in_place_of_fc(convergence, order):
    F = np.random.default_rng(1).random((9, 4))
    assert MEASURES[convergence](F, -np.ones(4)) == pytest.approx(np.linalg.norm(F + 1, order, 1))
    problem, budget = mf.problem("DTLZ2", 8), {"population": 40, "evaluations": 4000}
    runs = [
        mf.minimize(problem, "MaOEA-DDFC", convergence=c, **budget) for c in (convergence, "FC")
    ]
    nearer, farther = (np.linalg.norm(run.F, axis=1).mean() for run in runs)
    assert nearer < farther
