"""Every registered algorithm, on constraints, integers, failures, signs and checkpoints."""

import numpy as np
import pytest

import manyfront as mf

pytestmark = [
    pytest.mark.parametrize("name", mf.algorithm_names()),
    pytest.mark.filterwarnings("ignore:.*evaluations failed"),
]


def minimize(problem, name, population=12, evaluations=360, **settings):
    cheaper = {"samples": 200} if name == "HypE" else {}
    return mf.minimize(
        problem, name, population=population, evaluations=evaluations, **settings, **cheaper
    )


def plane(x):
    """The front is f1 + f2 = 1, at x[1] = x[2] = 0."""
    return [x[0] + x[1] + x[2], 1 - x[0] + x[1] + x[2]]


def box(function=plane, **options):
    return mf.Problem(function, [0] * 3, [1] * 3, 2, **options)


def test_it_finds_a_small_feasible_region_and_then_its_front(name):
    def g(x):
        return [0.8 - x[1], x[2] - 0.05]  # a hundredth of the box; the front is f1 + f2 = 2.6

    result = minimize(box(constraints=g), name, 16, 1200, snapshots=3)
    np.testing.assert_array_equal(result.G, [g(x) for x in result.X])
    np.testing.assert_array_equal(result.F, [plane(x) for x in result.X])
    assert result.feasible.all() and np.median(result.F.sum(axis=1)) < 2.8
    assert len(result.snapshots[0][1]) < 4 and result.snapshots[1][1].sum(axis=1).min() >= 2.6


def test_with_nothing_feasible_it_returns_the_least_violating(name):
    result = minimize(box(constraints=lambda x: 0.5 + x[1]), name, snapshots=2)
    assert not result.feasible.any() and np.median(result.violation) < 0.55
    assert [F.shape for _, F in result.snapshots] == [(0, 2), (0, 2)]


@pytest.mark.parametrize("share", [0, 0.1, 0.5])
def test_it_survives_generations_with_few_feasible_children_or_none(name, share):
    for size in (2, 7, 33):
        chance, calls = np.random.default_rng(size), []

        def simulate(x, chance=chance, calls=calls, size=size):
            calls.append(x)
            return plane(x), float(len(calls) > size and chance.random() >= share)

        result = minimize(box(simulate, constraints=1), name, size, 6 * size)
        assert result.evaluations == len(calls) and result.feasible.any()
        np.testing.assert_array_equal(result.F, [plane(x) for x in result.X])


def test_constraints_that_always_hold_change_nothing(name):
    slack = minimize(box(constraints=lambda x: -1, on_failure="worst"), name, evaluations=120)
    np.testing.assert_array_equal(slack.X, minimize(box(), name, evaluations=120).X)


def test_fewer_feasible_designs_than_the_population(name):
    problem = mf.Problem(
        lambda x: ([x[0], -x[0]], abs(x[0] - 4.5) + x[1] - 0.5),
        [0, 0], [9, 9], 2, constraints=1, integers=[0, 1],
    )  # fmt: skip
    result = minimize(problem, name)
    assert {tuple(x) for x in result.X[result.feasible]} == {(4, 0), (5, 0)}


def test_integers_stay_whole_and_a_binary_one_moves(name):
    seen = []

    def simulate(x):
        seen.append(x)
        return plane([x[0], 1 - x[1], abs(x[2] + 2)])

    problem = mf.Problem(simulate, [0, 0, -3], [1, 1, 3], 2, integers=[1, 2])
    start = np.column_stack((np.linspace(0, 1, 12), np.zeros(12), np.ones(12)))
    result = minimize(problem, name, evaluations=600, initial=start)
    np.testing.assert_array_equal(seen[:12], start)
    assert (np.array(seen)[:, 1:] % 1 == 0).all() and (np.abs(seen) <= 3).all()
    assert (result.X[:, 1:] == [1, -2]).all(axis=1).mean() >= 0.5


def test_failures_are_counted_and_their_values_play_no_part(name):
    failed = []

    def failing(how):
        def simulate(x):
            if x[0] * 10 % 1 < 0.3:
                failed.append(x)
                return how()
            return plane(x)

        return box(simulate, on_failure="worst")

    raised = minimize(failing(lambda: 1 / 0), name, evaluations=600)
    assert raised.failures == len(failed) > 0
    assert "ZeroDivisionError" in raised.failure and str(failed[0].tolist()) in raised.failure
    np.testing.assert_array_equal(raised.F, [plane(x) for x in raised.X])
    assert np.median(raised.F.sum(axis=1)) < 1.3  # a random solution's is 3
    infinite = minimize(failing(lambda: [-1e9, -np.inf]), name, evaluations=600)
    np.testing.assert_array_equal(raised.X, infinite.X)


def test_maximising_is_minimising_the_negative(name):
    flipped = box(lambda x: np.multiply(plane(x), [1, -1]), maximize=[1])
    ours, plain = (minimize(each, name, evaluations=120, snapshots=2) for each in (flipped, box()))
    np.testing.assert_array_equal(ours.F, plain.F * [1, -1])
    np.testing.assert_array_equal(ours.snapshots[0][1], plain.snapshots[0][1] * [1, -1])


def test_an_interrupted_run_resumes_to_the_same_result(name, tmp_path):
    calls = []

    def simulate(x):
        calls.append(x)
        if len(calls) == 77 and interrupting:
            raise KeyboardInterrupt
        return plane(x) if x[2] < 0.8 else [np.nan] * 2, 0.3 - x[1]

    problem, interrupting = box(simulate, constraints=1, on_failure="worst"), True
    with pytest.raises(KeyboardInterrupt):
        minimize(problem, name, evaluations=144, checkpoint=tmp_path / "log")
    resumed = minimize(problem, name, evaluations=144, checkpoint=tmp_path / "log")
    assert len(calls) == resumed.evaluations + 2  # the one cut short, and one as a check
    whole = minimize(problem, name, evaluations=144)
    assert resumed.to_frame().equals(whole.to_frame())
    assert (resumed.failures, resumed.failure) == (whole.failures, whole.failure)


@pytest.mark.parametrize("g", [None, lambda x: 1.0], ids=["free", "in the first phase"])
def test_a_callback_sees_each_generation_and_may_stop_the_run(name, g):
    seen = []

    def watch(so_far):
        seen.append(so_far.evaluations)
        so_far.X[:] = np.nan  # its own copy
        return len(seen) == 3

    result = minimize(box(constraints=g), name, callback=watch)
    assert seen[0] == 12 < seen[1] < seen[2] == result.evaluations < 100
    np.testing.assert_array_equal(result.F, [plane(x) for x in result.X])
