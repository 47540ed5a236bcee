"""Solutions with their objectives, as algorithms hand them on."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from manyfront.arrays import Floats


@dataclass(slots=True, eq=False)
class Population:
    """Solutions `X` and their objectives `F`, a row each. Add two, or index one like an array."""

    X: Floats
    F: Floats

    def __len__(self) -> int:
        return len(self.F)

    def __add__(self, other: "Population") -> "Population":
        return Population(np.concatenate((self.X, other.X)), np.concatenate((self.F, other.F)))

    def __getitem__(self, rows: Any) -> "Population":
        if not (isinstance(rows, np.ndarray) and rows.dtype == np.int64):
            rows = np.atleast_1d(np.arange(len(self))[rows])
        return Population(self.X.take(rows, axis=0), self.F.take(rows, axis=0))
