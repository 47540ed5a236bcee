import moocore
import numpy as np
import pytest
from scipy.optimize import minimize_scalar

import manyfront as mf
from manyfront.errors import InputError
from manyfront.indicators import epsilon_plus, gd, igd
from manyfront.kernels.weights import lattice
from manyfront.problems.catalogue import fixed_objectives, has_front, problem_names
from manyfront.problems.fronts.front import SAMPLINGS
from manyfront.problems.fronts.sampling import grid

SHAPES = ["DTLZ1", "DTLZ2", "DTLZ5", "DTLZ7", "ConvexDTLZ2", "WFG1", "WFG2", "WFG3", "Minus-WFG2"]
OTHER_SHAPES = ["MaF2", "MaF3", "MaF8", "MaF9", "MaF13", "C2-DTLZ2", "C3-DTLZ1", "C3-DTLZ4"]
KNOWN = [name for name in problem_names() if has_front(name)]
INSTANCES = [(name, None) for name in KNOWN] + [(name, M) for name in SHAPES for M in (2, 6, 15)]
INSTANCES += [(name, M) for name in OTHER_SHAPES for M in (5, 15)]


@pytest.mark.parametrize(("name", "objectives"), INSTANCES)
def test_a_front_is_non_dominated_repeatable_and_in_its_box(name, objectives):
    problem = mf.problem(name, objectives)
    slack = 1e-12 * (problem.nadir - problem.ideal)
    for sampling in SAMPLINGS:
        front = problem.front(700, sampling)
        assert 350 <= len(front) <= 875
        assert moocore.is_nondominated(front).all()
        assert ((problem.ideal - slack <= front) & (front <= problem.nadir + slack)).all()
        np.testing.assert_array_equal(front, problem.front(700, sampling))


@pytest.mark.parametrize(("name", "objectives"), [*INSTANCES[: len(KNOWN)], ("Minus-WFG2", 2)])
def test_a_front_fills_its_box(name, objectives):
    problem = mf.problem(name, objectives)
    front = problem.front(5000, "simplex")
    scaled = (front - problem.ideal) / (problem.nadir - problem.ideal)
    assert scaled.min(axis=0) == pytest.approx(0, abs=0.016)
    assert scaled.max(axis=0) == pytest.approx(1, abs=0.016)


@pytest.mark.parametrize("name", [*SHAPES, *OTHER_SHAPES, "F3", "Pareto-Box", "ZDT3"])
def test_extreme_sizes_are_served(name):
    for sampling in SAMPLINGS:
        assert 1 <= len(mf.problem(name).front(1, sampling)) <= 4
    if fixed_objectives(name) is None:
        for sampling in ("lattice", "grid"):
            assert 500 <= len(mf.problem(name, 100).front(1000, sampling)) <= 1250


def optimal_points(name):
    """The problem at three objectives, and its values at the best distance from the front."""
    position = grid(2, 90_000)
    if "WFG" in name:
        options = {"precision": "single"} if name.endswith("1") else {}
        problem = mf.problem(name, k=2, l=2, **options)
        position = position**50 if name.endswith("1") else position
        furthest = [1, 0.35] if name[-1] in "23" else [1, 1]
        distance = furthest if name.startswith("Minus") else [0.35, 0.35]
    else:
        problem = mf.problem(name, variables=4)
        worst = {"Minus-DTLZ1": 0.950228096, "Minus-DTLZ2": 1, "Minus-DTLZ3": 0.950228096}
        distance = [(worst | {"DTLZ6": 0, "DTLZ7": 0}).get(name, 0.5)] * 2
    X = np.column_stack([position, np.tile(distance, (len(position), 1))])
    return problem, problem.evaluate(X * problem.upper)


@pytest.mark.parametrize("sampling", ["lattice", "area", "grid"])
@pytest.mark.parametrize(
    "name",
    [
        *SHAPES,
        *("DTLZ3", "DTLZ6", "ScaledDTLZ1", "WFG6", "Minus-WFG1", "Minus-WFG3", "Minus-WFG4"),
        *("Minus-DTLZ1", "Minus-DTLZ2", "Minus-DTLZ3"),
    ],
)
def test_a_front_is_the_best_that_the_problem_attains(name, sampling):
    problem, F = optimal_points(name)
    span = problem.nadir - problem.ideal
    best, front = moocore.filter_dominated(F) / span, problem.front(2500, sampling) / span
    coarse = name in ("WFG2", "Minus-WFG2", "Minus-WFG4")  # where the grid's image has wide gaps
    assert igd(best, front[::10]) < (0.02 if coarse else 0.005)
    assert epsilon_plus(front, best) < 0.1


def test_the_multimodal_minus_fronts_are_at_the_greatest_g():
    problem = mf.problem("Minus-DTLZ1")
    peak = minimize_scalar(lambda x: problem.evaluate([x] * 7).sum(), (0.945, 0.95, 0.955))
    assert problem.front().sum(axis=1) == pytest.approx(peak.fun, rel=1e-11)
    assert peak.fun == pytest.approx(-551.1507, abs=1e-4)


@pytest.mark.parametrize("name", ["DTLZ1", "DTLZ2", "ConvexDTLZ2", "WFG1", "WFG4"])
def test_lattice_points_lie_on_the_rays(name):
    problem = mf.problem(name, 5)
    front = problem.front(1001) / problem.nadir
    np.testing.assert_allclose(front / front.sum(axis=1, keepdims=True), lattice(5, 10), atol=1e-5)


def test_wfg1_lattice_satisfies_the_convex_equation():
    h = mf.problem("WFG1", 3).front() / [2, 4, 6]
    x = np.linspace(0, 1, 200_001)
    mixed = 1 - x - np.cos(10 * np.pi * x + np.pi / 2) / (10 * np.pi)
    size = h[:, 0] + h[:, 1] + np.sqrt(2 * h[:, 0] * h[:, 1])
    assert h[:, 2] == pytest.approx(np.interp(size, 1 - np.cos(x * np.pi / 2), mixed), abs=1e-7)


@pytest.mark.parametrize("name", ["DTLZ2", "ConvexDTLZ2", "DTLZ7", "WFG1", "Minus-WFG2"])
def test_area_sampling_has_the_centroid_of_a_fine_mesh(name):
    problem, F = optimal_points(name)
    span = problem.nadir - problem.ideal
    mesh = ((F - problem.ideal) / span).reshape(300, 300, 3)
    areas = np.linalg.norm(np.cross(*np.gradient(mesh, axis=(0, 1))), axis=2).ravel()
    on_front = moocore.is_nondominated(F.round(10), keep_weakly=True)
    centroid = np.average(mesh.reshape(-1, 3), axis=0, weights=areas * on_front)
    sample = (problem.front(20_000, "area") - problem.ideal) / span
    assert sample.mean(axis=0) == pytest.approx(centroid, abs=0.008)


def test_area_sampling_has_the_moments_of_the_simplex_and_the_sphere():
    M = 10
    simplex = 2 * mf.problem("DTLZ1", M).front(20_000, "area")
    sphere = mf.problem("DTLZ2", M).front(20_000, "area")
    assert (simplex**2).mean(axis=0) == pytest.approx(2 / (M * (M + 1)), rel=0.05)
    assert (sphere**4).mean(axis=0) == pytest.approx(3 / (M * (M + 2)), rel=0.06)


def test_wfg3_has_a_line_or_its_whole_plane():
    problem = mf.problem("WFG3", 4)
    line, plane = problem.front(3), problem.front(455, "simplex")
    assert line.tolist() == [[0, 0, 0, 8], [0.25, 0.5, 1.5, 4], [0.5, 1, 3, 0]]
    assert problem.nadir.tolist() == [2, 4, 6, 8]
    assert gd(plane / problem.nadir, lattice(4, 12)) < 1e-15


def test_a_thinned_grid_is_even_on_every_axis():
    nodes = grid(9, 5000)
    assert len(np.unique(nodes, axis=0)) == 5000
    for level in (0, 0.5, 1):
        assert (nodes == level).mean(axis=0) == pytest.approx(1 / 3, abs=0.02)


@pytest.mark.parametrize(
    ("points", "sampling", "message"),
    [(0, "area", "at least 1"), (10**7, "area", "limit"), (10, "latice", "Did you mean 'lattice'")],
)
def test_bad_requests_are_explained(points, sampling, message):
    with pytest.raises(InputError, match=message):
        mf.problem("DTLZ2").front(points, sampling)
