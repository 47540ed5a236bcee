import numpy as np
import pytest
from plain_angles import rough_fronts, widest_first
from plain_pareto import fronts

import manyfront as mf
from manyfront.algorithms.two_arch2.diversity import most_diverse
from manyfront.algorithms.two_arch2.two_arch2 import most_converged


@pytest.mark.parametrize("scale", [1, 1e-150, 1e150])
@pytest.mark.parametrize("p", [0.1, 1 / 3, 2])
@pytest.mark.parametrize("F", list(rough_fronts(1)))
def test_the_diversity_archive_follows_algorithm_3(F, p, scale):
    front = np.array(fronts(F)[0])
    distances = (abs(F[front, None] - F[front]) ** p).sum(axis=2) ** (1 / p)
    boundary = {*F[front].argmin(axis=0), *F[front].argmax(axis=0)}
    expected = front[widest_first(distances, boundary, 30)]
    assert sorted(most_diverse(np.vstack([F, F]) * scale, 30, p)) == sorted(expected)


def test_the_convergence_archive_drops_repeats_before_dominated_points():
    F = np.array([[0.0, 1], [0, 1], [1, 0], [2, 2], [3, 3]])
    assert most_converged(F, 3).tolist() == [0, 2, 3]


def test_two_thirds_of_a_generation_are_only_crossed_and_the_rest_only_mutated():
    batches = []

    def recorded(X):
        batches.append(X.copy())
        return X[:, :2]

    problem = mf.Problem(recorded, [0] * 30, [1] * 30, 2, vectorized=True)
    mf.minimize(problem, "Two_Arch2", population=10, evaluations=40, mutation_rate=1.0)
    parents, children = np.split(np.vstack(batches), [10])
    inherited = np.isin(children, parents).sum(axis=1)
    assert (inherited[:20] > 0).all()
    assert inherited[20:].tolist() == [0] * 10
