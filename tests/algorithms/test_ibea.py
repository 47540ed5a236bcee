import numpy as np
import pytest
from plain_angles import rough_fronts

from manyfront.kernels.epsilon_fitness import LEAST_KAPPA, fittest


@pytest.mark.parametrize("kappa", [0.05, 0.5])
@pytest.mark.parametrize("F", list(rough_fronts(1)))
def test_selection_follows_the_pseudocode(F, kappa):
    Y = (F - F.min(axis=0)) / np.ptp(F, axis=0)
    indicator = (Y[:, None] - Y).max(axis=2)
    terms = np.exp(-indicator / (abs(indicator).max() * kappa)) * (1 - np.eye(len(F)))
    left = list(range(len(F)))
    while len(left) > 35:
        del left[terms[np.ix_(left, left)].sum(axis=0).argmax()]
    chosen, loss = fittest(F, 35, kappa)
    assert chosen.tolist() == left
    assert loss == pytest.approx(terms[np.ix_(left, left)].sum(axis=0))


def test_the_least_kappa_overflows_nothing():
    chosen, loss = fittest(np.linspace([0, 0], [1, 1], 50), 49, LEAST_KAPPA)
    assert chosen.tolist() == list(range(49))
    assert np.isfinite(loss).all()
