import numpy as np

from manyfront.kernels.vectors import ascending, copy_into, dot, length, lower_to


def test_closed_forms():
    a, b = np.array([3.0, -4, 12]), np.array([1.0, 2, 0.5])
    assert (dot(a, b), length(a), length(np.zeros(3))) == (1, 13, 0)
    copy_into(b, a)
    assert b.tolist() == [3, -4, 12]


def test_the_ideal_point_moves_only_for_a_strictly_lower_value():
    ideal = np.array([1.0, 2, 3])
    assert not lower_to(ideal, np.array([1.0, 5, 3]))
    assert lower_to(ideal, np.array([0.0, 5, -1]))
    assert ideal.tolist() == [0, 2, -1]


def test_ties_keep_their_order():
    values = np.random.default_rng(1).choice([-np.inf, -1e12, 0, 1e-12, np.inf], 500)
    assert ascending(values).tolist() == sorted(range(500), key=values.__getitem__)
