import numpy as np
import pytest
from pymoo.problems.many import cdtlz

import manyfront as mf
from manyfront.errors import InputError
from manyfront.indicators import epsilon_plus
from manyfront.problems.fronts.sampling import grid

NAMES = ["C1-DTLZ1", "C1-DTLZ3", "C2-DTLZ2", "C3-DTLZ1", "C3-DTLZ4"]


@pytest.mark.parametrize("M", [2, 3, 8, 15])
@pytest.mark.parametrize("name", NAMES)
def test_values_match_pymoo(name, M):
    problem = mf.problem(name, M)
    peer = getattr(cdtlz, name.replace("-", ""))(n_var=problem.variables, n_obj=M)
    X = np.random.default_rng(0).random((200, problem.variables))
    X[:100, M - 1 :] = 0.5 + (X[:100, M - 1 :] - 0.5) / 100  # near the front
    F, G = peer.evaluate(X)
    np.testing.assert_allclose(problem.evaluate(X), F, rtol=1e-11, atol=1e-14)
    np.testing.assert_allclose(problem.constraints(X), G, rtol=1e-10, atol=1e-11)


def test_the_radius_of_c1_dtlz3():
    radii = [mf.problem("C1-DTLZ3", M).options["radius"] for M in (3, 5, 8, 10, 15)]
    assert radii == [9, 12.5, 12.5, 15, 15]
    x, peer = np.linspace(0.49, 0.51, 19), cdtlz.C1DTLZ3(19, 10)
    ours = mf.problem("C1-DTLZ3", 10, radius=12.5)
    assert ours.constraints(x) == pytest.approx(peer.evaluate(x)[1])


def variables_for(name, F):
    """For the problem's default number of variables. The multimodal g is inverted by a table."""
    if name.endswith("1"):
        sums = np.cumsum(F, axis=1)
        position, g = sums[:, :-1] / np.maximum(sums[:, 1:], 1e-300), 2 * sums[:, -1] - 1
        offsets = np.linspace(0, 0.003, 200_001)
        table = 500 * (offsets**2 + 1 - np.cos(20 * np.pi * offsets))
        distance = np.tile(0.5 + np.interp(g, table, offsets)[:, None], 5)
    else:
        radii = np.sqrt(np.cumsum(F * F, axis=1))
        position = (np.arctan2(F[:, 1:], radii[:, :-1]) * 2 / np.pi) ** (0.01 if "4" in name else 1)
        g = np.where(name.startswith("C3"), (radii[:, -1:] - 1).clip(0), 0)
        distance = np.tile(0.5 + np.sqrt(g / 10), 10)
    return np.hstack([position[:, ::-1], distance])


@pytest.mark.parametrize("sampling", ["lattice", "area"])
@pytest.mark.parametrize("M", [2, 3, 10, 100])
@pytest.mark.parametrize("name", ["C2-DTLZ2", "C3-DTLZ1", "C3-DTLZ4"])
def test_a_front_is_attained_and_feasible(name, M, sampling):
    problem = mf.problem(name, M)
    front = problem.front(200, sampling)
    X = variables_for(name, front)
    np.testing.assert_allclose(problem.evaluate(X), front, atol=1e-8)
    worst = problem.constraints(X).max(axis=1)
    assert worst.max() < 1e-8
    assert name == "C2-DTLZ2" or worst.min() > -1e-8  # type 3 lies on its constraints


def mesh_of_front(name):
    """Where a mesh of rays meets the front, by pymoo's constraints, and which rays do meet it."""
    F = mf.problem("DTLZ2", variables=3).evaluate(np.insert(grid(2, 40_000), 2, 0.5, axis=1))
    if name == "C2-DTLZ2":
        return F, cdtlz.constraint_c2(F, 0.4) <= 0
    if name == "C3-DTLZ1":
        return F / (1 - cdtlz.constraint_c3_linear(F).max(axis=1, keepdims=True)), True
    return F / np.sqrt(1 - cdtlz.constraint_c3_spherical(F).max(axis=1, keepdims=True)), True


@pytest.mark.parametrize("name", ["C2-DTLZ2", "C3-DTLZ1", "C3-DTLZ4"])
def test_a_front_is_whole_and_can_be_sampled_by_area(name):
    problem, (F, met) = mf.problem(name), mesh_of_front(name)
    areas = np.linalg.norm(np.cross(*np.gradient(F.reshape(200, 200, 3), axis=(0, 1))), axis=2)
    trapezoid = np.pad(np.ones(198), 1, constant_values=0.5)
    areas = met * (areas * np.outer(trapezoid, trapezoid)).ravel()
    assert epsilon_plus(problem.front(2000), F[areas > 0][::7]) < 0.05
    sample = problem.front(30_000, "area")
    for measure in (lambda P: P.T, lambda P: P.max(axis=1), lambda P: P.min(axis=1)):
        expected = np.average(measure(F), axis=-1, weights=areas)
        assert measure(sample).mean(axis=-1) == pytest.approx(expected, rel=0.015)


def test_caps_by_area_are_as_a_sifted_sphere():
    F = abs(np.random.default_rng(0).normal(size=(60_000, 6)))
    F /= np.linalg.norm(F, axis=1, keepdims=True)
    sifted, sample = (
        F[cdtlz.constraint_c2(F, 0.5) <= 0],
        mf.problem("C2-DTLZ2", 6).front(20_000, "area"),
    )
    assert np.sort(sample).mean(axis=0) == pytest.approx(np.sort(sifted).mean(axis=0), abs=0.004)


@pytest.mark.parametrize(
    ("name", "settings", "message"),
    [
        ("C3-DTLZ4", {"variables": 5}, "at least 6"),
        ("C2-DTLZ2", {"radius": 2}, "from 0.05 to 0.5"),
        ("C1-DTLZ3", {"radius": "9"}, "from 4 to 100"),
        ("C3-DTLZ1", {"radius": 9}, "no option"),
    ],
)
def test_bad_settings_are_explained(name, settings, message):
    with pytest.raises(InputError, match=message):
        mf.problem(name, **settings)
