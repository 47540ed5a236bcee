import moocore
import numpy as np
import pytest
from matplotlib.path import Path
from pymoo.problems import get_problem

import manyfront as mf
from manyfront.errors import InputError
from manyfront.indicators import epsilon_plus, igd
from manyfront.problems.fronts.sampling import grid
from manyfront.problems.maf.polygons import FORBIDDEN


def nested(rising, falling):
    return (np.cumprod([1, *rising]) * [*falling, 1])[::-1]


def on_sphere(position):
    return nested(np.cos(position * np.pi / 2), np.sin(position * np.pi / 2))


def plain_reshaped(name, x, M):
    position, distance = x[: M - 1], x[M - 1 :] - 0.5
    g, rugged = distance @ distance, 100 * (1 + distance**2 - np.cos(20 * np.pi * distance)).sum()
    groups = np.split(distance / 2, len(distance) // M * np.arange(1, M))
    squeezed = np.append(position[0], (1 + 2 * g * position[1:]) / (2 + 2 * g))
    return {
        "IDTLZ1": (1 + rugged) * (1 - nested(position, 1 - position)) / 2,
        "IDTLZ2": (1 + g) * (1 - on_sphere(position)),
        "MaF1": (1 + g) * (1 - nested(position, 1 - position)),
        "MaF2": on_sphere(position / 2 + 0.25) * [1 + group @ group for group in groups],
        "MaF3": ((1 + rugged) * on_sphere(position)) ** np.append(np.full(M - 1, 4), 2),
        "MaF4": (1 + rugged) * (1 - on_sphere(position)) * 2.0 ** np.arange(1, M + 1),
        "MaF5": (1 + g) * on_sphere(position**100) * 2.0 ** np.arange(M, 0, -1),
        "MaF6": (1 + 100 * g) * on_sphere(squeezed),
    }[name]


def plain_maf13(name, x, M):
    j = np.arange(1, len(x) + 1)
    squares = (x - 2 * x[1] * np.sin(2 * np.pi * x[0] + j * np.pi / len(x))) ** 2
    f = on_sphere(x[:2])[::-1] + [2 * squares[first::3].mean() for first in (3, 4, 2)]
    return [*f, *[f[0] ** 2 + f[1] ** 10 + f[2] ** 10 + 2 * squares[3:].mean()] * (M - 3)]


def halves(M):
    chaos = [0.342]
    while len(chaos) < M:
        chaos.append(3.8 * chaos[-1] * (1 - chaos[-1]))
    return np.ceil(np.round(20 * M * np.array(chaos) / sum(chaos)) / 2).astype(int)


def links(name, n):
    shares = np.arange(1, n + 1) / n
    return 1 + (shares if name == "MaF14" else np.cos(shares * np.pi / 2))


def plain_large_scale(name, x, M):
    def landscape(y, odd):
        if name == "MaF14" and odd:
            return (y**2 - 10 * np.cos(2 * np.pi * y) + 10).sum()
        if name == "MaF14":
            return (100 * (y[:-1] ** 2 - y[1:]) ** 2 + (y[:-1] - 1) ** 2).sum()
        waves = np.cos(y / np.sqrt(np.arange(1, len(y) + 1)))
        return y @ y / 4000 - waves.prod() + 1 if odd else y @ y

    position, y = x[: M - 1], (links(name, len(x)) * x - 10 * x[0])[M - 1 :]
    parts = np.split(y, np.cumsum(np.repeat(halves(M), 2))[:-1])
    scores = [landscape(part, i // 2 % 2 == 0) / len(part) for i, part in enumerate(parts)]
    g = np.reshape(scores, (M, 2)).mean(axis=1)
    if name == "MaF14":
        return (1 + g) * nested(position, 1 - position)
    return (1 + g + np.append(g[1:], 0)) * (1 - on_sphere(position))


PLAIN = dict.fromkeys(["IDTLZ1", "IDTLZ2", *(f"MaF{i}" for i in range(1, 7))], plain_reshaped)
PLAIN |= {"MaF13": plain_maf13, "MaF14": plain_large_scale, "MaF15": plain_large_scale}


def points(problem, count=20):
    """Random points, some of whose variables are on a bound."""
    random = np.random.default_rng(0)
    shares = random.random((count, problem.variables))
    shares = np.where(random.random(shares.shape) < 0.15, shares.round(), shares)
    return problem.lower + shares * (problem.upper - problem.lower)


@pytest.mark.parametrize("M", [3, 5, 15])
@pytest.mark.parametrize("name", PLAIN)
def test_values_match_a_plain_reading(name, M):
    problem = mf.problem(name, M, **({"variables": M + 2} if name == "MaF13" else {}))
    X = points(problem)
    expected = [PLAIN[name](name, x, M) for x in X]
    np.testing.assert_allclose(problem.evaluate(X), expected, rtol=1e-10, atol=1e-12)


@pytest.mark.parametrize("M", [3, 10])
@pytest.mark.parametrize(
    ("name", "peer"),
    [("MaF7", "dtlz7"), ("IDTLZ1", "dtlz1^-1"), *[(f"ZDT{i}",) * 2 for i in "12346"]],
)
def test_values_match_pymoo(name, peer, M):
    zdt = name.startswith("ZDT")
    problem = mf.problem(name, variables=M) if zdt else mf.problem(name, M)
    peer = get_problem(peer, n_var=problem.variables, **({} if zdt else {"n_obj": M}))
    X = points(problem)
    np.testing.assert_array_equal([problem.lower, problem.upper], [peer.xl, peer.xu])
    np.testing.assert_allclose(problem.evaluate(X), peer.evaluate(X), rtol=1e-12, atol=1e-12)


# From the organisers' Java with five objectives: the variables, and the objectives at one point.
ORGANISERS = {
    "MaF1": (14, [0.525397534, 1.097413853, 1.130042417, 1.188055633, 1.261611272]),
    "MaF2": (14, [0.04742066707, 0.07506691749, 0.1577618901, 0.3661466168, 0.9484407246]),
    "MaF3": (14, [0.06070733247, 4.633086548, 1807.895872, 5091881.451, 1034841.247]),
    "MaF4": (14, [2035.811299, 4067.739594, 8095.050705, 15534.38697, 36.17771478]),
    "MaF5": (14, [41.50411173, 2.526784736e-09, 1.70835399e-06, 0.0007111415013, 0.1941213044]),
    "MaF6": (14, [0.3339269948, 0.4135567735, 0.6880564084, 1.176943789, 31.02853392]),
    "MaF7": (24, [0.97, 0.9365217391, 0.9030434783, 0.8695652174, 27.3003329]),
    "MaF8": (2, [11151.04611, 11150.75076, 11151.74171, 11152.64942, 11152.21955]),
    "MaF9": (2, [10793.2242, 5999.190983, 7086.638304, 10380.09235, 670.2703883]),
    "MaF10": (14, [2.938236718, 0.9706227622, 0.9705931563, 0.9705516152, 0.9705175963]),
    "MaF11": (14, [1.121301461, 0.3976619858, 0.397812694, 0.3394305323, 2.563913265]),
    "MaF12": (14, [0.3403941783, 0.6482499205, 1.914968038, 3.020363402, 9.049270024]),
    "MaF13": (5, [5.888243412, 4.492674895, 2.909289796, 3393516.836, 3393516.836]),
    "MaF14": (106, [6.087350114, 0.4810058044, 0.5175195614, 714.163781, 1.160339212]),
    "MaF15": (106, [23.25629574, 23.15912013, 23.2241987, 22.34385382, 0.001379879227]),
}


@pytest.mark.parametrize("name", ORGANISERS)
def test_values_match_the_organisers_code(name):
    problem, (variables, expected) = mf.problem(name, 5), ORGANISERS[name]
    x = problem.lower + np.linspace(0.97, 0.2, variables) * (problem.upper - problem.lower)
    np.testing.assert_allclose(problem.evaluate(x), expected, rtol=1e-9)


def vertices(M):
    angles = 2 * np.pi * np.arange(1, M + 1) / M
    return np.column_stack([np.sin(angles), np.cos(angles)])


@pytest.mark.parametrize("M", [3, 4, 5, 6, 10, 15])
def test_maf9_forbids_the_regions_between_its_polygon_and_its_images(M):
    X, corners = np.random.default_rng(0).normal(scale=2, size=(3000, 2)), vertices(M)
    normals = corners + np.roll(corners, -1, axis=0)
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    apothem, forbidden = np.cos(np.pi / M), np.zeros(len(X), bool)
    for first in range(M):
        for last in range(first + 1, first + 1 + int(np.ceil(M / 2 - 2))):
            meeting = np.linalg.solve(normals[[first - 1, last % M]], [apothem, apothem])
            chain = corners[np.arange(first, last + 1) % M]
            forbidden |= Path([*chain, *(2 * meeting - chain)]).contains_points(X)
    assert forbidden.any() == (M >= 5)
    expected = np.where(forbidden[:, None], FORBIDDEN, abs(X @ normals.T - apothem))
    problem = mf.problem("MaF9", M)
    np.testing.assert_allclose(problem.evaluate(X), expected, atol=1e-13)
    assert problem.evaluate(corners).max() == pytest.approx(problem.nadir[0])


def optimal_points(name, M):
    """A problem, and its values at the best distance on a 200 by 200 mesh of positions."""
    problem, position = mf.problem(name, M), grid(2, 40_000)
    n, first = problem.variables, position[:, :1]
    if name in ("MaF8", "MaF9"):
        X = 2 * position - 1
        return problem, problem.evaluate(X), Path(vertices(M)).contains_points(X)
    X = np.full((len(position), n), 0.5)
    if name == "MaF10":
        X[:], position = 0.35 * problem.upper, position**50 * problem.upper[:2]
    elif name == "MaF13":
        X = 2 * position[:, 1:] * np.sin(2 * np.pi * first + np.arange(1, n + 1) * np.pi / n)
    elif name in ("MaF14", "MaF15"):
        rosenbrock = np.repeat([0, 0, name == "MaF14", 0], [2, *2 * halves(3)])
        X = (10 * first + rosenbrock) / links(name, n)
    X[:, :2] = position**0.01 if name == "MaF5" else position
    return problem, problem.evaluate(X), np.ones(len(X), bool)


SURFACES = [("MaF2", 3), ("MaF3", 3), ("MaF8", 5), ("MaF9", 5), ("MaF13", 15)]
BORROWED = ["IDTLZ1", "IDTLZ2", "MaF1", "MaF4", "MaF5", "MaF6", "MaF10", "MaF14", "MaF15"]


@pytest.mark.parametrize(("name", "M"), [*SURFACES, *((name, 3) for name in BORROWED)])
def test_a_front_is_the_best_that_the_problem_attains(name, M):
    problem, F, optimal = optimal_points(name, M)
    span = problem.nadir - problem.ideal
    for sampling in ("lattice", "area"):
        front = problem.front(1000, sampling) / span
        assert igd(F[optimal] / span, front[::20]) < 0.008
        assert epsilon_plus(front, F[optimal][::7] / span) < 0.15


@pytest.mark.parametrize(("name", "M"), SURFACES)
def test_area_sampling_has_the_moments_of_a_fine_mesh(name, M):
    problem, F, optimal = optimal_points(name, M)
    span = problem.nadir - problem.ideal
    mesh = (F - problem.ideal) / span
    if name == "MaF9":  # whose forbidden regions would spoil the differences
        areas = np.ones(len(mesh))
    else:
        a, b = (d.reshape(-1, M) for d in np.gradient(mesh.reshape(200, 200, M), axis=(0, 1)))
        areas = np.sqrt(abs((a * a).sum(1) * (b * b).sum(1) - (a * b).sum(1) ** 2))
    sample = (problem.front(20_000, "area") - problem.ideal) / span
    for power in (1, 2):
        expected = np.average(mesh**power, axis=0, weights=areas * optimal)
        assert (sample**power).mean(axis=0) == pytest.approx(expected, abs=0.006)


@pytest.mark.parametrize("sampling", ["lattice", "area"])
@pytest.mark.parametrize("M", [2, 5, 10, 40])
def test_maf2_attains_its_front_and_its_box(M, sampling):
    problem = mf.problem("MaF2", M)
    front = problem.front(200, sampling)
    angles = np.arctan2(front[:, 1:], np.sqrt(np.cumsum(front**2, axis=1))[:, :-1])[:, ::-1]
    position = np.vstack([4 * angles / np.pi - 0.5, np.eye(M - 1), 1 - np.eye(M - 1)])
    position = np.vstack([position, np.zeros(M - 1), np.ones(M - 1)]).clip(0, 1)
    F = problem.evaluate(np.pad(position, [(0, 0), (0, 10)], constant_values=0.5))
    np.testing.assert_allclose(F[: len(front)], front, rtol=1e-9)
    np.testing.assert_allclose([F.min(axis=0), F.max(axis=0)], [problem.ideal, problem.nadir])


@pytest.mark.parametrize("name", ["ZDT1", "ZDT2", "ZDT3", "ZDT4", "ZDT6"])
def test_a_zdt_front_is_the_best_that_the_problem_attains(name):
    problem, X = mf.problem(name, variables=2), np.zeros((50_001, 2))
    X[:, 0] = np.linspace(0, 1, len(X)) ** 2
    best = moocore.filter_dominated(problem.evaluate(X))
    box = [best.min(axis=0), best.max(axis=0)]
    np.testing.assert_allclose(box, [problem.ideal, problem.nadir], atol=1e-4)
    for sampling in ("lattice", "area", "grid"):
        front = problem.front(500, sampling)
        assert igd(best, front) < 2e-4
        assert epsilon_plus(front, best) < 0.003


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("MaF8", {"objectives": 2}, "at least 3"),
        ("MaF13", {"variables": 4}, "at least 5"),
        ("MaF11", {"l": 5}, "MaF11 needs an even l"),
        ("MaF14", {"group": 1}, "at least 2"),
        ("MaF15", {"group": 10**6}, "limit on variables"),
        ("ZDT1", {"objectives": 3}, "has 2 objectives"),
    ],
)
def test_bad_settings_are_explained(name, settings, message):
    with pytest.raises(InputError, match=message):
        mf.problem(name, **settings)
