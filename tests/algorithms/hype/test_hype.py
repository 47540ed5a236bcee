import math

import moocore
import numpy as np
import pytest

import manyfront as mf
from manyfront.algorithms.hype.fitness import mating_fitness
from manyfront.algorithms.hype.hype import survivors
from manyfront.algorithms.hype.samples import draw_samples, fill_set, orders_of
from manyfront.kernels.chance import new_stream, permutation, points_in_box
from manyfront.kernels.normalisation import directions

SAMPLES = 700


def drawn(F, reference, count):
    return draw_samples(new_stream(1), F, orders_of(F), reference, count)


def sets_of(samples):
    sets = np.empty((len(samples.sizes), samples.first_few.shape[1]), np.int64)
    for s, row in enumerate(sets):
        fill_set(samples, s, row)
    return sets.T


def plain_samples(stream, F, reference):
    draws = points_in_box(stream, np.zeros(1), np.ones(1), F.shape[1] * SAMPLES)
    return F.min(axis=0) + draws.reshape(-1, SAMPLES).T * (reference - F.min(axis=0))


def plain_fitness(F, samples, k):
    alpha = np.zeros(len(F) + 1)
    for i in range(1, k + 1):
        alpha[i] = math.prod((k - l) / (len(F) - l) for l in range(1, i)) / i
    dominates = (F[:, None] <= samples).all(axis=2)
    return np.array([math.fsum(row) for row in dominates * alpha[dominates.sum(axis=0)]])


def front(count, objectives):
    F = directions(np.random.default_rng(count).random((count, objectives))) - 2
    F[:2] = F[-1]
    return F


@pytest.mark.parametrize(("count", "objectives"), [(5, 2), (64, 3), (130, 8), (600, 4)])
@pytest.mark.parametrize("corner", [-1.2, 0.0])
def test_sets_and_mating_fitness_match_direct_comparison(count, objectives, corner):
    F, reference = front(count, objectives), np.full(objectives, corner)
    ours = drawn(F, reference, SAMPLES)
    sets = sets_of(ours)
    samples = plain_samples(new_stream(1), F, reference)
    bits = [sets[i // 64] >> i % 64 & 1 for i in range(count)]
    assert np.array_equal(bits, (F[:, None] <= samples).all(axis=2))
    assert np.allclose(mating_fitness(ours), plain_fitness(F, samples, count))


@pytest.mark.parametrize(("count", "objectives"), [(8, 2), (40, 3), (70, 6)])
@pytest.mark.parametrize("redraws", [False, True])
def test_survival_removes_the_least_fit_one_by_one(count, objectives, redraws):
    F, reference, size = front(count, objectives), np.full(objectives, -0.8), count // 2
    stream = new_stream(3)
    left = permutation(stream, count).tolist()
    while len(left) > size:
        if redraws or len(left) == count:
            samples = plain_samples(stream, F[left], reference)
        left.pop(plain_fitness(F[left], samples, len(left) - size).argmin())
    assert survivors(new_stream(3), F, reference, size, SAMPLES, redraws).tolist() == left


def test_whole_fronts_survive_first():
    F = np.vstack([front(6, 3) + 1, front(6, 3)])
    kept = survivors(new_stream(1), F, np.ones(3), 8, SAMPLES, False)
    assert len(set(kept)) == 8
    assert set(range(6, 12)) < set(kept)


def test_fitness_adds_up_to_the_hypervolume():
    F, reference = front(30, 4), np.full(4, -0.9)
    share = mating_fitness(drawn(F, reference, 10**5)).sum() / 10**5
    volume = share * np.prod(reference - F.min(axis=0))
    assert volume == pytest.approx(moocore.hypervolume(F, ref=reference), rel=0.02)


def test_a_flat_box_is_dominated_only_by_points_in_it():
    F = np.array([[0.0, 0.0], [0.0, 1e-9]])
    assert (sets_of(drawn(F, np.array([1.0, 0.0]), 50))[0] == 1).all()


def test_the_bound_draws_the_population_inside_it():
    problem = mf.problem("DTLZ2", objectives=2)
    F = mf.minimize(problem, "HypE", population=10, evaluations=3000, seed=1, bound=0.9).F
    assert F.max() < 0.9


def test_the_reference_point_is_not_bound_to_the_first_feasible_solutions():
    problem = mf.Problem(lambda x: ([x[0], 1 - x[0]], x[1] - 0.5), [0, 0], [1, 1], 2, constraints=1)
    huddle = np.column_stack((np.linspace(0.49, 0.51, 12), np.full(12, 0.6)))
    F = mf.minimize(problem, "HypE", population=12, evaluations=900, samples=500, initial=huddle).F
    assert np.ptp(F[:, 0]) > 0.65  # it stays under 0.6 with a fixed point
