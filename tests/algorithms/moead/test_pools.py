from collections import Counter

import numpy as np
import pytest

from manyfront.algorithms.moead.pools import holders_of, replace_some
from manyfront.engine.population import Population
from manyfront.kernels.chance import new_stream

POOL = np.array([5, 0, 3, 2, 4])
OFFERS = [0.1, 0.2, 2.0, 1.0, 0.3]  # against values of 1


def replaced(stream, limit, on_tie):
    holders = holders_of(Population(np.zeros((6, 1)), np.zeros((6, 2))))
    holders.value[:], holders.offers[:5] = 1.0, OFFERS
    replace_some(stream, holders, POOL, np.ones(1), np.ones(2), limit, on_tie)
    taken = np.flatnonzero(holders.X[:, 0])
    assert (holders.F == holders.X).all()
    assert all(holders.value[j] == offer for j, offer in zip(POOL, OFFERS) if j in taken)
    return tuple(taken)


@pytest.mark.parametrize(("on_tie", "beaten"), [(False, (0, 4, 5)), (True, (0, 2, 4, 5))])
def test_without_a_limit_all_who_are_beaten_go(on_tie, beaten):
    assert replaced(new_stream(1), 9, on_tie) == beaten


def test_with_a_limit_each_choice_among_them_is_equally_likely():
    stream = new_stream(1)
    seen = Counter(replaced(stream, 2, False) for _ in range(1500))
    assert set(seen) == {(0, 4), (0, 5), (4, 5)}
    assert min(seen.values()) > 440
