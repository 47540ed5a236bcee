"""Hypervolume: the volume that a set dominates, up to a reference point. More is better.

Each point dominates a box with one corner at the reference point. The estimates move that corner
to the origin, and scale the boxes so that together they just fit in the unit cube.
"""

import math
from itertools import count, islice

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Floats
from manyfront.errors import InputError
from manyfront.indicators.checks import finite_array, point_set
from manyfront.kernels.chance import Stream, new_stream, uniform
from manyfront.kernels.compilation import inner
from manyfront.kernels.lanes import WIDTH, count_bits, load, minimum
from manyfront.kernels.pairwise import as_columns
from manyfront.limits import check_count

SAMPLES = 65_536
# By the number of objectives. At each of these the exact value takes about half a second.
MOST_POINTS_FOR_EXACT = {4: 30_000, 5: 5_000, 6: 600}
_TRIAL_SAMPLES = 1024
_LEAST_SHARE_FOR_CUBE = 0.3


def hv_is_exact(objectives: int, points: int = 0) -> bool:
    """Whether `hv` is exact with that many objectives and non-dominated points, or an estimate."""
    return objectives <= 3 or points <= MOST_POINTS_FOR_EXACT.get(objectives, -1)


def hv_is_exact_for(F: ArrayLike, point: ArrayLike) -> bool:
    """Whether `hv(F, point)` is exact, or an estimate.

    >>> hv_is_exact_for(np.eye(6), 1.1), hv_is_exact_for(np.eye(7), 1.1)
    (True, False)
    """
    points, corner = _contributing(F, point)
    return len(points) == 0 or hv_is_exact(len(corner), len(_thinned(points)))


def hv(F: ArrayLike, point: ArrayLike, *, samples: int | None = None) -> float:
    """The volume that F dominates and that dominates `point`.

    It is exact up to six objectives, unless the set is very large: see `hv_is_exact_for`. Otherwise
    it is an estimate, the same on every call, and good to about 1% with the default of 65,536
    `samples`.

    >>> round(hv([(0, 1), (0.5, 0.5), (1, 0)], point=(1.1, 1.1)), 4)
    0.46
    """
    samples = SAMPLES if samples is None else check_count("samples", samples)
    points, corner = _contributing(F, point)
    if len(points) == 0:
        return 0.0
    points = _thinned(points)
    if hv_is_exact(len(corner), len(points)):
        import moocore  # here, since it is slow to import and a run has no need of it

        return float(moocore.hypervolume(points, corner))
    boxes, cube = _unit_boxes(points, corner)
    return cube * _estimate(boxes, samples)


def monte_carlo_hv(F: ArrayLike, point: ArrayLike, samples: int = 10_000) -> float:
    """The plain estimate: how many random points between F's ideal and `point` F dominates.

    The seed is fixed. It resolves nothing finer than 1 / samples of that box.
    """
    samples = check_count("samples", samples)
    points, corner = _contributing(F, point)
    if len(points) == 0:
        return 0.0
    boxes, cube = _unit_boxes(points, corner)
    hits = _random_hits(as_columns(boxes), new_stream(0), np.empty(len(corner)), samples)
    return cube * (hits / samples)


def _contributing(F: ArrayLike, point: ArrayLike) -> tuple[Floats, Floats]:
    """The points that are better than the reference point in every objective, and that point."""
    points, corner = point_set(F, may_be_empty=True), finite_array(point, "The reference point")
    if len(points) == 0:
        return points, corner
    if corner.shape not in ((), points.shape[1:]):
        raise InputError(
            f"F has {points.shape[1]} objectives, but the reference point has shape {corner.shape}."
        )
    return points[(points < corner).all(axis=1)], np.full(points.shape[1], corner)


def _thinned(points: Floats) -> Floats:
    """Without dominated points and repeats, unless the set is small enough as it is."""
    if hv_is_exact(points.shape[1], len(points)):
        return points
    import moocore

    return np.unique(moocore.filter_dominated(points), axis=0)


def _unit_boxes(points: Floats, corner: Floats) -> tuple[Floats, float]:
    """The far corner of each point's box in the unit cube, and the cube's real volume."""
    sides = corner - points.min(axis=0)
    return (corner - points) / sides, math.prod(sides.tolist())


def _estimate(boxes: Floats, samples: int) -> float:
    """The volume of the boxes' union, from evenly spread samples.

    Where the union fills much of the cube, the cube is sampled. Otherwise few samples would hit,
    so the boxes themselves are, and a sample that lies in c boxes counts 1 / c.
    """
    columns, strides = as_columns(boxes), _strides(boxes.shape[1])

    def share_of_cube(samples: int) -> float:
        return _even_hits(columns, strides, np.full_like(strides, 0.5), samples) / samples

    if share_of_cube(_TRIAL_SAMPLES) >= _LEAST_SHARE_FOR_CUBE:
        return share_of_cube(samples)
    reach = np.cumsum(boxes.prod(axis=1))
    hits = _weighted_hits(boxes, columns, reach, strides, np.full((2, len(strides)), 0.5), samples)
    return float(reach[-1] * hits / samples)


def _strides(dimensions: int) -> Floats:
    """Multiples of the square roots of primes, modulo 1, fill the cube evenly."""
    primes = (n for n in count(2) if all(n % d for d in range(2, math.isqrt(n) + 1)))
    return np.sqrt(list(islice(primes, dimensions))) % 1


@inner
def _random_hits(columns: Floats, stream: Stream, sample: Floats, samples: int) -> int:
    hits = 0
    for _ in range(samples):
        for m in range(len(sample)):
            sample[m] = uniform(stream)
        hits += _is_covered(columns, sample)
    return hits


@inner
def _even_hits(columns: Floats, strides: Floats, sample: Floats, samples: int) -> int:
    hits = 0
    for _ in range(samples):
        _advance(sample, strides)
        hits += _is_covered(columns, sample)
    return hits


@inner
def _weighted_hits(
    boxes: Floats, columns: Floats, reach: Floats, strides: Floats, room: Floats, samples: int
) -> float:
    """Each box gets samples in proportion to its volume, whose running sum is `reach`."""
    shares, sample = room[0], room[1]
    hits, box = 0.0, 0
    for drawn in range(samples):
        while reach[box] < (drawn + 0.5) / samples * reach[-1]:
            box += 1
        _advance(shares, strides)
        for m in range(len(sample)):
            sample[m] = shares[m] * boxes[box, m]
        covering = 0
        for start in range(0, columns.shape[1], WIDTH):
            covering += count_bits(_covering(columns, start, sample))
        hits += 1 / covering
    return hits


@inner
def _advance(sample: Floats, strides: Floats) -> None:
    for m in range(len(sample)):
        moved = sample[m] + strides[m]
        sample[m] = moved - np.floor(moved)


@inner
def _is_covered(columns: Floats, sample: Floats) -> bool:
    start = 0
    while start < columns.shape[1] and not _covering(columns, start, sample):
        start += WIDTH
    return start < columns.shape[1]


@inner
def _covering(columns: Floats, start: int, sample: Floats) -> int:
    """A bit for each of the WIDTH boxes from `start` that holds the sample."""
    margin = load(columns[0], start) - sample[0]
    for m in range(1, len(sample)):
        margin = minimum(load(columns[m], start) - sample[m], margin)
    return margin >= 0.0
