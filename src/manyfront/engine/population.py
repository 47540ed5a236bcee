"""Solutions with their objectives and constraints, as algorithms hand them on."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from manyfront.arrays import Flags, Floats


@dataclass(slots=True, eq=False)
class Population:
    """Solutions `X` and their objectives `F`, a row each. Add two, or index one like an array.

    `F` is always minimised. Where a problem has constraints or may fail, the run also fills in `G`
    and `failed`; a failed row has objectives a little worse than any seen so far.

    >>> X, F, G = np.zeros((2, 1)), np.eye(2), np.array([[-1.0, 0.0], [0.5, 2.0]])
    >>> Population(X, F, G).violation.tolist()
    [0.0, 2.5]
    """

    X: Floats
    F: Floats
    G: Floats | None = None
    failed: Flags | None = None

    @property
    def violation(self) -> Floats:
        """Each row's sum of positive g: 0 if it is feasible, and infinite if it failed."""
        total = np.zeros(len(self))
        if self.G is not None:
            for excess in np.maximum(self.G, 0.0).T:  # in the order of the compiled sum
                total += excess
        if self.failed is not None:
            total[self.failed] = np.inf
        return total

    @property
    def feasible(self) -> Flags:
        """Whether each row meets every constraint, and did not fail."""
        return self.violation == 0

    def feasible_only(self) -> "Population":
        """The feasible rows, which may be none."""
        return self if self.G is None else self[self.feasible]

    def __len__(self) -> int:
        return len(self.F)

    def __add__(self, other: "Population") -> "Population":
        both = Population(np.concatenate((self.X, other.X)), np.concatenate((self.F, other.F)))
        if self.G is not None and other.G is not None:
            both.G = np.concatenate((self.G, other.G))
            both.failed = np.isinf(np.concatenate((self.violation, other.violation)))
        return both

    def __getitem__(self, rows: Any) -> "Population":
        if not (isinstance(rows, np.ndarray) and rows.dtype == np.int64):
            rows = np.atleast_1d(np.arange(len(self))[rows])
        some = Population(self.X.take(rows, axis=0), self.F.take(rows, axis=0))
        if self.G is not None:
            some.G = self.G.take(rows, axis=0)
            some.failed = None if self.failed is None else self.failed.take(rows)
        return some
