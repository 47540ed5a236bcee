import numpy as np
import pytest

import manyfront as mf
from manyfront.algorithms.paea.paea import binary_directions_selection, couples, g1, g2
from manyfront.kernels.chance import coin, new_stream


def distances(y, x, z):
    """Fig. 2: d1 and d2 of y, for the line from z through x."""
    unit = (x - z) / np.linalg.norm(x - z)
    d1 = (y - z) @ unit
    return d1, np.linalg.norm(y - z - d1 * unit)


def plain_g1(y, x, theta):
    (d1, d2), (parents_d1, _) = distances(y, x, 0), distances(x, x, 0)
    return (d1 + theta * d2) - parents_d1


def plain_g2(y, x, theta, nadir):
    (d1, d2), (parents_d1, _) = distances(y, x, nadir), distances(x, x, nadir)
    return (-d1 + theta * d2) + parents_d1


def plain_orders(Y, theta):
    size = len(Y) // 3
    for i in range(size):
        family = [i, size + 2 * i, size + 2 * i + 1]
        by_g1 = np.round([plain_g1(Y[j], Y[i], theta) for j in family], 10)
        by_g2 = np.round([plain_g2(Y[j], Y[i], theta, Y.max(axis=0)) for j in family], 10)
        yield [[family[k] for k in np.argsort(g, kind="stable")] for g in (by_g1, by_g2)]


def families(seed, objectives):
    """Children near their parents; some are copies of the parent or of each other."""
    rng = np.random.default_rng(seed)
    parents = 1 + rng.random((60, objectives))
    children = parents.repeat(2, axis=0) + rng.normal(0, 0.1, (120, objectives))
    children[0:20:2] = parents[:10]
    children[11:40:2] = children[10:40:2]
    return np.vstack([parents, children])


@pytest.mark.parametrize("objectives", [2, 3, 10])
@pytest.mark.parametrize("theta", [0.0, 0.5, 10.0])
def test_binary_directions_selection_is_algorithm_3(objectives, theta):
    Y, stream, expected = families(1, objectives), new_stream(5), []
    for by_g1, by_g2 in plain_orders(Y, theta):
        first, second = by_g1[0], by_g2[0]
        if first == second:
            second = by_g1[1] if coin(stream) else by_g2[1]
        expected += [first, second]
    assert binary_directions_selection(new_stream(5), Y, theta, True, True).tolist() == expected


@pytest.mark.parametrize("which", [0, 1])
def test_one_fitness_alone_keeps_its_best_two(which):
    Y = families(2, 3)
    S = binary_directions_selection(new_stream(1), Y, 0.5, which == 0, which == 1)
    assert S.tolist() == [j for orders in plain_orders(Y, 0.5) for j in orders[which][:2]]


def test_g1_and_g2_on_a_grid_are_differences_of_pbi_and_of_ipbi():
    grid = np.stack(np.meshgrid(np.linspace(0, 1, 5), np.linspace(0, 1, 4)), axis=-1)
    x = np.array([0.8, 0.2])
    assert np.allclose(g1(grid, x, 2), np.apply_along_axis(plain_g1, -1, grid, x, 2))
    assert np.allclose(g2(grid, x, 2), np.apply_along_axis(plain_g2, -1, grid, x, 2, 1.0))
    assert g1(x, x, 2) == g2(x, x, 2) == 0


def test_a_parent_on_the_reference_point_beats_every_other_point():
    assert g1([3, 4], [0, 0], 10) == 50


def test_each_member_mates_with_another():
    first, second = couples(new_stream(1), 50).reshape(-1, 2).T
    assert first.tolist() == list(range(50))
    assert (first != second).all()


def test_a_generation_costs_twice_the_population():
    problem = mf.problem("DTLZ2", objectives=3)
    assert mf.minimize(problem, "PAEA", population=10, evaluations=69, seed=1).evaluations == 50


def test_the_fitness_option_changes_the_search():
    problem, settings = mf.problem("DTLZ2", objectives=3), {"population": 20, "evaluations": 900}
    fronts = [
        mf.minimize(problem, "PAEA", seed=1, fitness=fitness, **settings).F.tobytes()
        for fitness in ("both", "g1", "g2")
    ]
    assert len(set(fronts)) == 3
