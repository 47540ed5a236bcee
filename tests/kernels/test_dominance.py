import numpy as np
import pytest
from plain_pareto import dominates, fronts, point_sets, split

from manyfront.kernels.dominance import (
    compare,
    dominated,
    dominating,
    dominators,
    fill_fronts,
    front_numbers,
    no_better_than,
    no_worse_than,
    non_dominated,
)
from manyfront.kernels.lanes import WIDTH
from manyfront.kernels.pairwise import as_columns

SETS = [
    *point_sets(1),
    np.random.default_rng(1).normal(size=(2 * WIDTH, 3)) * [1e-12, 1, 1e12],
    np.repeat(np.arange(WIDTH + 1.0)[::-1, None], 2, axis=1),  # a front each
    np.ones((20, 3)),
    np.array([[0.0, 1], [-0.0, 1], [0, np.nextafter(1, 2)]]),
    np.zeros((1, 2)),
    # Sets whose grades tell little: one far point, values closer than a grade, extreme ranges.
    np.vstack([np.random.default_rng(2).random((40, 3)), [1e9, 1e9, 0.5]]),
    np.random.default_rng(3).choice([0, 1e-7, 2e-7, 1, 1 + 1e-7], size=(70, 3)),
    np.array([[1e308, 0], [-1e308, 5e-324], [0, 1e-323], [np.inf, 0], [1, 5e-324]]),
]


def bit_set(truths):
    return sum(1 << place for place in np.flatnonzero(truths).tolist())


@pytest.mark.parametrize("F", SETS)
def test_every_form_of_the_relation_agrees_with_the_definition(F):
    beats = np.array([[dominates(a, b) for b in F] for a in F])
    assert [[compare(a, b) for b in F] for a in F] == (1 * beats.T - beats).tolist()
    columns, sets = as_columns(F), dominators(F)
    for p, f in enumerate(F):
        for start in range(0, len(F), WIDTH):
            block = slice(start, start + WIDTH)
            assert no_worse_than(columns, start, f) == bit_set((f >= F[block]).all(axis=1))
            assert no_better_than(columns, start, f) == bit_set((f <= F[block]).all(axis=1))
            assert dominated(columns, start, f) == bit_set(beats[p, block])
            assert dominating(columns, start, f) == bit_set(beats[block, p])
            assert sets[p, start // WIDTH] == bit_set(beats[block, p])


@pytest.mark.parametrize("F", SETS)
def test_sorting_agrees_with_peeling(F):
    numbers, expected = front_numbers(F, len(F)), fronts(F)
    assert [np.flatnonzero(numbers == n).tolist() for n in range(numbers.max() + 1)] == expected
    assert (front_numbers(F, len(F) + 5) == numbers).all()
    assert non_dominated(F).tolist() == expected[0]


@pytest.mark.parametrize("F", SETS)
def test_sorting_stops_at_the_critical_front(F):
    for size in {1, len(fronts(F)[0]), (len(F) + 1) // 2, len(F)}:
        accepted, critical = split(F, size)
        assert [part.tolist() for part in fill_fronts(F, size)] == [accepted, critical]
        placed = np.flatnonzero(front_numbers(F, size) < len(F))
        assert placed.tolist() == sorted(accepted + critical)
