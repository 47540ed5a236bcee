"""The fronts of Pareto-Box, MaF8 and MaF9: a polygon's points, as distances to its own parts."""

from collections.abc import Callable

import numpy as np

from manyfront.arrays import Flags, Floats
from manyfront.problems.definition import Definition
from manyfront.problems.fronts.front import Front
from manyfront.problems.fronts.sampling import Random, about, by_rejection, grid, wave
from manyfront.problems.pareto_box import VERTICES


def pareto_box_front(name: str, definition: Definition) -> Front:
    return _Polygon(np.array(VERTICES, dtype=float)).front_of_vertices()


def polygon_front(name: str, definition: Definition) -> Front:
    M = len(definition.factors)
    turns = np.arange(1, M + 1) / M
    polygon = _Polygon(np.column_stack([wave(turns - 0.25), wave(turns)]))
    return polygon.front_of_vertices() if name == "MaF8" else polygon.front_of_lines()


class _Polygon:
    """A convex one, whose vertices run clockwise."""

    def __init__(self, vertices: Floats) -> None:
        self.vertices, self.edges = vertices, np.roll(vertices, -1, axis=0) - vertices
        self.corner, self.sides = vertices.min(axis=0), np.ptp(vertices, axis=0)

    def front_of_vertices(self) -> Front:
        nadir = self._to_vertices(self.vertices).max(axis=0)

        def stretch(X: Floats) -> Floats:
            a, b = (offsets / self._to_vertices(X) / nadir for offsets in self._offsets(X))
            aa, bb, ab = ((u * v).sum(axis=1) for u, v in ((a, a), (b, b), (a, b)))
            most = np.square(1 / nadir).sum() / 2  # since each distance has a gradient of length 1
            return np.sqrt(np.maximum(aa * bb - ab * ab, 0)) / most

        return self._front(self._to_vertices, stretch)

    def front_of_lines(self) -> Front:
        return self._front(self._to_lines, lambda X: np.ones(len(X)))

    def _front(
        self, distances: Callable[[Floats], Floats], stretch: Callable[[Floats], Floats]
    ) -> Front:
        """`stretch`, at most 1, is in proportion to the front's area over the polygon's."""

        def on_grid(points: int) -> Floats:
            X = self.corner + self.sides * grid(2, points, centred=True)
            inside = self._inside(X)
            return X[inside] if inside.any() else on_grid(2 * points)

        def propose(random: Random, count: int) -> tuple[Floats, Floats]:
            X = self.corner + self.sides * random.random_sample((count, 2))
            return X, np.where(self._inside(X), stretch(X), 0)

        def sample(points: int, sampling: str) -> Floats:
            by_area = sampling == "area"
            return distances(by_rejection(propose, points) if by_area else about(points, on_grid))

        return Front(np.zeros(len(self.vertices)), distances(self.vertices).max(axis=0), sample)

    def _offsets(self, X: Floats) -> tuple[Floats, Floats]:
        """From each vertex to each point, across and up."""
        return X[:, :1] - self.vertices[:, 0], X[:, 1:] - self.vertices[:, 1]

    def _to_vertices(self, X: Floats) -> Floats:
        across, up = self._offsets(X)
        return np.sqrt(across * across + up * up)

    def _to_lines(self, X: Floats) -> Floats:
        """How far each point is to the right of each edge."""
        (across, up), (run, rise) = self._offsets(X), self.edges.T
        return (rise * across - run * up) / np.sqrt(run * run + rise * rise)

    def _inside(self, X: Floats) -> Flags:
        return self._to_lines(X).min(axis=1) >= 0
