"""The plane and the sphere, on which the fronts of several families lie."""

from manyfront.arrays import Floats
from manyfront.problems.fronts.front import Front, unit_front
from manyfront.problems.fronts.sampling import directions, norms, quarter_circle, scattered
from manyfront.problems.fronts.surface import Surface


def line(x: Floats) -> tuple[Floats, Floats]:
    return x, 1 - x


def plane(objectives: int) -> Front:
    """The objectives sum to 1."""

    def sample(points: int, sampling: str) -> Floats:
        if sampling == "area":
            return Surface(objectives, line, line).by_area(points)
        return _rays(objectives, points, sampling)

    return unit_front(objectives, sample)


def sphere(objectives: int) -> Front:
    """The squares of the objectives sum to 1."""

    def sample(points: int, sampling: str) -> Floats:
        if sampling == "area":
            return Surface(objectives, quarter_circle, quarter_circle).by_area(points)
        weights = _rays(objectives, points, sampling)
        return weights / norms(weights)[:, None]

    return unit_front(objectives, sample)


def _rays(objectives: int, points: int, sampling: str) -> Floats:
    return (scattered if sampling == "scattered" else directions)(objectives, points)
