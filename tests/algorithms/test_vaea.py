import numpy as np
import pytest
from plain_angles import angles, rough_fronts
from plain_pareto import split

from manyfront.algorithms.vaea import survivors


def plain_survivors(F, size):
    """Also how many were replaced."""
    Y = (F - F.min(axis=0)) / np.ptp(F, axis=0)
    fit, angle, M = Y.sum(axis=1), angles(Y + 1e-100, Y + 1e-100), F.shape[1]
    P, left = split(F, size)
    if not P:
        for axis in np.eye(M):
            P.append(left.pop(angles(Y[left], axis[None]).argmin()))
        P += sorted(left, key=lambda x: fit[x])[:M]
        left = [x for x in left if x not in P]
    gamma = {x: angle[x, P].argmin() for x in left}
    replaced = 0

    def theta(x):
        return angle[x, P[gamma[x]]]

    def offer(place):
        gamma.update({x: place for x in left if angle[x, P[place]] < theta(x)})

    while len(P) < size:
        rho, mu = max(left, key=theta), min(left, key=theta)
        left.remove(rho)
        P.append(rho)
        offer(len(P) - 1)
        may_go = mu in left and len(P) + len(left) > size
        if may_go and theta(mu) < np.pi / 2 / (size + 1) and fit[mu] < fit[P[gamma[mu]]]:
            P[gamma[mu]] = mu
            left.remove(mu)
            offer(gamma[mu])
            replaced += 1
    return P, replaced


@pytest.mark.parametrize("size", [14, 35, 60])
def test_survivors_follow_the_pseudocode(size):
    replacements = 0
    for F in (*rough_fronts(1), *rough_fronts(2)):
        expected, replaced = plain_survivors(F, size)
        assert sorted(survivors(F, size)) == sorted(expected)
        replacements += replaced
    assert replacements > 0
