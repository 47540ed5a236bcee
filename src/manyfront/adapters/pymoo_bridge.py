"""pymoo's algorithms and unconstrained problems, under this package's budget and seed."""

import importlib
import inspect
import re
from functools import cache
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from manyfront.algorithms.registry import Algorithm
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.errors import InputError, suggestion
from manyfront.kernels.weights import weight_vectors
from manyfront.problems.base import Problem

_SET_BY_THE_STUDY = {"self", "pop_size", "ref_dirs", "seed", "termination", "output"}


def _pymoo(module: str = "") -> ModuleType:
    try:
        importlib.import_module("pymoo.config").Config.warnings["not_compiled"] = False
    except ImportError:
        raise InputError("This study names pymoo. Install it: pip install pymoo") from None
    return importlib.import_module(f"pymoo{module}")


def version() -> str:
    return _pymoo().__version__


def _spelling(name: str) -> str:
    """AGE-MOEA-II is pymoo's AGEMOEA2."""
    return re.sub(r"\W", "", name.upper().replace("-III", "3").replace("-II", "2"))


@cache
def _algorithm_class(name: str) -> Any:
    folder = Path(_pymoo(".algorithms.moo").__path__[0])
    homes = {  # read and not imported, since some modules need packages that others do not
        found: ".".join(file.relative_to(folder).with_suffix("").parts)
        for file in sorted(folder.rglob("*.py"))
        for found in re.findall(r"^class (\w+)\(", file.read_text(encoding="utf-8"), re.MULTILINE)
    }
    for found, module in homes.items():
        if _spelling(found) == _spelling(name):
            kind = getattr(_pymoo(f".algorithms.moo.{module}"), found)
            if issubclass(kind, _pymoo(".core.algorithm").Algorithm):
                return kind
    raise InputError(f"pymoo has no algorithm {name!r}. {suggestion(_spelling(name), homes)}")


def _constructor_parameters(kind: type) -> set[str]:
    constructors = [
        vars(parent)["__init__"] for parent in kind.__mro__[:-1] if "__init__" in vars(parent)
    ]
    parameters = [p for each in constructors for p in inspect.signature(each).parameters.values()]
    return {p.name for p in parameters if p.kind not in (p.VAR_KEYWORD, p.VAR_POSITIONAL)}


def pymoo_parameters(name: str) -> list[str]:
    """What a study may set. pymoo itself would ignore a mistyped keyword."""
    return sorted(_constructor_parameters(_algorithm_class(name)) - _SET_BY_THE_STUDY)


def pymoo_algorithm(name: str) -> Algorithm:
    kind = _algorithm_class(name)

    def drive(run: Run, **parameters: Any) -> Population:
        if "ref_dirs" in _constructor_parameters(kind):
            parameters["ref_dirs"] = weight_vectors(run.problem.objectives, run.size)
        if "pop_size" in inspect.signature(kind).parameters or "ref_dirs" not in parameters:
            parameters["pop_size"] = run.size
        return _ask_and_tell(run, kind(**parameters))

    return Algorithm(f"pymoo's {kind.__name__}", drive)


def _ask_and_tell(run: Run, algorithm: Any) -> Population:
    problem = run.problem
    shape = _pymoo(".core.problem").Problem(
        n_var=problem.variables, n_obj=problem.objectives, xl=problem.lower, xu=problem.upper
    )
    known = _pymoo(".problems.static").StaticProblem
    # RVEA, for one, paces itself by the number of generations.
    generations = ("n_gen", run.budget // run.size)
    algorithm.setup(shape, termination=generations, seed=int(run.rng.integers(2**31)))
    population = None
    while (asked := algorithm.ask()) is not None:
        X = np.atleast_2d(asked.get("X"))
        if population is not None and not run.continues(population, len(X)):
            break
        F = run.evaluate(np.clip(X, problem.lower, problem.upper)).F
        algorithm.evaluator.eval(known(shape, F=F), asked)
        algorithm.tell(infills=asked)
        population = Population(*algorithm.pop.get("X", "F"))
    if population is None:
        raise InputError("The pymoo algorithm proposed no solutions.")
    return population


def is_pymoo_problem(value: object) -> bool:
    return any(kind.__module__ == "pymoo.core.problem" for kind in type(value).__mro__)


def named_problem(name: str, objectives: int | None, options: dict[str, Any]) -> Any:
    """One of pymoo's test problems, at this objective count if it scales."""
    make = _pymoo(".problems").get_problem
    refusal: Exception = Exception()
    for scale in [{"n_obj": objectives}, {}] if objectives else [{}]:
        try:
            problem = make(name.lower(), **options, **scale)
        except Exception as error:  # pymoo raises plain Exceptions
            refusal = error
            continue
        known = sorted(_constructor_parameters(type(problem)) - _SET_BY_THE_STUDY)
        for option in options.keys() - set(known):  # which pymoo would ignore
            raise InputError(f"{name} has no option {option!r}. {suggestion(option, known)}")
        return problem
    raise InputError(f"pymoo cannot make the problem {name!r}: {refusal}")


def from_pymoo(problem: Any, label: str) -> Problem:
    if constraints := problem.n_ieq_constr + problem.n_eq_constr:
        raise InputError(
            f"{label} has {constraints} constraint(s). manyfront runs only problems without any."
        )
    if (
        getattr(problem, "vars", None)
        or problem.vtype not in (None, float)
        or not problem.has_bounds()
    ):
        raise InputError(f"{label} needs real variables with lower and upper bounds.")

    def objectives_of(X: Any) -> Any:
        return problem.evaluate(X, return_values_of=["F"])

    return Problem(
        objectives_of, problem.xl, problem.xu, problem.n_obj, vectorized=True, name=label
    )
