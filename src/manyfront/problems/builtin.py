"""A problem of the catalogue: a definition, joined to a true front where one is known."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Floats
from manyfront.errors import InputError, match_name
from manyfront.limits import LIMITS, check_count
from manyfront.problems.base import Problem
from manyfront.problems.definition import Definition
from manyfront.problems.fronts.front import SAMPLINGS, Front
from manyfront.problems.objective import Objective, evaluate_constrained_rows, evaluate_rows
from manyfront.problems.pareto_box import VERTICES

FrontMaker = Callable[[str, Definition], Front]


class BuiltIn(Problem):
    """A compiled problem. Its `options` hold every option's value, defaults included."""

    def __init__(self, name: str, definition: Definition, true_front: FrontMaker | None) -> None:
        super().__init__(
            self._evaluate_rows,
            definition.lower,
            definition.upper,
            len(definition.factors),
            vectorized=True,
            name=name,
            constraints=definition.constraints,
            integers=definition.integers,
        )
        self.options = dict(definition.options)
        self._definition, self._true_front = definition, true_front

    @property
    def ideal(self) -> Floats | None:
        """The least value of each objective on the true front, if that is known."""
        return None if self._true_front is None else self._known_front().ideal

    @property
    def nadir(self) -> Floats | None:
        """The greatest value of each objective on the true front, if that is known."""
        return None if self._true_front is None else self._known_front().nadir

    def front(self, points: int = 5000, sampling: str = "lattice") -> Floats:
        """About that many points of the true front, the same on every call.

        "lattice" projects a simplex lattice on the front. "area" is uniform by area, with the
        front scaled to the unit box. "grid" is even in the position parameters of an irregular
        front. "simplex" gives WFG3's whole plane. "scattered" meets a plane or a sphere along rays
        drawn uniformly from the simplex. Where the last three do not apply, they mean "lattice".
        """
        points = check_count("points", points)
        if points > (limit := LIMITS["lattice size"]):
            raise InputError(f"The limit on points is {limit:,}, and {points:,} is over it.")
        return self._known_front().sample(points, match_name(sampling, SAMPLINGS, "sampling"))

    def _rows(self, X: ArrayLike) -> Floats:
        rows = super()._rows(X)
        outside = ~((self.lower <= rows) & (rows <= self.upper))
        if outside.any():
            i, j = np.argwhere(outside)[0]
            raise InputError(
                f"{self.name} takes x[{j}] from {self.lower[j]} to {self.upper[j]}, "
                f"not {rows[i, j]}."
            )
        return rows

    @property
    def compiled(self) -> Objective:
        return self._definition.compiled()

    def _evaluate_rows(self, X: Floats) -> Floats | tuple[Floats, Floats]:
        if self.constrained:
            return evaluate_constrained_rows(self.compiled, X)
        return evaluate_rows(self.compiled, X)

    def _known_front(self) -> Front:
        if self._true_front is None:
            raise InputError(f"The true front of {self.name} is not known.")
        return self._true_front(self.name, self._definition)


class ParetoBox(BuiltIn):
    """Pareto-Box, which can also say where its Pareto set is."""

    @property
    def vertices(self) -> Floats:
        """The corners of the polygon, in order: one row a vertex."""
        return np.array(VERTICES, dtype=float)
