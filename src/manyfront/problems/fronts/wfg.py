"""The true fronts of the WFG problems: 2j h_j for a shape h, and -(1 + 2j h_j) for Minus-WFG."""

import numpy as np

from manyfront.arrays import Floats
from manyfront.problems.definition import Definition
from manyfront.problems.fronts.front import Front, unit_front
from manyfront.problems.fronts.sampling import (
    WHOLE,
    about,
    directions,
    grid,
    onto,
    quarter_circle,
    segments,
    wave,
)
from manyfront.problems.fronts.shapes import line, plane, sphere
from manyfront.problems.fronts.surface import Surface
from manyfront.problems.wfg import number_of

# Where WFG2's last objective is less than at every lesser x_1.
_WFG2_PIECES = [
    (0.0, 0.0415885354),
    (0.1296924673, 0.2095949656),
    (0.3549347146, 0.4049933325),
    (0.5640500912, 0.6033554792),
    (0.7690984707, 0.8025237409),
    (0.9724372739, 1.0),
]
# Where it is greater than at every greater x_1.
_MINUS_WFG2_PIECES = [(0.9, 1.0)]


def wfg_front(name: str, definition: Definition) -> Front:
    M, number, minus = len(definition.factors), number_of(name), name.startswith("Minus-")
    if number == 1:
        shape = _convex_front(Surface(M, _mixed, _convex, WHOLE))
    elif number == 2:
        pieces = _MINUS_WFG2_PIECES if minus else _WFG2_PIECES
        shape = _convex_front(Surface(M, _disconnected, _convex, pieces))
    elif number == 3:
        shape = plane(M) if minus else _segment(M)
    else:
        shape = sphere(M)
    scales = np.arange(2, 2 * M + 1, 2, dtype=float)
    return shape.scaled(-scales, offset=-1.0) if minus else shape.scaled(scales)


def _convex(x: Floats) -> tuple[Floats, Floats]:
    sines, cosines = quarter_circle(x)
    return 1 - cosines, 1 - sines


def _mixed(x: Floats) -> tuple[Floats, Floats]:
    return _convex(x)[0], np.maximum(1 - x + wave(5 * x - 0.25) / (10 * np.pi), 0)


def _disconnected(x: Floats) -> tuple[Floats, Floats]:
    return _convex(x)[0], 1 - x * (1 + wave(5 * x)) / 2


def _convex_front(surface: Surface) -> Front:
    M = surface.objectives

    def on_rays(points: int) -> Floats:
        return _project(surface, directions(M, points))

    def on_grid(points: int) -> Floats:
        parameters = grid(M - 1, points, centred=True)
        parameters[:, 0] = onto(surface.pieces, parameters[:, 0])
        return surface.at(parameters)

    def sample(points: int, sampling: str) -> Floats:
        if sampling == "area":
            return surface.by_area(points)
        return on_grid(points) if sampling == "grid" else about(points, on_rays)

    ideal = np.zeros(M)
    if M == 2 and (start := surface.pieces[0][0]) > 0:
        ideal[0] = _convex(np.array([start]))[0][0]
    return Front(ideal, np.ones(M), sample)


def _project(surface: Surface, weights: Floats) -> Floats:
    """Where rays meet the surface. Those that pass between its pieces are left out."""
    # The first M - 1 weights, over `size`, lie on the convex shape of M - 1 objectives. Each step
    # solves (1 - a / size)^2 + (1 - b / size)^2 = 1, for the size a so far and the next weight b.
    size = weights[:, 0]
    for weight in weights[:, 1:-1].T:
        size = size + weight + np.sqrt(2 * size * weight)
    slant = size / (size + weights[:, -1])  # which u / (u + v) of the first parameter must equal
    starts, stops = segments(surface.pieces)
    low, high = (u / (u + v) for u, v in map(surface.first, (starts, stops)))
    i = np.searchsorted(high[:-1], slant)
    x = starts[i] + (stops[i] - starts[i]) * (slant - low[i]) / (high[i] - low[i])
    u, v = surface.first(x)
    section = weights[:, :-1] / np.where(size > 0, size, 1)[:, None]
    return np.column_stack([section * u[:, None], v])[slant >= low[i]]


def _segment(M: int) -> Front:
    """WFG3's line of least distance, in the box of the whole shape.

    From three objectives the true front has more than this line. The line's own box would be no
    measure of it: its first side is 2^(M - 2) times too short.
    """

    def sample(points: int, sampling: str) -> Floats:
        if sampling == "simplex":
            return directions(M, points)
        parameters = np.full((points, M - 1), 0.5)
        parameters[:, 0] = np.linspace(0, 1, points)
        return Surface(M, line, line).at(parameters)

    return unit_front(M, sample)
