import numpy as np
import pytest

from manyfront.kernels.normalisation import directions
from manyfront.kernels.pairwise import as_columns, blank
from manyfront.kernels.scalarising import pbi, pbi_by_columns, tchebycheff, tchebycheff_by_columns


def test_closed_forms():
    f, ideal = np.array([4.0, 3.0]), np.array([1.0, -1.0])
    assert pbi(f, ideal, np.array([1.0, 0.0]), 5.0) == 3 + 5 * 4
    assert pbi(f, ideal, np.array([0.6, 0.8]), 5.0) == pytest.approx(5)
    assert pbi(ideal, ideal, np.array([0.6, 0.8]), 5.0) == 0
    assert tchebycheff(f, ideal, np.array([0.75, 0.25])) == 2.25
    assert tchebycheff(ideal, f, np.array([0.75, 0.25])) == -1


@pytest.mark.parametrize("count", [1, 32, 45])
def test_both_forms_round_alike(count):
    rng = np.random.default_rng(count)
    weights, f, ideal = directions(rng.random((count, 7))), rng.random(7), -rng.random(7)
    out = blank(1, count)[0]
    pbi_by_columns(f, ideal, as_columns(weights), 5.0, out)
    assert out[:count].tolist() == [pbi(f, ideal, w, 5.0) for w in weights]
    tchebycheff_by_columns(f, ideal, as_columns(weights), out)
    assert out[:count].tolist() == [tchebycheff(f, ideal, w) for w in weights]
