"""Scalarising functions, which judge objectives f by one weight vector. Lower is better.

With y = f - ideal:

PBI          d1 + theta d2, the distances along and from the weight's line (a unit vector)
TCHEBYCHEFF  max_m w_m y_m, which is least along 1/w

Each comes in two forms that round alike: for one weight, and for the columns of many.
"""

import math

import numpy as np

from manyfront.arrays import Floats
from manyfront.kernels.compilation import inner
from manyfront.kernels.lanes import WIDTH, load, maximum, repeat, root, store


@inner
def pbi(f: Floats, ideal: Floats, unit: Floats, theta: float) -> float:
    along = across = 0.0
    for m in range(len(f)):
        along += unit[m] * (f[m] - ideal[m])
    for m in range(len(f)):
        gap = f[m] - ideal[m] - along * unit[m]
        across += gap * gap
    return along + theta * math.sqrt(across)


@inner
def pbi_by_columns(f: Floats, ideal: Floats, units: Floats, theta: float, out: Floats) -> None:
    for start in range(0, units.shape[1], WIDTH):
        along = across = repeat(0.0)
        for m in range(len(f)):
            along += load(units[m], start) * (f[m] - ideal[m])
        for m in range(len(f)):
            gap = f[m] - ideal[m] - along * load(units[m], start)
            across += gap * gap
        store(out, start, along + theta * root(across))


@inner
def tchebycheff(f: Floats, ideal: Floats, weight: Floats) -> float:
    value = -np.inf
    for m in range(len(f)):
        value = max(value, weight[m] * (f[m] - ideal[m]))
    return value


@inner
def tchebycheff_by_columns(f: Floats, ideal: Floats, weights: Floats, out: Floats) -> None:
    for start in range(0, weights.shape[1], WIDTH):
        value = repeat(-np.inf)
        for m in range(len(f)):
            value = maximum(value, load(weights[m], start) * (f[m] - ideal[m]))
        store(out, start, value)
