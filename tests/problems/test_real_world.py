from itertools import product

import numpy as np
import pytest

import manyfront as mf

# From the suite's own Python code (RE91's normal draws set to 0), at the two points of the test.
EXPECTED = {
    "RE21": [[1273.464163, 0.03846153846], [2388.942037, 0.0194133793]],
    "RE22": [[13.128, 183.39174], [464.4, 205.8236364]],
    "RE23": [[98.25482152, 1276256.677], [145153.3884, 0.0]],
    "RE24": [[179.37, 9.583541995], [1251.65, 0.0]],
    "RE25": [[0.05413154291, 2378114.211], [9.647190892, 810464.6365]],
    "RE31": [[11.15158332, 39.74008636, 11.05158332], [476.0387517, 0.6726863449, 475.9387517]],
    "RE32": [[0.06190730463, 372.8166386, 27309064.82], [155.5244509, 0.02358782234, 3.4125]],
    "RE33": [[1.321992717, 8.51575428, 0.0], [2.118059028, 3.102021178, 0.0]],
    "RE34": [[1662.564843, 8.3651024, 0.07430928], [1681.917086, 8.999536, 0.1479105]],
    "RE35": [[2377.481956, 1661.351074, 362.7185666], [4992.988766, 1238.742232, 0.5032119914]],
    "RE36": [[5.931, 13.0, 0.3557206752], [6.631, 55.0, 0.4567162026]],
    "RE37": [[0.684847256, 0.16349352, 0.38897164], [0.4840563778, 0.4074295556, 0.2542884074]],
    "RE41": [
        [16.11984416, 4.4137616, 13.0631109, 8.984158888],
        [33.3338232, 3.938975, 11.97203054, 0.0],
    ],
    "RE42": [
        [-983.623628, 4133.179051, 2762.11278, 1.703719752],
        [-905.7054224, 14660.75837, 6450.845252, 6.625223205],
    ],
    "RE61": [
        [64224.68673, 56.4, 336709.3379, 6231335.525, 156101.7284, 10258.73403],
        [71047.95237, 1218.0, 1697814.034, 1098445.15, 2896.506437, 0.0],
    ],
    "RE91": [
        [
            *(16.09254416, 1.021220528, 0.72795027, 0.6372666585, 1.442929675),
            *(1.053983415, 1.1034404, 1.020315996, 1.020706589),
        ],
        [
            *(33.2848232, 0.600804825, 0.5304004625, 0.5139679153, 0.7963057969),
            *(0.8222776375, 0.98474375, 0.880112702, 0.9701239066),
        ],
    ],
}


@pytest.mark.parametrize("name", EXPECTED)
def test_values_match_the_suite(name):
    problem = mf.problem(name)
    shares = np.array([np.full(problem.variables, 0.02), np.linspace(0.9, 0.2, problem.variables)])
    X = problem.lower + shares * (problem.upper - problem.lower)
    np.testing.assert_allclose(problem.evaluate(X), EXPECTED[name], rtol=1e-9)


@pytest.mark.parametrize("name", EXPECTED)
def test_no_front_is_known(name):
    problem = mf.problem(name)
    assert problem.ideal is None
    assert problem.nadir is None
    with pytest.raises(ValueError, match="not known"):
        problem.front()


# The RE problem that each CRE problem is a form of, and the suite's violations at the first point.
CONSTRAINED = {
    "CRE21": ("RE31", [11.05158332, 0.0, 0.0]),
    "CRE22": ("RE32", [1825892.291, 25477505.74, 0.0, 5666.78862]),
    "CRE23": ("RE33", [0.0, 0.0, 0.0, 0.0]),
    "CRE24": (
        "RE35",
        [
            0.008522107741,
            0.0001642264224,
            0.0,
            0.0,
            0.0,
            0.0,
            1.267806268,
            0.0,
            0.091,
            361.351074,
            0.0,
        ],
    ),
    "CRE25": ("RE36", [0.3557206752]),
    "CRE31": (
        "RE41",
        [
            0.064710832,
            0.0,
            0.0,
            0.154705776,
            0.0,
            0.41221888,
            7.41254,
            0.4137616,
            0.20112836,
            0.32509344,
        ],
    ),
    "CRE32": ("RE42", [0.0, 0.0, 0.0, 0.996765521, 0.0662, 0.0, 0.0, 0.0, 0.6407542311]),
    "CRE51": ("RE61", [5.244069137, 0.2935401207, 10110.95753, 0.0, 0.0, 0.0, 142.2388811]),
}


@pytest.mark.parametrize("name", CONSTRAINED)
def test_a_cre_problem_keeps_apart_what_its_twin_sums(name):
    problem, (twin, violations) = mf.problem(name), CONSTRAINED[name]
    X = np.random.default_rng(0).uniform(problem.lower, problem.upper, (100, problem.variables))
    X[0] = problem.lower + 0.02 * (problem.upper - problem.lower)
    G = problem.constraints(X)
    np.testing.assert_allclose(G[0].clip(0), violations, rtol=1e-9)
    summed = np.column_stack([problem.evaluate(X), G.clip(0).sum(axis=1)])
    np.testing.assert_allclose(summed, mf.problem(twin).evaluate(X), rtol=1e-13)
    assert G.min() < 0


@pytest.mark.parametrize("name", [*EXPECTED, *CONSTRAINED])
def test_values_are_finite_at_the_corners(name):
    problem = mf.problem(name)
    corners = list(product(*zip(problem.lower, problem.upper)))
    assert np.isfinite(np.hstack([problem.evaluate(corners), problem.constraints(corners)])).all()


def test_a_brake_with_no_disc_is_far_from_feasible():
    assert 1e10 < mf.problem("RE33").evaluate([77, 77, 2000, 15])[2] < np.inf


def test_counts_are_integers_and_sizes_come_from_stock():
    integers = {name: mf.problem(name).integers for name in ("RE23", "RE25", "CRE24", "CRE25")}
    assert integers == {"RE23": (0, 1), "RE25": (0,), "CRE24": (2,), "CRE25": (0, 1, 2, 3)}
    costs = mf.problem("RE22").evaluate([[0.25, 1, 0], [0.26, 1, 0], [14.6, 1, 0]])[:, 0]
    assert costs / 29.4 == pytest.approx([0.2, 0.31, 15])
