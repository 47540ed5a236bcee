import numpy as np
import pytest

from manyfront.algorithms.gwasf_ga import first_front, inverse_weights
from manyfront.kernels.chance import new_stream


def plain_first_front(Y, weights):
    left, front = list(range(len(Y))), []
    for k, weight in enumerate(weights):
        T = Y[left] - (-0.01 if k % 2 else 1.01)
        front.append(left.pop(((weight * T).max(axis=1) + 0.001 * T.sum(axis=1)).argmin()))
    return front


@pytest.mark.parametrize(("objectives", "size"), [(2, 2), (2, 33), (3, 91), (10, 64)])
def test_weights_take_their_best_in_turn(objectives, size):
    rng = np.random.default_rng(size)
    Y = 1.2 * rng.random((2 * size, objectives))
    Y[: size // 2] = Y[-(size // 2) :]
    weights = inverse_weights(new_stream(1), objectives, size)
    assert first_front(Y, weights).tolist() == plain_first_front(Y, weights)


def test_two_objective_weights_are_the_authors():
    u = np.linspace(0.005, 0.995, 10)
    assert np.allclose(inverse_weights(new_stream(1), 2, 10), np.column_stack([1 - u, u]))


def test_an_even_population_drops_a_random_weight_of_an_odd_lattice():
    def weights(seed, size):
        return set(map(tuple, inverse_weights(new_stream(seed), 10, size)))

    dropped = [weights(1, 275) - weights(seed, 274) for seed in range(5)]
    assert [len(missing) for missing in dropped] == [1] * 5
    assert len(set.union(*dropped)) > 1
