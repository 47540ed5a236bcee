"""pymoo's algorithms under this package's budget and seed.

pymoo runs its own loop, as in its `minimize`, on a problem that evaluates through the run.
"""

import copy
import inspect
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import numpy as np

from manyfront.adapters.pymoo_catalogue import algorithm_class, keywords_of, pymoo, with_arrays
from manyfront.adapters.pymoo_problems import from_pymoo, is_pymoo_problem, named_problem
from manyfront.algorithms.registry import Algorithm
from manyfront.arrays import Floats
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.errors import InputError
from manyfront.kernels.weights import weight_vectors
from manyfront.problems.base import Problem

__all__ = [
    "check_algorithm",
    "from_pymoo",
    "is_pymoo_problem",
    "named_problem",
    "pymoo_algorithm",
    "pymoo_parameters",
    "version",
]

_RESULT_IS_THE_ARCHIVE = {"MOPSO_CD"}
_TAKES_NO_CONSTRAINTS = {"MOEAD", "DNSGA2", "KGB"}  # nor do their subclasses
_WORST_VIOLATION = 1e30  # of a failed evaluation; pymoo cannot take infinity


def version() -> str:
    return pymoo().__version__


def pymoo_parameters(name: str) -> list[str]:
    return keywords_of(algorithm_class(name))


def pymoo_algorithm(name: str) -> Algorithm:
    kind = algorithm_class(name)

    def drive(run: Run, **parameters: Any) -> Population:
        if run.initial is not None:
            parameters["sampling"] = _sampling_of(run.first_designs())
        algorithm = _construct(kind, parameters, run.problem, run.size)
        seed = int(run.rng.integers(2**31))
        with _unseeded_generators_from(run.rng):
            return _Driver(run, algorithm).solve(seed)

    return Algorithm(f"pymoo's {kind.__name__}", drive)


def check_algorithm(name: str, parameters: dict[str, Any], problem: Problem, size: int) -> None:
    """Raise now what a run would raise at its start."""
    _construct(algorithm_class(name), parameters, problem, size)


def _construct(kind: type, given: dict[str, Any], problem: Problem, size: int) -> Any:
    name, own = f"pymoo's {kind.__name__}", inspect.signature(kind).parameters
    ancestors = {parent.__name__ for parent in kind.__mro__}
    if problem.constrained and ancestors & _TAKES_NO_CONSTRAINTS:
        raise InputError(f"{name} takes no constraints, and {problem.name} has some.")
    parameters = with_arrays(given)
    if "ref_dirs" in own:
        parameters["ref_dirs"] = weight_vectors(problem.objectives, size)
    if "pop_size" in own or not own.keys() & {"ref_dirs", "pop_per_ref_point"}:
        parameters["pop_size"] = size
    if "ref_points" in parameters:
        points = parameters["ref_points"] = np.atleast_2d(parameters["ref_points"])
        if points.shape[1:] != (problem.objectives,):
            raise InputError(f"{name}: each of ref_points needs {problem.objectives} values.")
    for p in own.values():
        if p.default is p.empty and p.kind is not p.VAR_KEYWORD and p.name not in parameters:
            raise InputError(f"{name} needs a value for its parameter {p.name!r}.")
    try:
        # A copy, since the operators that are a constructor's defaults keep state between runs.
        algorithm = copy.deepcopy(kind(**parameters))
    except Exception as error:  # pymoo raises plain Exceptions
        raise InputError(f"{name} cannot be made with these settings: {error}") from None
    if "AGEMOEA2" in ancestors:
        algorithm.survival.pairwise_distances = _guarded(algorithm.survival.pairwise_distances)
    return algorithm


class _BudgetSpent(Exception):
    pass


class _Driver:
    def __init__(self, run: Run, algorithm: Any) -> None:
        self.run, self.algorithm = run, algorithm
        self.generation = 0

    def solve(self, seed: int) -> Population:
        algorithm, problem = self.algorithm, self.run.problem
        shape = pymoo(".core.problem").Problem(
            n_var=problem.variables,
            n_obj=problem.objectives,
            n_ieq_constr=problem.constraint_count,
            xl=problem.lower,
            xu=problem.upper,
        )
        shape._evaluate = self.evaluate  # noqa: SLF001, which is pymoo's way to define a problem
        # The budget ends the run, but RVEA, for one, paces itself by the number of generations.
        children = getattr(algorithm, "n_offsprings", None) or algorithm.pop_size
        generations = 1 + max(self.run.budget - algorithm.pop_size, 0) // children
        algorithm.setup(shape, termination=("n_gen", generations), seed=seed)
        with suppress(_BudgetSpent):
            while not algorithm.termination.force_termination:  # as when no child is new
                algorithm.next()
        return self.result()

    def evaluate(self, X: Floats, out: dict[str, Any], **_: Any) -> None:
        run, problem = self.run, self.run.problem
        has_room = run.evaluations + len(X) <= run.budget
        if self.algorithm.is_initialized:
            if self.generation != self.algorithm.n_gen:
                self.generation = self.algorithm.n_gen
                has_room = run.continues(self.result(), len(X))
            if not has_room:
                raise _BudgetSpent
        elif not has_room:
            raise InputError(
                f"pymoo's {type(self.algorithm).__name__} needs {run.evaluations + len(X)} "
                f"evaluations to start, and the budget is {run.budget}."
            )
        solutions = run.evaluate(np.clip(X.astype(float), problem.lower, problem.upper))
        out["F"] = solutions.F
        if not np.array_equal(solutions.X, X):  # clipped, or rounded
            out["X"] = solutions.X
        if problem.constrained and solutions.G is not None:
            out["G"] = np.minimum(solutions.G, _WORST_VIOLATION)

    def result(self) -> Population:
        is_archive = type(self.algorithm).__name__ in _RESULT_IS_THE_ARCHIVE
        return Population(*(self.algorithm.opt if is_archive else self.algorithm.pop).get("X", "F"))


def _sampling_of(X: Floats) -> Any:
    def rows(problem: Any, count: int, **_: Any) -> Floats:
        return X[np.arange(count) % len(X)]

    sampling = type("Given", (pymoo(".core.sampling").Sampling,), {"_do": staticmethod(rows)})
    return sampling()


@contextmanager
def _unseeded_generators_from(parent: np.random.Generator) -> Iterator[None]:
    """Where pymoo forgets to pass its generator on, as in archives, it makes an unseeded one."""
    original = np.random.default_rng

    def default_rng(seed: Any = None) -> np.random.Generator:
        caller = sys._getframe(1).f_globals.get("__name__", "")  # noqa: SLF001
        return parent if seed is None and caller.startswith("pymoo.") else original(seed)

    np.random.default_rng = default_rng
    try:
        yield
    finally:
        np.random.default_rng = original


def _guarded(distances: Callable[[Floats, float], Floats]) -> Callable[[Floats, float], Floats]:
    """AGE-MOEA-II projects each point from the ideal, and divides by zero for one that lies there.

    Such a point has no direction, so it is given the central one.
    """

    def guarded(front: Floats, p: float) -> Floats:
        try:
            return distances(front, p)
        except ZeroDivisionError:
            largest = front.max(axis=1, keepdims=True)
            directions = np.divide(front, largest, out=np.ones_like(front), where=largest > 0)
            return distances(directions, p)

    return guarded
