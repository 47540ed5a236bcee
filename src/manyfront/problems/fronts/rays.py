"""A lattice for a front that is only a small part of the sphere, so that most rays miss it."""

from collections.abc import Callable

from manyfront.arrays import Flags, Floats
from manyfront.problems.fronts.sampling import about, directions, norms

_MOST_NUMBERS = 5_000_000  # in a lattice that is made only to be sifted


def on_part_of_sphere(
    objectives: int,
    points: int,
    holds: Callable[[Floats], Flags],
    otherwise: Callable[[int], Floats],
) -> Floats:
    """The rays that meet the part, or `otherwise(points)` if too fine a lattice would be needed."""

    def on_rays(asked: int) -> Floats:
        if asked * objectives > _MOST_NUMBERS:
            return otherwise(points)
        weights = directions(objectives, asked)
        on_sphere = weights / norms(weights)[:, None]
        found = on_sphere[holds(on_sphere)]
        return found if len(found) else on_rays(2 * asked)

    return about(points, on_rays)
