from collections import Counter

import numpy as np
import pytest
from plain_pareto import point_sets, split

import manyfront as mf
from manyfront.algorithms.nsga3 import niching, normalise_by_any_intercepts, survivors
from manyfront.kernels.association import associate
from manyfront.kernels.chance import new_stream
from manyfront.kernels.kept_extremes import no_extremes
from manyfront.kernels.normalisation import directions
from manyfront.kernels.pairwise import as_columns
from manyfront.kernels.weights import layered_lattice


def plain_niching(rng, line, distance, accepted, size):
    chosen, open_lines = list(range(accepted)), set(line)
    while len(chosen) < size:
        crowd = Counter(line[p] for p in chosen)
        fewest = min(crowd[r] for r in open_lines)
        r = rng.choice([r for r in open_lines if crowd[r] == fewest])
        waiting = [p for p in range(len(line)) if line[p] == r and p not in chosen]
        if not waiting:
            open_lines.remove(r)
        elif fewest == 0:
            chosen.append(min(waiting, key=lambda p: distance[p]))
        else:
            chosen.append(rng.choice(waiting))
    return chosen


@pytest.mark.parametrize("F", list(point_sets(1)))
def test_each_point_joins_the_line_at_least_perpendicular_distance(F):
    units = directions(layered_lattice(F.shape[1], 60))
    squared = np.array([[sum((y - (y @ u) * u) ** 2) for u in units] for y in F])
    line, distance = associate(F, as_columns(units))
    assert squared[range(len(F)), line] == pytest.approx(squared.min(axis=1), abs=1e-9)
    assert distance == pytest.approx(squared.min(axis=1), abs=1e-9)


@pytest.mark.parametrize(("accepted", "size"), [(0, 3), (0, 9), (4, 8), (7, 13)])
def test_niching_keeps_each_point_as_often_as_the_pseudocode_does(accepted, size):
    rng, stream, trials = np.random.default_rng(size), new_stream(1), 1500
    line, distance = rng.integers(7, size=16), rng.random(16)
    ours = [niching(stream, line, distance, accepted, size) for _ in range(trials)]
    plain = [plain_niching(rng, line, distance, accepted, size) for _ in range(trials)]
    assert all(len(set(chosen)) == size for chosen in ours)
    ours, plain = (np.bincount(np.ravel(c), minlength=16) / trials for c in (ours, plain))
    assert ours == pytest.approx(plain, abs=0.06)
    assert ((ours == 0) == (plain == 0)).all()
    assert ((ours == 1) == (plain == 1)).all()


@pytest.mark.parametrize("F", list(point_sets(2)))
def test_survivors_are_whole_fronts_and_part_of_the_next(F):
    lines = as_columns(directions(layered_lattice(F.shape[1], 35)))
    accepted, critical = split(F, 35)
    chosen = set(survivors(new_stream(1), F, F.min(axis=0), lines, 35))
    assert len(chosen) == 35
    assert set(accepted) <= chosen <= {*accepted, *critical}


def test_the_points_on_the_lines_survive_whatever_the_scales():
    on_lines = layered_lattice(3, 15)
    others = np.random.default_rng(1).dirichlet(np.ones(3), 15)
    F = np.concatenate((others, on_lines)) * [1, 10, 100] - 7
    chosen = survivors(new_stream(1), F, F.min(axis=0), as_columns(directions(on_lines)), 15)
    assert sorted(chosen) == list(range(15, 30))


@pytest.mark.parametrize("kept", [None, True])
def test_negative_intercepts_mirror_their_objective(kept):
    F = np.array([[3, 0, 0.1], [0, 3, 0.1], [2, 2, 2.5]])  # the last is beyond f1 + f2 = 3
    Y = normalise_by_any_intercepts(F, np.zeros(3), kept and no_extremes(3))
    assert Y.sum(axis=1) == pytest.approx(1)
    assert (Y[:, 2] < 0).all()


def test_a_run_is_the_same_in_other_units():
    base, units = mf.problem("DTLZ1", 3), 2.0 ** np.array([-30, 0, 20])
    scaled = mf.Problem(
        lambda X: base.evaluate(X) * units, base.lower, base.upper, 3, vectorized=True
    )
    runs = [
        mf.minimize(each, "NSGA-III", population=28, evaluations=5000) for each in (base, scaled)
    ]
    np.testing.assert_array_equal(runs[0].X, runs[1].X)


def test_only_kept_extremes_reach_the_precision_printed_in_the_moeadd_paper():
    """Its Table VI, DTLZ1 with five objectives, where the worst of 20 runs has 1.979e-3."""
    problem, targets = mf.problem("DTLZ1", 5), layered_lattice(5, 210) / 2

    def median(**form):
        settings = {"population": 212, "evaluations": 127_200, **form}
        runs = [mf.minimize(problem, "NSGA-III", seed=seed, **settings) for seed in (1, 2, 3)]
        return np.median([mf.indicators.igd(run.F, targets) for run in runs])

    assert median() < 1.979e-3 < median(extremes="fresh")
