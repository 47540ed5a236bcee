"""What a problem is: bounds, and a function from variables to objectives and constraints."""

import copy
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Floats
from manyfront.errors import InputError, match_name
from manyfront.limits import check_count
from manyfront.problems.naming import (
    Selection,
    check_distinct,
    given_names,
    in_order,
    numbered,
    positions,
)
from manyfront.problems.objective import Objective
from manyfront.problems.simulator import Simulator


class Problem:
    """A problem of your own.

    `function` takes one vector of variables and returns its objectives. With `vectorized=True` it
    takes and returns one row a point. `front` holds points of the true front, if it is known.

    `objectives` is their number or their names, and `names` names the variables. `maximize` and
    `integers` list names, or indices from 0. `constraints` is a function of x that returns g, or
    the length of g if `function` returns `(f, g)`; a point is feasible if every g <= 0. With
    `on_failure="worst"`, NaN, infinity or an exception ranks a point last and the run goes on.

    >>> beam = Problem(
    ...     lambda x: ([x[0] * x[1], x[0] ** 2 * x[1]], x[0] - 4),
    ...     [1, 1], [5, 3], objectives=["mass", "stiffness"], maximize=["stiffness"],
    ...     constraints=1, names=["depth", "plies"], integers=["plies"],
    ... )
    >>> beam.evaluate([3, 2]).tolist(), beam.constraints([3, 2]).tolist()
    ([6.0, 18.0], [-1.0])

    Everything that a problem takes and gives is in your own signs, and a table, Series or dict that
    has your names is read by them. `compiled`, `given_front` and `simulator` serve the engine and
    the scoring, and are not part of the stable interface.
    """

    def __init__(
        self,
        function: Callable[[Floats], Any],
        lower: ArrayLike,
        upper: ArrayLike,
        objectives: int | Sequence[str],
        *,
        vectorized: bool = False,
        front: ArrayLike | None = None,
        name: str | None = None,
        maximize: Selection = (),
        constraints: int | Callable[[Floats], Any] | None = None,
        names: Sequence[str] | None = None,
        integers: Selection = (),
        on_failure: Literal["raise", "worst"] = "raise",
    ) -> None:
        if not callable(function):
            raise InputError(f"A problem's function must be callable, not {function!r}.")
        self.name = name or str(getattr(function, "__name__", "problem"))
        self.objective_names = _objective_names(objectives)
        self.objectives = len(self.objective_names)
        if names is not None and (names := given_names("names", names)):
            lower, upper = in_order("lower", lower, names), in_order("upper", upper, names)
        self.lower, self.upper = _checked_bounds(lower, upper)
        self.variables = check_count("variables", len(self.lower))
        self.variable_names = _variable_names(names, self.variables)
        self.signs = np.ones(self.objectives)
        self.signs[list(positions("maximize", maximize, self.objective_names, "objective"))] = -1
        self.integers = positions("integers", integers, self.variable_names, "variable")
        self._narrow_integer_bounds()
        self.on_failure = match_name(on_failure, ("raise", "worst"), "on_failure")
        front = in_order("front", front, self.objective_names)
        self.given_front = None if front is None else _checked_front(front, self.objectives)
        separate = constraints if callable(constraints) else None
        count = 0 if separate or constraints is None else _constraint_count(constraints)
        self.constrained = bool(separate or count)
        check_distinct(self.variable_names + self.objective_names, self.constrained)
        tolerant, factors = self.on_failure == "worst", self.signs.copy()
        self._simulator = Simulator(
            self.name,
            function,
            separate,
            vectorized,
            factors,
            count,
            tolerant,
            self.objective_names,
        )

    def __repr__(self) -> str:
        return f"<{self.name}: {self.variables} variables, {self.objectives} objectives>"

    @property
    def compiled(self) -> Objective | None:
        """The function in a form that kernels call, if it has one."""
        return None

    @property
    def simulator(self) -> Simulator:
        """The functions in a form that the engine calls."""
        if self.constrained and not self._simulator.constraints:
            shares = np.random.default_rng(0).random((100, self.variables))
            trials = self.rounded(self.lower + shares * (self.upper - self.lower))
            self._simulator = self._simulator.with_constraints_counted(trials)
        return self._simulator

    @property
    def constraint_count(self) -> int:
        """The length of g. A separate function of the constraints is called once to learn it."""
        return self.simulator.constraints

    @property
    def ideal(self) -> Floats | None:
        """The best value of each objective on the true front, if that is known."""
        known = self.given_front
        return None if known is None else (known * self.signs).min(axis=0) * self.signs

    @property
    def nadir(self) -> Floats | None:
        """The worst value of each objective on the true front, if that is known."""
        known = self.given_front
        return None if known is None else (known * self.signs).max(axis=0) * self.signs

    def front(self, points: int = 5000) -> Floats:
        """Points of the true front. A front given as an array is returned whole."""
        if self.given_front is None:
            raise InputError(f"The true front of {self.name} is not known.")
        return self.given_front.copy()

    def evaluate(self, X: ArrayLike) -> Floats:
        """(points, variables) -> (points, objectives); one vector gives one vector.

        Integer variables are rounded first. A failure that counts as worst gives a row of NaN.
        """
        alone = self._simulator
        if alone.separate is not None:
            alone = replace(alone, separate=None, constraints=0)
        X = in_order("X", X, self.variable_names)
        F = alone.outcome(self._rows(X)).F * self.signs
        return F if np.ndim(X) == 2 else F[0]

    def constraints(self, X: ArrayLike) -> Floats:
        """(points, variables) -> (points, constraints): the values g, feasible where all <= 0."""
        rows = self._rows(X := in_order("X", X, self.variable_names))
        G = self.simulator.for_constraints().outcome(rows).G if self.constrained else rows[:, :0]
        return G if np.ndim(X) == 2 else G[0]

    def minimised(self) -> Self:
        """A copy with the maximised objectives negated, as algorithms and indicators see it."""
        twin = copy.copy(self)
        twin.signs = np.ones(self.objectives)
        if self.given_front is not None:
            twin.given_front = self.given_front * self.signs
        return twin

    def rounded(self, X: Floats) -> Floats:
        """These rows with their integer variables rounded. X itself is left as it is."""
        if not self.integers:
            return X
        rows = np.array(X, dtype=float, order="C")
        rows[:, self.integers] = np.rint(rows[:, self.integers]) + 0.0  # never -0
        return rows

    def _rows(self, X: ArrayLike) -> Floats:
        rows = np.array(X, dtype=float, order="C")
        if rows.ndim not in (1, 2) or rows.shape[-1] != self.variables:
            raise InputError(
                f"{self.name} takes rows of {self.variables} variables, not shape {rows.shape}."
            )
        return self.rounded(rows if rows.ndim == 2 else rows[None])

    def _narrow_integer_bounds(self) -> None:
        for j in self.integers:
            low, high = np.ceil(self.lower[j]) + 0.0, np.floor(self.upper[j]) + 0.0
            if low > high:
                raise InputError(
                    f"{self.variable_names[j]} is an integer, and there is none from "
                    f"{self.lower[j]} to {self.upper[j]}."
                )
            self.lower[j], self.upper[j] = low, high


def _objective_names(objectives: Any) -> tuple[str, ...]:
    if isinstance(objectives, str) or not np.iterable(objectives):
        return numbered("f", check_count("objectives", objectives, least=2))
    names = given_names("objectives", objectives)
    check_count("objectives", len(names), least=2)
    return names


def _variable_names(given: Sequence[str] | None, count: int) -> tuple[str, ...]:
    names = numbered("x", count) if given is None else tuple(given)
    if len(names) != count:
        raise InputError(f"names has {len(names)} entries, and the bounds have {count} variables.")
    return names


def _constraint_count(constraints: Any) -> int:
    if np.iterable(constraints):
        raise InputError(
            "constraints is the length of g, or one function of x that returns all of g, "
            f"not {constraints!r}."
        )
    return check_count("constraints", constraints, least=0)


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
