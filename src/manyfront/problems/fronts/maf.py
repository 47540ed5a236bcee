"""The true fronts of IDTLZ1, IDTLZ2 and the MaF problems, but for those of polygons and WFG."""

import numpy as np

from manyfront.arrays import Flags, Floats
from manyfront.kernels.weights import ZERO_WEIGHT
from manyfront.problems.definition import Definition
from manyfront.problems.fronts.dtlz import dtlz_front
from manyfront.problems.fronts.front import Front
from manyfront.problems.fronts.rays import on_part_of_sphere
from manyfront.problems.fronts.sampling import (
    WHOLE,
    Random,
    by_length,
    by_rejection,
    directions,
    norms,
    quantiles,
    quarter_circle,
    segments,
)
from manyfront.problems.fronts.shapes import plane, sphere
from manyfront.problems.fronts.surface import Surface

_AS_IN_DTLZ = {"MaF5": "DTLZ4", "MaF6": "DTLZ5", "MaF7": "DTLZ7"}
_LOW, _HIGH = np.sqrt(2 + np.array([-1, 1]) * np.sqrt(2)) / 2  # the sine and cosine of pi / 8
_MOST_OBJECTIVES_FOR_RAYS = 5  # on MaF2, as its authors have it
_MAF13_LEAST, _MAF13_STEEPEST = 1 / 16, 2.0  # of its fourth objective, on the sphere


def maf_front(name: str, definition: Definition) -> Front:
    M = len(definition.factors)
    if name in _AS_IN_DTLZ:
        return dtlz_front(_AS_IN_DTLZ[name], definition)
    if name == "MaF2":
        return _patch(M)
    if name == "MaF3":
        return _on_squared_weights(dtlz_front("ConvexDTLZ2", definition))
    if name == "MaF13":
        return _lifted_sphere(M)
    if name == "MaF14":
        return plane(M)
    inverted = (plane if name in ("IDTLZ1", "MaF1") else sphere)(M).scaled(-1.0, offset=1.0)
    return inverted.scaled(0.5 if name == "IDTLZ1" else definition.factors)


def _on_squared_weights(convex: Front) -> Front:
    """MaF3's authors square the lattice, which spreads it into the front's long, flat arms."""

    def sample(points: int, sampling: str) -> Floats:
        if sampling == "area":
            return convex.sample(points, sampling)
        weights = directions(len(convex.ideal), points)
        roots, last = weights[:, :-1], np.square(weights[:, -1:])
        total = roots.sum(axis=1, keepdims=True) + last
        return np.hstack([np.square(roots / total), last / total])

    return convex._replace(sample=sample)


def _patch(M: int) -> Front:
    """MaF2: the part of the sphere where every angle is between pi / 8 and 3 pi / 8."""
    factors = np.minimum(np.arange(M, 0, -1), M - 1)  # how many sines and cosines in an objective
    ideal, nadir = (np.cumprod(np.full(M, side))[factors - 1] for side in (_LOW, _HIGH))

    def holds(F: Floats) -> Flags:
        cosines = _cosines(F)
        return ((cosines >= _LOW) & (cosines <= _HIGH)).all(axis=1)

    def squeezed(points: int) -> Floats:
        cosines = _LOW + (_HIGH - _LOW) * _cosines(directions(M, points))
        return Surface(M, _from_cosine, _from_cosine).at(cosines)

    def sample(points: int, sampling: str) -> Floats:
        if sampling == "area":
            return _patch_by_area(nadir - ideal, points)
        if M > _MOST_OBJECTIVES_FOR_RAYS:
            return squeezed(points)
        return on_part_of_sphere(M, points, holds, squeezed)

    return Front(ideal, nadir, sample)


def _cosines(rays: Floats) -> Floats:
    """Of the M - 1 angles that lead to each direction."""
    reach = np.sqrt(np.cumsum(np.square(np.maximum(rays, ZERO_WEIGHT)), axis=1))
    return (reach[:, :-1] / reach[:, 1:])[:, ::-1]


def _from_cosine(cosines: Floats) -> tuple[Floats, Floats]:
    return cosines, np.sqrt(1 - cosines * cosines)


def _middle_of_arc(x: Floats) -> tuple[Floats, Floats]:
    return quarter_circle(x / 2 + 0.25)


def _patch_by_area(spans: Floats, points: int) -> Floats:
    """The sphere's angles are independent. Scaling by the box stretches it by |f * spans|."""
    surface = Surface(len(spans), _middle_of_arc, _middle_of_arc)
    if len(spans) == 2:
        return by_length(lambda x: surface.at(x[:, None]), points)
    starts, stops = segments(WHOLE)
    radii = _middle_of_arc((starts + stops) / 2)[0]

    def propose(random: Random, count: int) -> tuple[Floats, Floats]:
        x, masses = random.random_sample((count, len(spans) - 1)), np.ones(len(radii))
        for i in reversed(range(len(spans) - 1)):
            x[:, i] = quantiles(starts, stops, masses, x[:, i])
            masses = masses * radii
        F = surface.at(x)
        return F, norms(F * spans) / spans.max()

    return by_rejection(propose, points)


def _lifted_sphere(M: int) -> Front:
    """MaF13: the sphere in three objectives, and f_1^2 + f_2^10 + f_3^10 in each of the others."""
    ideal = np.where(np.arange(M) < 3, 0, _MAF13_LEAST)
    lift = (M - 3) / (1 - _MAF13_LEAST) ** 2  # on the square of a slope, in the unit box

    def half_gradient(F: Floats) -> Floats:
        eighth = np.square(np.square(np.square(F[:, 1:])))
        return np.column_stack([F[:, 0], 5 * eighth * F[:, 1:]])

    def propose(random: Random, count: int) -> tuple[Floats, Floats]:
        heights, turns = random.random_sample((2, count))
        rings = np.sqrt(1 - heights * heights)
        F = np.column_stack([heights, *(rings * side for side in quarter_circle(turns))])
        gradient = 2 * half_gradient(F)
        slopes = norms(gradient - F * (gradient * F).sum(axis=1, keepdims=True))
        return F, np.sqrt((1 + lift * slopes * slopes) / (1 + lift * _MAF13_STEEPEST**2))

    def sample(points: int, sampling: str) -> Floats:
        by_area = sampling == "area"
        F = by_rejection(propose, points) if by_area else sphere(3).sample(points, "lattice")
        others = (half_gradient(F) * F / [1, 5, 5]).sum(axis=1)
        return np.column_stack([F, *[others] * (M - 3)])

    return Front(ideal, np.ones(M), sample)
