"""The true fronts of the C-DTLZ problems."""

import numpy as np

from manyfront.arrays import Flags, Floats
from manyfront.problems.definition import Definition
from manyfront.problems.fronts.dtlz import dtlz_front
from manyfront.problems.fronts.front import Front, unit_front
from manyfront.problems.fronts.rays import on_part_of_sphere
from manyfront.problems.fronts.sampling import (
    Random,
    by_rejection,
    directions,
    norms,
    quantiles,
    segments,
    wave,
)
from manyfront.problems.fronts.shapes import plane


def constrained_front(name: str, definition: Definition) -> Front:
    M = len(definition.factors)
    if name == "C2-DTLZ2":
        return _caps(M, definition.options["radius"])
    if name == "C3-DTLZ1":
        return _facets(M)
    return _ellipsoids(M) if name == "C3-DTLZ4" else dtlz_front(name, definition)


def _caps(M: int, radius: float) -> Front:
    """The unit sphere within `radius` of an axis's end, or of its middle."""
    centres = np.vstack([np.eye(M), np.full(M, 1 / np.sqrt(M))])
    rim = 1 - radius * radius / 2  # the cosine of a cap's angle

    def caps_over(F: Floats) -> Floats:
        return (rim <= F).sum(axis=1) + (F.sum(axis=1) / np.sqrt(M) >= rim)

    def holds(F: Floats) -> Flags:
        return caps_over(F) > 0

    def propose(random: Random, count: int) -> tuple[Floats, Floats]:
        # A cap around an axis is folded into the one of its 2^(M - 1) orthants that counts.
        reach = np.cumsum(np.append(np.full(M, np.ldexp(1.0, 1 - M)), 1))
        cap = np.searchsorted(reach, reach[-1] * random.random_sample(count))
        centre, away = centres[cap], _on_whole_sphere(random, count, M)
        away -= centre * (away * centre).sum(axis=1, keepdims=True)
        away = np.where(cap[:, None] < M, abs(away), away) / norms(away)[:, None]
        sines = _sines_in_cap(M, np.sqrt(1 - rim * rim), random.random_sample(count))[:, None]
        F = np.sqrt(1 - sines * sines) * centre + sines * away
        return F, (F >= 0).all(axis=1) / np.maximum(caps_over(F), 1)

    def by_area(points: int) -> Floats:
        return by_rejection(propose, points)

    def sample(points: int, sampling: str) -> Floats:
        if sampling == "area":
            return by_area(points)
        return on_part_of_sphere(M, points, holds, by_area)

    return unit_front(M, sample)


def _sines_in_cap(M: int, widest: float, shares: Floats) -> Floats:
    """Quantiles of the sine s of the angle to the centre. Its density is s^(M - 2) / cosine."""
    starts, stops = segments([(0.0, widest)])
    sines = (starts + stops) / 2
    masses = 1 / np.sqrt(1 - sines * sines)
    for _ in range(M - 2):
        masses *= sines / widest
    return quantiles(starts, stops, masses, shares)


def _facets(M: int) -> Front:
    """The sum of the objectives and the least of them make 1: M facets of one shape."""

    def sample(points: int, sampling: str) -> Floats:
        if sampling == "area":  # by a map that is affine on each facet
            weights = plane(M).sample(points, "area")
            return weights - weights.min(axis=1, keepdims=True) / (M + 1)
        weights = directions(M, points)
        return weights / (1 + weights.min(axis=1, keepdims=True))

    return unit_front(M, sample)


def _ellipsoids(M: int) -> Front:
    """The sphere, stretched to twice its length along whichever objective is then greatest."""

    def propose(random: Random, count: int) -> tuple[Floats, Floats]:
        F = abs(_on_whole_sphere(random, count, M))
        stretched = np.arange(count), random.randint(M, size=count)
        F[stretched] *= 2
        areas = np.sqrt(1 - 3 / 16 * np.square(F[stretched]))
        return F, np.where(F[stretched] == F.max(axis=1), areas, 0)

    def sample(points: int, sampling: str) -> Floats:
        if sampling == "area":
            return by_rejection(propose, points)
        weights = directions(M, points)
        squares = weights * weights
        return weights / np.sqrt(squares.sum(axis=1) - 0.75 * squares.max(axis=1))[:, None]

    return Front(np.zeros(M), np.full(M, 2.0), sample)


def _on_whole_sphere(random: Random, count: int, M: int) -> Floats:
    """Uniform points, without logarithms: pairs of coordinates share the squared length evenly."""
    pairs = (M + 1) // 2
    cuts = np.sort(random.random_sample((count, pairs - 1)), axis=1)
    radii, turns = np.sqrt(np.diff(cuts, prepend=0, append=1)), random.random_sample((count, pairs))
    points = np.hstack([radii * wave(turns), radii * wave(turns - 0.25)])[:, :M]
    return points / norms(points)[:, None]
