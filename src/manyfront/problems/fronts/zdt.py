"""The true fronts of the ZDT problems: curves over the first objective."""

import numpy as np

from manyfront.arrays import Floats
from manyfront.problems.definition import Definition
from manyfront.problems.fronts.front import Front
from manyfront.problems.fronts.sampling import WHOLE, by_length, onto, quantiles, segments, wave

_PIECES = {
    "ZDT3": [  # where the second objective is less than at every lesser first
        (0.0, 0.0830015349),
        (0.1822287281, 0.2577623633),
        (0.4093136749, 0.4538821040),
        (0.6183967945, 0.6525117038),
        (0.8233317984, 0.8518328654),
    ],
    "ZDT6": [(0.28077531881536977, 1.0)],  # the first objective is least at tan(6 pi x) = 9 pi
}


def zdt_front(name: str, definition: Definition) -> Front:
    pieces = _PIECES.get(name, WHOLE)
    roots = np.sqrt(pieces).tolist()  # over which no curve has a vertical tangent

    def at(first: Floats) -> Floats:
        second = 1 - (first * first if name in ("ZDT2", "ZDT6") else np.sqrt(first))
        ripple = first * wave(5 * first - 0.25) if name == "ZDT3" else 0
        return np.column_stack([first, second - ripple])

    def curve(root: Floats) -> Floats:
        return at(root * root)

    ends = at(np.array([pieces[0][0], pieces[-1][1]]))
    ideal, nadir = ends.min(axis=0), ends.max(axis=0)

    def slant(root: Floats) -> Floats:
        u, v = ((curve(root) - ideal) / (nadir - ideal)).T
        return u / (u + v)

    def sample(points: int, sampling: str) -> Floats:
        shares = np.linspace(0, 1, points)
        if sampling == "area":
            return by_length(curve, points, roots)
        if sampling == "grid":
            return at(onto(pieces, shares))
        starts, stops = segments(roots)
        return curve(quantiles(starts, stops, slant(stops) - slant(starts), shares))

    return Front(ideal, nadir, sample)
