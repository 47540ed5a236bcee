"""What every algorithm is given: a run, which owns the budget, the seed and the snapshots."""

import ctypes
from collections import defaultdict
from collections.abc import Callable
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Flags, Floats, Ints
from manyfront.engine.evaluator import Evaluator
from manyfront.engine.feasibility import first_phase_survivors
from manyfront.engine.population import Population
from manyfront.engine.result import Result
from manyfront.errors import InputError
from manyfront.kernels.chance import new_stream, points_in_box
from manyfront.kernels.mating import tournament
from manyfront.kernels.variation import Variation, offspring
from manyfront.problems.base import Problem
from manyfront.problems.objective import Callback, Objective, Pointer, evaluate_rows


class FirstPhaseUnfinished(Exception):
    """The run is over before the algorithm has had a population to start from."""

    def __init__(self, population: Population) -> None:
        self.population = population


def _refuse_evaluation(X: ArrayLike) -> Floats:
    raise InputError("Use run.evaluate(X), which counts against the budget.")


class Run:
    """One algorithm on one problem with one seed.

    An algorithm may read `problem`, `size`, `budget` and `evaluations`, and draws from `rng`. It
    sees every objective as minimised. `random_population`, `continues` and `evaluate` are its
    methods. The rest serves the built-in algorithms and the engine, and is not part of the stable
    interface.
    """

    def __init__(
        self,
        problem: Problem,
        size: int,
        budget: int,
        seed: int,
        variation: Variation,
        snapshots: int = 0,
        *,
        initial: Floats | None = None,
        evaluator: Evaluator | None = None,
        callback: Callable[[Result], Any] | None = None,
        on_generation: Callable[[int], None] | None = None,
    ) -> None:
        self._users_problem, self.problem = problem, problem.minimised()
        self.problem.evaluate = self.problem.constraints = _refuse_evaluation  # type: ignore[method-assign]
        self.size, self.budget, self.variation, self.initial = size, budget, variation, initial
        self.rng = np.random.default_rng(seed)
        self.stream = new_stream(seed)
        self._evaluator = evaluator or Evaluator(problem)
        self._is_plain = self._evaluator.compiled is not None and not problem.constrained
        self.objective = self._counted_objective()
        self._failure: BaseException | None = None
        self.notes: dict[str, list[ArrayLike]] = defaultdict(list)
        self._snapshots: list[tuple[int, Floats]] = []
        self._snapshots_due = np.linspace(size, budget, snapshots).round().tolist()[::-1]
        self._callback, self._on_generation = callback, on_generation
        self._called_back_at, self._stopped = 0, False

    @property
    def evaluations(self) -> int:
        """How much of the budget is spent."""
        return self.objective.calls.item()

    def random_population(self) -> Population:
        """`size` solutions drawn uniformly. One seed gives every algorithm the same ones.

        The first call begins with the user's `initial` designs, if there are any.
        """
        return self._evaluate(self.first_designs())

    def continues(self, population: Population, cost: int | None = None) -> bool:
        """Whether the budget has room for another generation, of `cost` (or `size`) evaluations.

        `population` is the result so far, which convergence curves and the callback are given.
        """
        if self._failure is not None:
            raise self._failure
        spent = self.evaluations
        while self._snapshots_due and self._snapshots_due[-1] <= spent:
            self._snapshots_due.pop()
            self._snapshots.append((spent, self._snapshot(population)))
        if self._on_generation is not None:
            self._on_generation(spent)
        if self._callback is not None and spent > self._called_back_at and not self._stopped:
            self._called_back_at = spent
            self._stopped = _asks_to_stop(self._callback, self._result(population[:]))
        return not self._stopped and spent + (self.size if cost is None else cost) <= self.budget

    def evaluate(self, X: ArrayLike) -> Population:
        """Evaluate the rows of X, or as many of them as the budget still allows.

        Integer variables are rounded first.
        """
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
        if self.initial is not None:
            raise InputError(
                "This algorithm does not begin with run.random_population(), so it cannot start "
                "from `initial`."
            )
        return self._evaluate(self.problem.rounded(rows))

    def first_designs(self) -> Floats:
        """The rows of `random_population`, not yet evaluated. This uses up `initial`."""
        lower, upper, whole = self.problem.lower, self.problem.upper, self.variation.is_integer
        if len(whole):  # each value gets an equal share, which rounding would deny the two ends
            X = points_in_box(self.stream, lower, upper + whole, self.size)
            X = np.minimum(np.where(whole, np.floor(X), X), upper)
        else:
            X = points_in_box(self.stream, lower, upper, self.size)
        if self.initial is not None:
            X[: len(self.initial)], self.initial = self.initial, None
        return X

    def first_population(self, keep_infeasible: bool = False) -> Population:
        """`size` feasible solutions: the random ones, evolved by violation for as long as it takes.

        An algorithm with its own rule may `keep_infeasible` ones, and is only spared the failed.
        """
        population = self.random_population()
        while _unwanted(population, keep_infeasible) is not None:
            if not self.continues(population):
                raise FirstPhaseUnfinished(population)
            violation = population.violation
            if np.isinf(violation).all():  # there is nothing yet to breed from
                children = self.random_population()
            else:
                children = self.children(population, tournament(self.stream, self.size, violation))
            population = first_phase_survivors(population + children, self.size)
        return population

    def children(self, population: Population, parents: Ints) -> Population:
        """One evaluated child a parent, from consecutive pairs of these members."""
        return self._evaluate(offspring(self.stream, self.variation, population.X, parents))

    def breed(
        self, population: Population, parents: Ints, keep_infeasible: bool = False
    ) -> Population:
        """Their `children`, without the infeasible and the failed: perhaps none at all."""
        children = self.children(population, parents)
        unwanted = _unwanted(children, keep_infeasible)
        return children if unwanted is None else children[~unwanted]

    def note(self, name: str, values: ArrayLike) -> None:
        """Add a row to a table that is stored with the run."""
        self.notes[name].append(values)

    def finish(self, final: Population) -> Result:
        """The result. Snapshots that the last generation fell short of show it too."""
        self.continues(final)
        late = [(self.evaluations, self._snapshot(final)) for _ in self._snapshots_due]
        notes = {name: np.array(rows, dtype=float) for name, rows in self.notes.items()}
        return replace(self._result(final), snapshots=self._snapshots + late, notes=notes)

    def _evaluate(self, X: Floats) -> Population:
        remaining = self.budget - self.evaluations
        if remaining <= 0:
            raise InputError(
                f"The budget of {self.budget} evaluations is spent. "
                "Loop with `while run.continues(population):`."
            )
        X = X[:remaining]
        if self._is_plain:
            return Population(X, evaluate_rows(self.objective, X))
        self.objective.calls[0] += len(X)
        return self._evaluator(X)

    def _counted_objective(self) -> Objective:
        calls = np.zeros(1, np.int64)
        if self._evaluator.compiled is not None:
            return self._evaluator.compiled._replace(calls=calls)
        self._entry = Callback(self._call_python)
        address = ctypes.cast(self._entry, ctypes.c_void_p).value or 0
        # To a kernel, a Python problem has one constraint: its violation.
        return Objective(address, np.zeros(1), np.ones(self.problem.objectives), calls, 1)

    def _call_python(self, x: Pointer, n: int, f: Pointer, M: int, g: Pointer, _: int) -> None:
        # An exception cannot pass through compiled code, so it waits for `continues`.
        values = np.zeros(M)
        try:
            if self._failure is None:
                child = self._evaluator(np.array([x[:n]]))
                values = child.F
                if child.G is not None:
                    g[0] = child.violation[0]
        except BaseException as error:
            self._failure = error
        ctypes.memmove(f, values.tobytes(), 8 * M)

    def _recalled(self, population: Population) -> Population:
        return self._evaluator.recall(Population(self.problem.rounded(population.X), population.F))

    def _snapshot(self, population: Population) -> Floats:
        return self._recalled(population).feasible_only().F * self._users_problem.signs

    def _result(self, population: Population) -> Result:
        found, problem, tally = self._recalled(population), self._users_problem, self._evaluator
        if found.failed is not None:
            found = found[~found.failed]
        G = found.G if found.G is not None else np.empty((len(found), 0))
        so_far = Result(found.X, found.F * problem.signs, self.evaluations, G=G)
        return replace(so_far, failures=tally.failures, failure=tally.failure).described_by(problem)


def _unwanted(population: Population, keep_infeasible: bool) -> Flags | None:
    """Which rows an algorithm is not to see, or None if there are none."""
    if population.G is None:
        return None
    violation = population.violation
    unwanted = np.isinf(violation) if keep_infeasible else violation > 0
    return unwanted if unwanted.any() else None


def _asks_to_stop(callback: Callable[[Result], Any], so_far: Result) -> bool:
    try:
        answer = callback(so_far)
    except StopIteration:
        return True
    return isinstance(answer, bool | np.bool_) and bool(answer)
