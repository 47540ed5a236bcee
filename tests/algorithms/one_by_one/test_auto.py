"""1by1EA-auto against a plain reading of its page, and what the page promises."""

import numpy as np
import pytest

import manyfront as mf
from manyfront.algorithms.one_by_one.auto.auto import Archive, Design, evolve
from manyfront.algorithms.one_by_one.auto.breeding import Moves, breed, remember
from manyfront.algorithms.one_by_one.auto.exchange import exchange
from manyfront.algorithms.one_by_one.auto.survival import corners_of, scaled, survivors
from manyfront.engine.launch import variation_settings
from manyfront.engine.population import Population
from manyfront.kernels.chance import new_stream

AUTO = "1by1EA-auto"


def gaps(points, selected):
    leads = np.maximum(selected[None] - points[:, None], 0)
    return np.linalg.norm(leads, axis=2).min(axis=1, initial=np.inf)


def plain_selection(F, size):
    Y = (F - F[:size].min(axis=0)) / np.ptp(F[:size], axis=0)
    total = Y.sum(axis=1, keepdims=True)
    best = (np.hstack([total - Y, Y]) + 0.01 * total).argmin(axis=0)
    chosen, round_start = list(dict.fromkeys(best.tolist()))[: size // 2], 0
    while len(chosen) < size:
        waiting = np.setdiff1d(np.arange(len(Y)), chosen)
        gap = gaps(Y[waiting], Y[chosen[round_start:]])
        if gap.max() == 0:
            round_start = len(chosen)
            continue
        wide = waiting[gap >= 0.8 * gap.max()]
        chosen.append(wide[total[wide].argmin()])
    return chosen


def plain_exchange(Y, size, corners):
    others = [i for i in range(size, len(Y)) if gaps(Y[[i]], Y[:size]) > 0 and Y[i].max() < 1.1]
    candidates, spread = [*range(size), *others], [0]
    while len(spread) < min(6 * size, len(candidates)):
        distances = np.linalg.norm(Y[candidates][:, None] - Y[spread], axis=2).min(axis=1)
        spread.append(candidates[distances.argmax()])
    members = list(range(size))
    for k in reversed(range(corners, size)):
        rest = members[:k] + members[k + 1 :]
        losses = [sum(gaps(Y[spread], Y[[*rest, c]]) ** 2) for c in candidates]
        if min(losses) < losses[k] - 1e-12:
            members[k] = candidates[np.argmin(losses)]
    return members


def cloud(seed, count, M, thickness):
    rng = np.random.default_rng(seed)
    rays = rng.random((count, M))
    radii = 1 + thickness * rng.random((count, 1))
    return rays / np.linalg.norm(rays, axis=1, keepdims=True) * radii


@pytest.mark.parametrize("thickness", [0.05, 30])  # the thick clouds take several rounds
@pytest.mark.parametrize(("size", "M"), [(2, 2), (16, 2), (35, 3), (9, 8), (50, 8)])
def test_selection_follows_the_pseudocode(size, M, thickness):
    F = cloud(size, 2 * size, M, thickness) * np.logspace(-3, 3, M) + 7
    Y = scaled(F, size)
    chosen, promising = survivors(Y, corners_of(Y, size // 2), size, 0.8)
    assert chosen.tolist() == plain_selection(F, size)
    assert promising[chosen].all()
    assert promising[gaps(Y, Y[chosen]) > 0].all()


def test_a_dominated_child_is_not_promising():
    Y = np.array([[0, 1], [1, 0], [0.5, 0.5], [0.6, 0.6], [0.4, 0.65]])
    chosen, promising = survivors(Y, np.array([0, 1]), 3, 0.8)
    assert (chosen.tolist(), promising.tolist()) == ([0, 1, 2], [True, True, True, False, True])


def test_a_solution_that_resists_dominance_is_neither_a_corner_nor_selected():
    F = np.vstack([np.eye(3) + 0.01, cloud(1, 36, 3, 0) + 0.01, [500, 0, 0]])
    Y = scaled(F, 20)
    assert 39 not in survivors(Y, corners_of(Y, 10), 20, 0.8)[0]


@pytest.mark.parametrize(("size", "M", "count"), [(5, 2, 90), (12, 3, 150), (34, 6, 70)])
def test_the_exchange_follows_the_pseudocode(size, M, count):
    Y = scaled(cloud(size, count, M, 0.1), size)
    chosen = exchange(Y, size, 2).tolist()
    assert chosen == plain_exchange(Y, size, 2) != list(range(size))


def test_the_archive_drops_its_oldest_generations():
    archive = Archive(5)
    for value, count in enumerate([2, 0, 3, 2], start=1):
        archive.add(Population(np.full((count, 1), value), np.full((count, 2), value)))
    kept = archive.after(Population(np.zeros((1, 1)), np.zeros((1, 2))))
    assert kept.X[:, 0].tolist() == kept.F[:, 1].tolist() == [0, 3, 3, 3, 4, 4]


def test_the_memory_is_a_uniform_sample_of_the_past():
    memory, stream = np.zeros((4000, 1)), new_stream(1)
    for generation in 1, 2, 3, 4:
        remember(stream, memory, np.full_like(memory, generation), 1 / generation)
    np.testing.assert_allclose(np.bincount(memory[:, 0].astype(int))[1:], 1000, rtol=0.1)


@pytest.mark.parametrize(
    ("shares", "changed"), [((1, 0, 0), 10), ((0, 1, 0), 20), ((0, 0, 1), 1.95), ((0, 0, 0), 1)]
)
def test_each_move_changes_its_share_of_twenty_variables(shares, changed):
    X, memory = np.random.default_rng(1).random((2, 1000, 20))
    how = variation_settings(mf.Problem(lambda x: x[:2], [0] * 20, [1] * 20, 2))
    children = breed(new_stream(1), how, Moves(*map(float, shares)), X, X[:, :2].copy(), memory)
    assert (children != X).sum(axis=1).mean() == pytest.approx(changed, rel=0.05)
    assert ((children >= 0) & (children <= 1)).all()


def test_no_child_repeats_its_parent_once_it_is_rounded():
    X = np.full((200, 2), 3.0)
    how = variation_settings(mf.Problem(lambda x: x, [0, 0], [5, 5], 2, integers=[0, 1]))
    assert (np.rint(breed(new_stream(1), how, Moves(), X, X, X)) != X).any(axis=1).all()


def test_units_and_offsets_change_nothing_but_rounding():
    sphere = mf.problem("DTLZ2", 4)

    def run(scale, offset):
        problem = mf.Problem(
            lambda X: sphere.evaluate(X) * scale + offset,
            sphere.lower,
            sphere.upper,
            4,
            vectorized=True,
        )
        return mf.minimize(problem, AUTO, population=30, evaluations=4000).X

    plain = run(1, 0)
    np.testing.assert_array_equal(run(2.0 ** np.array([-60, 0, 7, 60]), 0), plain)
    moved = run(np.array([1e-6, 3, 1e3, 1e9]), np.array([1e-3, -500, 0, 1e12]))
    scores = [mf.indicators.igd_plus(sphere.evaluate(X), sphere.front(500)) for X in (plain, moved)]
    assert scores[1] == pytest.approx(scores[0], rel=0.1)


@pytest.mark.parametrize("name", ["DTLZ2", "Minus-DTLZ1", "DTLZ7", "C2-DTLZ2"])
def test_it_beats_nsga3_and_itself_without_the_exchange(name):
    problem = mf.problem(name, 3)
    front, span = problem.front(1000, sampling="area"), problem.nadir - problem.ideal

    def score(algorithm, **settings):
        budget = {"population": 45, "evaluations": 15_000, **settings}
        runs = [mf.minimize(problem, algorithm, seed=seed, **budget) for seed in (1001, 1002)]
        assert all(run.feasible.all() for run in runs)
        return sum(mf.indicators.igd_plus(run.F / span, front / span) for run in runs)

    bare = score(lambda run: evolve(run, Design(archive=0)), variation="platemo")
    assert score(AUTO) < min(bare, score("NSGA-III"))


def test_the_last_snapshot_is_the_result():
    result = mf.minimize(mf.problem("DTLZ2", 3), AUTO, population=20, evaluations=2000, snapshots=3)
    np.testing.assert_array_equal(result.snapshots[-1][1], result.F)
