"""Ways to spread points, which give the same points on every call and processor."""

import math
from collections.abc import Callable, Sequence

import numpy as np

from manyfront.arrays import Floats
from manyfront.kernels.compilation import inner
from manyfront.kernels.elementary import cos_turns, quarter_turn
from manyfront.kernels.weights import layered_lattice

Pieces = Sequence[tuple[float, float]]  # intervals of a parameter, in order
WHOLE: Pieces = [(0.0, 1.0)]
Random = np.random.RandomState  # whose stream, unlike a Generator's, NumPy never changes
STEPS = 20_000  # in the table of a curve


def quarter_circle(x: Floats) -> tuple[Floats, Floats]:
    """sin(pi x / 2) and cos(pi x / 2), for x from 0 to 1. NumPy's own differ by processor."""
    sines, cosines = np.empty((2, len(x)))
    _fill_quarter_circle(np.ascontiguousarray(x), sines, cosines)
    return sines, np.where(x == 1, 0, cosines)


def wave(turns: Floats) -> Floats:
    """cos(2 pi turns)"""
    cosines = turns.flatten()
    _fill_wave(cosines)
    return cosines.reshape(turns.shape)


@inner
def _fill_quarter_circle(x: Floats, sines: Floats, cosines: Floats) -> None:
    for i in range(len(x)):
        sines[i], cosines[i] = quarter_turn(x[i])


@inner
def _fill_wave(turns: Floats) -> None:
    for i in range(len(turns)):
        turns[i] = cos_turns(turns[i])


def directions(objectives: int, points: int) -> Floats:
    """The finest layered lattice of at most that many points.

    With very many objectives that can be under half of them, and it then gets more layers.
    """
    weights = layered_lattice(objectives, points)
    if 2 * len(weights) >= points:
        return weights
    outer = weights[weights.min(axis=1) == 0]
    layers = points // len(outer)
    shares = np.arange(layers, 0, -1) / layers
    return np.vstack([share * outer + (1 - share) / objectives for share in shares])


def scattered(objectives: int, points: int) -> Floats:
    """Points uniform on the simplex: the gaps that M - 1 uniform cuts leave in [0, 1]."""
    cuts = np.sort(Random(0).random_sample((points, objectives - 1)), axis=1)
    return np.diff(cuts, axis=1, prepend=0.0, append=1.0)


def grid(dimensions: int, points: int, centred: bool = False) -> Floats:
    """The coarsest grid on the unit cube with at least that many nodes.

    Where it has over a quarter more, `points` of its nodes are taken at golden-ratio strides.
    The nodes reach the cube's faces, unless they are `centred` in their cells.
    """
    levels = max(2, int(points ** (1 / dimensions)) - 1)
    while (size := levels**dimensions) < points:
        levels += 1
    if 4 * size <= 5 * points:
        nodes = np.arange(size)
    else:
        stride = (math.isqrt(5 * size * size) - size) // 2
        while math.gcd(stride, size) != 1:
            stride += 1
        nodes = np.arange(points).astype(object) * stride % size  # which can pass 64 bits
    digits = np.array([nodes // levels**axis % levels for axis in range(dimensions)], float).T
    return (digits + 0.5) / levels if centred else digits / (levels - 1)


def onto(pieces: Pieces, shares: Floats) -> Floats:
    """Spread [0, 1] evenly over the pieces."""
    starts, stops = np.array(pieces).T
    reach = np.cumsum(stops - starts)
    along = shares * reach[-1]
    piece = np.searchsorted(reach, along)
    return np.maximum(stops[piece] - (reach[piece] - along), starts[piece])


def segments(pieces: Pieces) -> tuple[Floats, Floats]:
    """The starts and stops of short steps that cover the pieces."""
    nodes = [np.linspace(*piece, STEPS // len(pieces) + 1) for piece in pieces]
    return np.concatenate([x[:-1] for x in nodes]), np.concatenate([x[1:] for x in nodes])


def quantiles(starts: Floats, stops: Floats, masses: Floats, shares: Floats) -> Floats:
    """The parameters below which those shares of the segments' whole mass lie."""
    reach = np.cumsum(masses)
    along = shares * reach[-1]
    i = np.maximum(np.searchsorted(reach, along), np.argmax(masses > 0))
    back = (reach[i] - along) / masses[i] * (stops[i] - starts[i])
    return np.maximum(stops[i] - back, starts[i])


def by_length(curve: Callable[[Floats], Floats], points: int, pieces: Pieces = WHOLE) -> Floats:
    """Points at equal steps along a curve, as measured with the curve scaled to the unit box."""
    starts, stops = segments(pieces)
    before, after = curve(starts), curve(stops)
    extent = np.maximum(before, after).max(axis=0) - np.minimum(before, after).min(axis=0)
    lengths = norms((after - before) / extent)
    return curve(quantiles(starts, stops, lengths, np.linspace(0, 1, points)))


def by_rejection(propose: Callable[[Random, int], tuple[Floats, Floats]], points: int) -> Floats:
    """Keep each row of `propose(random, count)` with the chance that it gives for that row."""
    random, kept = Random(0), list[Floats]()
    while sum(map(len, kept)) < points:
        rows, chances = propose(random, max(points, 1000))
        kept.append(rows[random.random_sample(len(rows)) < chances])
    return np.vstack(kept)[:points]


def about(points: int, sample: Callable[[int], Floats]) -> Floats:
    """About that many points from a sampler that loses some, by asking it for more."""
    asked = points
    found = sample(asked)
    while len(found) < 0.75 * points:
        asked = math.ceil(asked * min(2.0, points / max(0.5, len(found))))
        found = sample(asked)
    if len(found) > 1.25 * points:
        return found[np.arange(points) * len(found) // points]
    return found


def norms(rows: Floats) -> Floats:
    return np.sqrt((rows * rows).sum(axis=1))
