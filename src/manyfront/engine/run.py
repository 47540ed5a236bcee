"""What every algorithm is given: a run, which owns the budget, the seed and the snapshots."""

import copy
import ctypes
from collections import defaultdict
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.errors import InputError
from manyfront.kernels.chance import new_stream, points_in_box
from manyfront.kernels.variation import Variation, offspring
from manyfront.problems.base import Problem
from manyfront.problems.objective import Callback, Objective, Pointer, evaluate_rows


def _refuse_evaluation(X: ArrayLike) -> Floats:
    raise InputError("Use run.evaluate(X), which counts against the budget.")


class Run:
    """One algorithm on one problem with one seed.

    An algorithm may read `problem`, `size`, `budget` and `evaluations`, and draws from `rng`.
    `stream`, `variation`, `objective`, `breed`, `note` and `finish` serve the built-in algorithms
    and the engine, and are not part of the stable interface.
    """

    def __init__(
        self,
        problem: Problem,
        size: int,
        budget: int,
        seed: int,
        variation: Variation,
        snapshots: int = 0,
    ) -> None:
        self.problem = copy.copy(problem)
        self.problem.evaluate = _refuse_evaluation  # type: ignore[method-assign]
        self.size, self.budget, self.variation = size, budget, variation
        self.rng = np.random.default_rng(seed)
        self.stream = new_stream(seed)
        self.objective = self._counted_objective()
        self._failure: BaseException | None = None
        self.notes: dict[str, list[ArrayLike]] = defaultdict(list)
        self._snapshots: list[tuple[int, Floats]] = []
        self._snapshots_due = np.linspace(size, budget, snapshots).round().tolist()[::-1]

    @property
    def evaluations(self) -> int:
        """How much of the budget is spent."""
        return self.objective.calls.item()

    def random_population(self) -> Population:
        """`size` solutions drawn uniformly. One seed gives every algorithm the same ones."""
        lower, upper = self.problem.lower, self.problem.upper
        return self._evaluate(points_in_box(self.stream, lower, upper, self.size))

    def continues(self, population: Population, cost: int | None = None) -> bool:
        """Whether the budget has room for another generation, of `cost` (or `size`) evaluations.

        `population` is the result so far, which convergence curves are drawn from.
        """
        if self._failure is not None:
            raise self._failure
        spent = self.evaluations
        while self._snapshots_due and self._snapshots_due[-1] <= spent:
            self._snapshots_due.pop()
            self._snapshots.append((spent, population.F.copy()))
        return spent + (self.size if cost is None else cost) <= self.budget

    def evaluate(self, X: ArrayLike) -> Population:
        """Evaluate the rows of X, or as many of them as the budget still allows."""
        rows = np.array(X, dtype=float, order="C", ndmin=2)
        if rows.shape[1:] != (self.problem.variables,):
            raise InputError(
                f"run.evaluate takes rows of {self.problem.variables} variables, "
                f"not shape {rows.shape}."
            )
        inside = ((self.problem.lower <= rows) & (rows <= self.problem.upper)).all(axis=1)
        if not inside.all():
            raise InputError(
                f"x = {rows[inside.argmin()].tolist()} is outside the problem's bounds. "
                "Clip it to run.problem.lower and run.problem.upper."
            )
        return self._evaluate(rows)

    def breed(self, population: Population, parents: Ints) -> Population:
        """One evaluated child a parent, from consecutive pairs of these members."""
        return self._evaluate(offspring(self.stream, self.variation, population.X, parents))

    def note(self, name: str, values: ArrayLike) -> None:
        """Add a row to a table that is stored with the run."""
        self.notes[name].append(values)

    def _evaluate(self, X: Floats) -> Population:
        remaining = self.budget - self.evaluations
        if remaining <= 0:
            raise InputError(
                f"The budget of {self.budget} evaluations is spent. "
                "Loop with `while run.continues(population):`."
            )
        X = X[:remaining]
        if self.problem.compiled is not None:
            return Population(X, evaluate_rows(self.objective, X))
        self.objective.calls[0] += len(X)
        return Population(X, self.problem.values_at(X))

    def _counted_objective(self) -> Objective:
        calls = np.zeros(1, np.int64)
        if self.problem.compiled is not None:
            return self.problem.compiled._replace(calls=calls)
        self._callback = Callback(self._call_python)
        address = ctypes.cast(self._callback, ctypes.c_void_p).value or 0
        return Objective(address, np.zeros(1), np.ones(self.problem.objectives), calls)

    def _call_python(self, x: Pointer, n: int, f: Pointer, M: int, *_: Any) -> None:
        # An exception cannot pass through compiled code, so it waits for `continues`.
        values = np.zeros(M)
        try:
            if self._failure is None:
                values = self.problem.values_at(np.array([x[:n]]))[0]
        except BaseException as error:
            self._failure = error
        ctypes.memmove(f, values.ctypes.data, values.nbytes)

    def finish(self, final: Population) -> list[tuple[int, Floats]]:
        """The snapshots; those that the last generation fell short of show the result."""
        self.continues(final)
        return self._snapshots + [(self.evaluations, final.F)] * len(self._snapshots_due)
