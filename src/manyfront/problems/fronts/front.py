"""A true front: its box, and a way to sample it."""

from collections.abc import Callable
from typing import Literal, NamedTuple, get_args

import numpy as np

from manyfront.arrays import Floats

Sampling = Literal["lattice", "area", "grid", "simplex", "scattered"]
SAMPLINGS = get_args(Sampling)


class Front(NamedTuple):
    ideal: Floats
    nadir: Floats
    sample: Callable[[int, str], Floats]  # (points, sampling) -> (about that many, objectives)

    def scaled(self, factors: Floats | float, offset: float = 0.0) -> "Front":
        """The front of offset + factors * f."""
        ends = offset + factors * self.ideal, offset + factors * self.nadir
        return Front(
            np.minimum(*ends),
            np.maximum(*ends),
            lambda points, sampling: offset + factors * self.sample(points, sampling),
        )


def unit_front(objectives: int, sample: Callable[[int, str], Floats]) -> Front:
    """A front on which every objective runs from 0 to 1."""
    return Front(np.zeros(objectives), np.ones(objectives), sample)
