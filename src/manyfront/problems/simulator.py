"""Calling a problem's Python functions, and checking what they return."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, Self

import numpy as np

from manyfront.arrays import Floats
from manyfront.errors import EvaluationError
from manyfront.problems.naming import in_order

Answer = tuple[Any, str | None]  # what the functions returned, or else what they raised
Call = Callable[[Floats], Answer]
_Failures = dict[bytes, str]  # by the bytes of x: the calls that gave no values at all
_FLOAT = np.dtype(float)
_ADVICE = "To rank such points last and go on, give the problem on_failure='worst'."


class Outcome(NamedTuple):
    """The objectives to minimise and the constraints, a row a point. A failed row is all NaN."""

    F: Floats
    G: Floats
    failure: str | None = None  # what went wrong in the first of them


@dataclass(frozen=True, eq=False)
class Simulator:
    name: str
    function: Callable[[Floats], Any]
    separate: Callable[[Floats], Any] | None  # the constraints' own function
    vectorized: bool
    signs: Floats
    constraints: int
    tolerant: bool  # of failures
    objective_names: tuple[str, ...]

    def caller(self) -> Call:
        """The call itself. It refers to nothing of this package, which a worker need not import."""
        function, separate, tolerant = self.function, self.separate, self.tolerant

        def call(x: Floats) -> tuple[Any, str | None]:
            try:
                returned = function(x.copy())  # a copy, in case the function writes to it
                return (returned if separate is None else (returned, separate(x.copy()))), None
            except Exception as error:
                if tolerant:
                    return None, f"raised {type(error).__name__}: {error}"
                raise

        return call

    def outcome(self, X: Floats, call: Call | None = None) -> Outcome:
        """Of rows that are known to be well formed. `call` stands in for `caller()`."""
        call, M = call or self.caller(), len(self.signs)
        failures: _Failures = {}
        if self.vectorized:
            values = self._values(X, call, failures, (len(X), M))
            if failures and len(X) > 1:  # one row has spoilt the call: find out which
                return joined([self.outcome(x[None], call) for x in X])
        else:
            values = np.empty((len(X), M + self.constraints))
            for i in range(len(X)):
                values[i] = self._values(X[i], call, failures, (M,))
        is_finite = np.count_nonzero(np.isfinite(values)) == values.size  # faster than all()
        failure = None if is_finite else self._mark_failures(X, values, failures)
        F = values[:, :M] * self.signs if self._has_signs_or_constraints else values
        return Outcome(F, values[:, M:], failure)

    @cached_property
    def _has_signs_or_constraints(self) -> bool:
        return bool(self.constraints or (self.signs < 0).any())

    def for_constraints(self) -> Self:
        """One that spares the objectives' function, if the constraints have their own."""
        if self.separate is None:
            return self
        return replace(self, function=lambda x: x[..., :0], signs=np.empty(0))

    def with_constraints_counted(self, trials: Floats) -> Self:
        """Learn the length of g from the first of these points at which it is finite."""
        call, said = self.for_constraints().caller(), None
        for x in trials[:, None] if self.vectorized else trials:
            returned, said = self._answer(x, call)
            if said is None:
                g = self._numbers(returned[1], x)
                if g.size and (np.isfinite(g).all() or not self.tolerant):
                    return replace(self, constraints=g.size)
                said = f"returned {g.tolist()}"
        raise EvaluationError(
            f"The constraints of {self.name} gave no values at {len(trials)} points. The last "
            f"{said}. Return (f, g) from one function instead, and give `constraints` as a number."
        )

    def _answer(self, x: Floats, call: Call) -> Answer:
        try:
            return call(x)
        except Exception as error:
            error.add_note(f"{self.name} was called with {_describe(x)}.")
            raise

    def _values(self, x: Floats, call: Call, failures: _Failures, shape: tuple[int, ...]) -> Floats:
        """f, of that shape, and then g: of one point, or of a vectorised call's rows."""
        returned, raised = self._answer(x, call)
        if raised is None:
            try:
                if self.constraints:
                    return self._side_by_side(returned, x)
                f = self._objectives(returned, x)
                return f if f.shape == shape else self._shaped(f, x, shape[-1], "objectives")
            except EvaluationError:
                if not (self.tolerant and _signals_failure(returned)):
                    raise
        failures[x.tobytes()] = f"{raised or f'returned {returned!r}'} at {_describe(x)}"
        return np.full((*x.shape[:-1], len(self.signs) + self.constraints), np.nan)

    def _side_by_side(self, returned: Any, x: Floats) -> Floats:
        if not isinstance(returned, tuple | list) or len(returned) != 2:
            raise EvaluationError(
                f"{self.name} has constraints={self.constraints}, so it must return a pair (f, g), "
                f"not {returned!r}, at {_describe(x)}."
            )
        f, g = self._objectives(returned[0], x), self._numbers(returned[1], x)
        if _has_truth_values(returned[1]):  # True could mean "met" or "broken"
            raise EvaluationError(
                f"The constraints of {self.name} are true or false at {_describe(x)}. Give numbers "
                "that say by how much each is broken, with g <= 0 where it is met."
            )
        if self.constraints == 1 and g.shape == x.shape[:-1]:
            g = g[..., None]
        f = self._shaped(f, x, len(self.signs), "objectives")
        return np.concatenate((f, self._shaped(g, x, self.constraints, "constraints")), axis=-1)

    def _objectives(self, returned: Any, x: Floats) -> Floats:
        if hasattr(returned, "keys"):
            returned = in_order(f"What {self.name} returned", returned, self.objective_names)
        return self._numbers(returned, x)

    def _numbers(self, returned: Any, x: Floats) -> Floats:
        try:
            values = np.array(returned, order="C")
            return values if values.dtype is _FLOAT else values.astype(float, casting="same_kind")
        except (TypeError, ValueError):
            is_pair = isinstance(returned, tuple) and len(returned) == 2 and not self.constraints
            raise EvaluationError(
                f"{self.name} returned {returned!r}, not real numbers, at {_describe(x)}."
                + " If that is (f, g), give the length of g as `constraints`." * is_pair
            ) from None

    def _shaped(self, values: Floats, x: Floats, count: int, what: str) -> Floats:
        shape = (count,) if x.ndim == 1 else (len(x), count)
        if values.shape != shape:
            raise EvaluationError(
                f"{self.name} returned shape {values.shape} at {_describe(x)}; "
                f"{count} {what} need shape {shape}."
            )
        return values

    def _mark_failures(self, X: Floats, values: Floats, failures: _Failures) -> str:
        """Blank the rows that are not finite, and describe one."""
        failed = ~np.isfinite(values).all(axis=1)
        row, M = failed.argmax(), len(self.signs)
        f, g = values[row, :M].tolist(), values[row, M:].tolist()
        said = f"returned {(f, g) if g else f} at {_describe(X[row])}"
        if not self.tolerant:
            what = "Objectives and constraints" if g else "Objectives"
            raise EvaluationError(
                f"{self.name} {said}. {what} must be finite, not NaN or infinity. {_ADVICE}"
            )
        values[failed] = np.nan
        return f"{self.name} {failures.get(X[row].tobytes(), said)}"


def joined(outcomes: Iterable[Outcome]) -> Outcome:
    F, G, failures = zip(*outcomes)
    return Outcome(np.concatenate(F), np.concatenate(G), next(filter(None, failures), None))


def _has_truth_values(g: Any) -> bool:
    """Part by part, since in one array they would pass for 0 and 1."""
    if isinstance(g, tuple | list):
        return any(_has_truth_values(part) for part in g if not isinstance(part, float))
    return np.asarray(g).dtype == bool


def _signals_failure(returned: Any) -> bool:
    """Whether it holds NaN or infinity. A lone NaN needs no particular shape to be understood."""
    if isinstance(returned, tuple | list):
        return any(map(_signals_failure, returned))
    values = np.asarray(returned)
    return values.dtype.kind == "f" and not np.isfinite(values).all()


def _describe(x: Floats) -> str:
    if x.ndim == 1 or len(x) == 1:
        return f"x = {x.ravel().tolist()}"
    return f"{len(x)} rows, the first x = {x[:1].ravel().tolist()}"
