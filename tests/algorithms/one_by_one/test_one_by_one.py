import numpy as np
import plain_one_by_one as plain
import pytest

import manyfront as mf
from manyfront.errors import InputError


@pytest.mark.parametrize(
    ("convergence", "distribution", "ratio", "corners"),
    [
        ("EdI", "cosine", 1.0, True),
        ("Sum", "cosine", 1.8, True),
        ("CdI", "Euclidean", 1.0, True),
        ("EdN", "cosine", 0.6, True),
        ("EdI", "cosine", 1.0, False),
    ],
)
def test_a_run_follows_the_pseudocode(convergence, distribution, ratio, corners):
    def measure(F):
        corner_values = plain.all_but_one(convergence, F) if corners else []
        return plain.distances(F, distribution), corner_values, [plain.convergence(convergence, F)]

    problem, budget = mf.problem("DTLZ2", objectives=3), {"population": 40, "evaluations": 1200}
    ours = mf.minimize(
        problem,
        "1by1EA",
        convergence=convergence,
        distribution=distribution,
        ratio=ratio,
        corners=corners,
        **budget,
    )
    expected = mf.minimize(problem, plain.algorithm(measure, ratio), **budget)
    np.testing.assert_array_equal(ours.F, expected.F)


@pytest.mark.parametrize("ratio", [0, 2.1])
def test_ratio_has_the_papers_range(ratio):
    with pytest.raises(InputError, match="ratio must be"):
        mf.minimize(mf.problem("DTLZ2"), "1by1EA", ratio=ratio)


# Mean IGD+ of 5 to 10 runs of the authors' C code (github.com/yiping0liu/1by1EA, 6dac7b3), against
# about 5,000 lattice points on the front. Its 1by1EA-norm collapses at M = 8, so is no yardstick.
@pytest.mark.parametrize(
    ("algorithm", "name", "M", "N", "generations", "parameters", "authors"),
    [
        ("1by1EA", "DTLZ1", 6, 132, 1000, {"convergence": "Sum"}, 0.0519),
        ("1by1EA", "DTLZ2", 3, 105, 300, {}, 0.0226),
        ("1by1EA", "DTLZ2", 8, 156, 300, {}, 0.1672),
        ("1by1EA", "Minus-DTLZ2", 3, 105, 300, {}, 0.1357),
        ("1by1EA", "WFG4", 6, 132, 300, {}, 0.1901),
        ("1by1EA-II", "DTLZ1", 6, 132, 300, {}, 0.0555),
        ("1by1EA-II", "DTLZ2", 3, 105, 300, {}, 0.0294),  # built with doubles; floats give 0.0332
        ("1by1EA-II", "DTLZ2", 8, 156, 300, {}, 0.1916),
        ("1by1EA-II", "Minus-DTLZ2", 3, 105, 300, {}, 0.1185),
    ],
)
def test_the_family_agrees_with_the_authors_code(
    algorithm, name, M, N, generations, parameters, authors
):
    scaled = name == "WFG4"
    problem = mf.problem(name, objectives=M, **({"k": M - 1, "l": 24} if scaled else {}))
    scale = problem.nadir if scaled else 1
    settings = {"population": N, "evaluations": N * (generations + 1), "variation": "deb"}
    seeds = range(1, 11 if M == 3 else 4)  # the cheap cases are also the noisy ones
    runs = [mf.minimize(problem, algorithm, seed=s, **settings, **parameters) for s in seeds]
    front = problem.front(5000) / scale
    ours = [mf.indicators.igd_plus(run.F / scale, front) for run in runs]
    assert np.mean(ours) == pytest.approx(authors, rel=0.1)
