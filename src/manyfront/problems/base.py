"""What a problem is: bounds, and a function from variables to objectives to minimise."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Floats
from manyfront.errors import EvaluationError, InputError
from manyfront.limits import check_count
from manyfront.problems.objective import Objective


class Problem:
    """A problem of your own.

    `function` takes one vector of variables and returns its objectives. With `vectorized=True` it
    takes and returns one row a point. `front` holds points of the true front, if it is known.

    `compiled`, `given_front` and `values_at` serve the engine and the scoring, and are not part of
    the stable interface.
    """

    def __init__(
        self,
        function: Callable[[Floats], Any],
        lower: ArrayLike,
        upper: ArrayLike,
        objectives: int,
        *,
        vectorized: bool = False,
        front: ArrayLike | None = None,
        name: str | None = None,
    ) -> None:
        if not callable(function):
            raise InputError(f"A problem's function must be callable, not {function!r}.")
        self.name = name or str(getattr(function, "__name__", "problem"))
        self.objectives = check_count("objectives", objectives, least=2)
        self.lower, self.upper = _checked_bounds(lower, upper)
        self.variables = check_count("variables", len(self.lower))
        self._function, self._vectorized = function, vectorized
        self.given_front = None if front is None else _checked_front(front, self.objectives)

    def __repr__(self) -> str:
        return f"<{self.name}: {self.variables} variables, {self.objectives} objectives>"

    @property
    def compiled(self) -> Objective | None:
        """The function in a form that kernels call, if it has one."""
        return None

    @property
    def ideal(self) -> Floats | None:
        """The least value of each objective on the true front, if that is known."""
        return None if self.given_front is None else self.given_front.min(axis=0)

    @property
    def nadir(self) -> Floats | None:
        """The greatest value of each objective on the true front, if that is known."""
        return None if self.given_front is None else self.given_front.max(axis=0)

    def front(self, points: int = 5000) -> Floats:
        """Points of the true front. A front given as an array is returned whole."""
        if self.given_front is None:
            raise InputError(f"The true front of {self.name} is not known.")
        return self.given_front.copy()

    def evaluate(self, X: ArrayLike) -> Floats:
        """(points, variables) -> (points, objectives); one vector gives one vector."""
        rows = np.array(X, dtype=float, order="C")
        if rows.ndim not in (1, 2) or rows.shape[-1] != self.variables:
            raise InputError(
                f"{self.name} takes rows of {self.variables} variables, not shape {rows.shape}."
            )
        return self.values_at(rows) if rows.ndim == 2 else self.values_at(rows[None])[0]

    def values_at(self, X: Floats) -> Floats:
        """The objectives of rows that are known to be well formed."""
        if self._vectorized:
            F = self._call(X, (len(X), self.objectives))
        else:
            F = np.array([self._call(x, (self.objectives,)) for x in X])
        F = F.reshape(len(X), self.objectives)
        if not np.isfinite(F).all():
            row = np.isfinite(F).all(axis=1).argmin()
            raise EvaluationError(
                f"{self.name} returned {F[row].tolist()} at x = {X[row].tolist()}. "
                "Objectives must be finite, not NaN or infinity."
            )
        return F

    def _call(self, x: Floats, shape: tuple[int, ...]) -> Floats:
        try:
            returned = self._function(x.copy())  # a copy, in case the function writes to it
        except Exception as error:
            error.add_note(f"{self.name} was called with {_describe(x)}.")
            raise
        try:
            values = np.asarray(returned).astype(float, order="C", casting="same_kind")
        except (TypeError, ValueError):
            raise EvaluationError(
                f"{self.name} returned {returned!r}, not real numbers, at {_describe(x)}."
            ) from None
        if values.shape != shape:
            raise EvaluationError(
                f"{self.name} returned shape {values.shape} at {_describe(x)}; "
                f"{self.objectives} objectives need shape {shape}."
            )
        return values


def _describe(x: Floats) -> str:
    return f"x = {x.tolist()}" if x.ndim == 1 else f"{len(x)} rows, the first x = {x[0].tolist()}"


def _checked_bounds(lower: ArrayLike, upper: ArrayLike) -> tuple[Floats, Floats]:
    try:
        low, high = (np.array(side, dtype=float) for side in np.broadcast_arrays(lower, upper))
    except (TypeError, ValueError):
        raise InputError("The lower and upper bounds must be numbers, equally many.") from None
    if low.ndim != 1:
        raise InputError("Give the lower and upper bounds as lists, one number a variable.")
    if not (np.isfinite(low).all() and np.isfinite(high).all()):
        raise InputError("The lower and upper bounds must be finite.")
    if (low > high).any():
        j = (low > high).argmax()
        raise InputError(f"x[{j}] has its lower bound {low[j]} above its upper bound {high[j]}.")
    return low, high


def _checked_front(front: ArrayLike, objectives: int) -> Floats:
    points = np.array(front, dtype=float, order="C")
    if points.shape[1:] != (objectives,) or not len(points) or not np.isfinite(points).all():
        raise InputError(f"A front needs rows of {objectives} finite numbers, not {points.shape}.")
    return points
