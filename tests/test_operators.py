import numpy as np
import pytest
from plain_pareto import fronts, point_sets

import manyfront as mf
from manyfront.engine.launch import variation_settings
from manyfront.errors import InputError
from manyfront.operators import front_numbers, normalise, tournament, vary, weight_vectors

NOT_ROWS = [[], [[]], 1.0, [1.0, 2.0], [[[1.0, 2.0]]], [[1, np.nan]], [[np.inf, 1]], None]


def new_run(size=10, **variation):
    problem = mf.Problem(lambda x: x, lower=[0, 0], upper=[1, 2], objectives=2)
    return mf.Run(problem, size, 10 * size, 1, variation_settings(problem, **variation))


@pytest.mark.parametrize("count", [1, 2, 7])
def test_vary_gives_one_child_a_row_and_repeats_with_the_seed(count):
    run, X = new_run(mutation_rate=1.0), np.random.default_rng(1).random((count, 2))
    before = X.copy()
    children = vary(run, X)
    assert children.shape == X.shape
    assert ((children >= 0) & (children <= [1, 2]) & (children != X)).all()
    assert (before == X).all()
    assert run.evaluations == 0
    assert (children == vary(new_run(mutation_rate=1.0), X.tolist())).all()
    assert (children != vary(run, X)).all()


def test_vary_uses_each_row_once_in_a_random_order():
    X = np.linspace(0, 1, 40).reshape(20, 2).tolist()
    children = vary(new_run(crossover_rate=0.0, mutation_rate=0.0), X).tolist()
    assert children != X
    assert sorted(children) == X


def test_a_tournament_fills_the_population_and_favours_low_costs():
    winners = tournament(new_run(9000), [2, -np.inf, 1])
    assert np.bincount(winners) == pytest.approx([1000, 5000, 3000], abs=150)


@pytest.mark.parametrize("F", list(point_sets(1)))
def test_front_numbers_takes_any_layout(F):
    numbers = front_numbers(np.asfortranarray(F))
    assert [np.flatnonzero(numbers == n).tolist() for n in range(numbers.max() + 1)] == fronts(F)


def test_lists_of_whole_numbers_are_accepted():
    assert front_numbers([[1, 1], [0, 0], [1, 1], [2, 1]]).tolist() == [1, 0, 1, 2]
    scaled = normalise([[1, 5, 2], [2, 5, 1], [3, 5, 0]])
    assert scaled.tolist() == [[0, 0, 1], [0.5, 0, 0.5], [1, 0, 0]]


def test_weight_vectors_gives_exactly_the_count():
    assert weight_vectors(2, 3).tolist() == [[0, 1], [0.5, 0.5], [1, 0]]
    assert weight_vectors(np.int64(3), 100.0).shape == (100, 3)


@pytest.mark.parametrize("values", NOT_ROWS)
def test_only_rows_of_finite_numbers_are_accepted(values):
    for operator in (front_numbers, normalise, lambda X: vary(new_run(), X)):
        with pytest.raises(InputError, match="one row a solution"):
            operator(values)


@pytest.mark.parametrize("values", [[[1, 2], [3]], [["a", "b"]]])
def test_ragged_rows_and_text_are_refused(values):
    for operator in (front_numbers, normalise, lambda X: vary(new_run(), X)):
        with pytest.raises(ValueError):
            operator(values)


def test_vary_refuses_rows_of_another_width():
    with pytest.raises(InputError, match="rows of 2 variables"):
        vary(new_run(), np.zeros((4, 3)))


@pytest.mark.parametrize("cost", [[], 1.0, [[1, 2]], [1, np.nan], None])
def test_a_tournament_needs_one_number_a_solution(cost):
    with pytest.raises(InputError, match="one number a solution"):
        tournament(new_run(), cost)


@pytest.mark.parametrize(
    ("objectives", "count", "message"),
    [
        (1, 10, "at least 2"),
        (3, 0, "at least 1"),
        (2.5, 10, "whole number"),
        (3, "10", "whole number"),
        (3, True, "whole number"),
        (3, np.nan, "whole number"),
        (101, 10, "limit on objectives"),
        (3, 10**9, "limit on population"),
    ],
)
def test_weight_vectors_refuses_bad_counts(objectives, count, message):
    with pytest.raises(InputError, match=message):
        weight_vectors(objectives, count)
