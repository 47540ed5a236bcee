"""How the 1by1EA family measures convergence and crowding. Lower is better throughout.

Sum  the sum of the objectives                                   eq. (3) of the 1by1EA paper
CdI  the Chebyshev distance to the ideal point                   eq. (4)
EdI  the Euclidean distance to the ideal point                   eq. (5)
EdN  the reciprocal of the Euclidean distance to the nadir point eq. (6)
CdN  min_m (f_m - nadir_m)                                       eq. (5) of the 1by1EA-II paper
"""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Floats
from manyfront.errors import match_name
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.lanes import (
    WIDTH,
    count_bits,
    load,
    maximum,
    minimum,
    repeat,
    root,
    store,
    total,
)
from manyfront.kernels.pairwise import argmax, as_columns, blank, squared_distances

Convergence = Literal["Sum", "CdI", "EdI", "EdN"]
Distribution = Literal["cosine", "Euclidean"]

INDICATORS = ("Sum", "CdI", "EdI", "EdN", "CdN")
SUM, CDI, EDI, EDN, CDN = range(5)


def convergence_indicator(name: str, F: ArrayLike, ideal: ArrayLike, nadir: ArrayLike) -> Floats:
    """c(x) for an array of any shape whose last axis holds the objectives, such as a grid."""
    kind = INDICATORS.index(match_name(name, INDICATORS, "convergence indicator"))
    points = np.asarray(F, dtype=float)
    *shape, M = points.shape
    rows = points.reshape(-1, M).copy()
    low, high = (np.full(M, point, dtype=float) for point in (ideal, nadir))
    return indicator_rows(kind, rows, low, high, False)[0, : len(rows)].reshape(shape)


@kernel
def indicator_rows(kind: int, F: Floats, ideal: Floats, nadir: Floats, corners: bool) -> Floats:
    """Padded rows of values: with `corners`, each c_m of eq. (11); and last, c itself."""
    columns = as_columns(F)
    rows = blank(len(columns) + 1 if corners else 1, len(F))
    for m in range(len(rows)):
        _aggregate(kind, columns, ideal, nadir, m if m < len(rows) - 1 else -1, rows[m])
    return rows


@inner
def _aggregate(
    kind: int, columns: Floats, ideal: Floats, nadir: Floats, left_out: int, out: Floats
) -> None:
    for start in range(0, len(out), WIDTH):
        value = repeat(np.inf if kind == CDN else 0.0)
        for m in range(len(columns)):
            if m == left_out:
                continue
            f = load(columns[m], start)
            gap = f - (nadir[m] if kind in (EDN, CDN) else ideal[m])
            if kind == SUM:
                value += f
            elif kind == CDI:
                value = maximum(value, maximum(gap, 0.0 - gap))
            elif kind == CDN:
                value = minimum(value, gap)
            else:
                value += gap * gap
        if kind in (EDI, EDN):
            value = root(value)
        store(out, start, 1.0 / value if kind == EDN else value)


@kernel
def densities(points: Floats, neighbours: int, cosine: bool) -> Floats:
    """Eq. (15), over each point's nearest `neighbours` others.

    With `cosine` the points have length 1, so that 1 - cos is half their squared distance.
    """
    density = np.empty(len(points))
    _fill_densities(points, as_columns(points), neighbours, cosine, blank(1, len(points)), density)
    return density


@inner
def _fill_densities(
    points: Floats, columns: Floats, neighbours: int, cosine: bool, room: Floats, density: Floats
) -> None:
    row, reach = room[0], 0.0
    for i in range(len(points)):
        squared_distances(columns, points[i], row)
        row[i] = np.nan
        if not cosine:
            for start in range(0, len(row), WIDTH):
                store(row, start, root(load(row, start)))
        reach = _cut_after(row, neighbours, reach)
        shortfall = repeat(0.0)  # each of the nearest lies at `reach`, less its shortfall
        for start in range(0, len(row), WIDTH):
            shortfall += maximum(reach - load(row, start), 0.0)
        distance = neighbours * reach - total(shortfall)
        density[i] = 1 / (1 + (0.5 * distance if cosine else distance))


@inner
def _cut_after(row: Floats, count: int, guess: float) -> float:
    """A value that parts the `count` least distances in a row from the rest, by bisection.

    Counting takes whole lanes at a time, which sorting cannot. Where a tie spans the cut, the
    bisection closes in on the tied value.
    """
    low, high, cut = 0.0, np.inf, guess
    for _ in range(64):
        inside = 0
        for start in range(0, len(row), WIDTH):
            inside += count_bits(load(row, start) <= cut)
        if inside == count:
            break
        if inside > count:
            high = cut
        else:
            low = cut
            if high == np.inf:
                high = row[argmax(row)]
        cut = 0.5 * (low + high)
        if not low < cut < high:
            break
    return cut
