import numpy as np
import pytest
from scipy import stats

import manyfront as mf


@pytest.mark.parametrize(("name", "M"), [("DTLZ1", 3), ("DTLZ2", 2), ("DTLZ3", 6), ("WFG7", 15)])
def test_scattered_rays_are_uniform_on_the_simplex_and_end_on_the_front(name, M):
    problem = mf.problem(name, M)
    Y = problem.front(3000, "scattered") / problem.nadir
    assert Y.shape == (3000, M)
    assert np.linalg.norm(Y, 1 if name == "DTLZ1" else 2, axis=1) == pytest.approx(1)
    for shares in (Y / Y.sum(axis=1, keepdims=True)).T:
        assert stats.kstest(shares, stats.beta(1, M - 1).cdf).pvalue > 1e-3
