"""What runs when no algorithm is named."""

import numpy as np
import pytest

import manyfront as mf
from manyfront.cli import main

BUDGET = {"population": 12, "evaluations": 120}
OPTIONS = "--population 12 --evaluations 120 --front front.csv"


def solved(*algorithm, **options):
    return mf.minimize(mf.problem("DTLZ2", 3, **options), *algorithm, **BUDGET).F


def test_python_takes_1by1ea_auto():
    assert np.array_equal(solved(), solved("1by1EA-auto"))


@pytest.mark.parametrize(
    ("line", "algorithm", "options"),
    [
        (f"DTLZ2 {OPTIONS}", "1by1EA-auto", {}),
        (f"DTLZ2 variables=5 {OPTIONS}", "1by1EA-auto", {"variables": 5}),
        (f"DTLZ2 {OPTIONS} variables=5", "1by1EA-auto", {"variables": 5}),
        (f"MOEA/D {OPTIONS} DTLZ2 variables=5", "MOEA/D", {"variables": 5}),
        (f"{OPTIONS} MOEA/D DTLZ2", "MOEA/D", {}),
    ],
)
def test_the_command_tells_a_problem_from_an_algorithm(here, line, algorithm, options):
    assert main(["run", *line.split()]) == 0
    [F] = mf.read_fronts("front.csv")
    np.testing.assert_allclose(F, solved(algorithm, **options))
