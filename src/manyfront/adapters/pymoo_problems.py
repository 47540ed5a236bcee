"""pymoo's problems as this package's."""

from typing import Any

import numpy as np

from manyfront.adapters.pymoo_catalogue import keywords_of, pymoo, with_arrays
from manyfront.errors import InputError, suggestion
from manyfront.problems.base import Problem

_EQUALITY_TOLERANCE = 1e-4  # pymoo's own


def is_pymoo_problem(value: object) -> bool:
    return any(kind.__module__ == "pymoo.core.problem" for kind in type(value).__mro__)


def named_problem(name: str, objectives: int | None, options: dict[str, Any]) -> Any:
    """One of pymoo's test problems, at this objective count if it scales."""
    problem = _make(name, objectives, options)
    known = keywords_of(type(problem))
    for option in options.keys() - set(known):  # which pymoo would ignore
        raise InputError(f"{name} has no option {option!r}. {suggestion(option, known)}")
    if _is_dtlz(problem) and "n_var" not in options:
        # pymoo's default is for three objectives, and overrides `k` as well.
        usual = _make(name, 3, {}).n_var - 2
        if "k" in options or problem.n_var < problem.n_obj:
            variables = problem.n_obj - 1 + options.get("k", usual)
            return _make(name, objectives, options | {"n_var": variables})
    return problem


def _make(name: str, objectives: int | None, options: dict[str, Any]) -> Any:
    make, keywords = pymoo(".problems").get_problem, with_arrays(options)
    refusals = []
    for scale in [{"n_obj": objectives}, {}] if objectives else [{}]:
        try:
            return make(name.lower(), **keywords, **scale)
        except Exception as error:  # pymoo raises plain Exceptions
            refusals.append(error)
            if "n_obj" not in str(error):  # it does scale, and something else is wrong
                break
    raise InputError(f"pymoo cannot make the problem {name!r}: {refusals[-1]}")


def _is_dtlz(problem: Any) -> bool:
    return any(kind.__module__ == "pymoo.problems.many.dtlz" for kind in type(problem).__mro__)


def from_pymoo(problem: Any, label: str, **keywords: Any) -> Problem:
    """`keywords` are those of `Problem`, such as `on_failure`."""
    if getattr(problem, "vars", None) or not problem.has_bounds():
        raise InputError(f"{label} needs real or integer variables with lower and upper bounds.")
    if _is_dtlz(problem) and problem.n_var < problem.n_obj:
        raise InputError(
            f"{label} has {problem.n_var} variables, too few for {problem.n_obj} objectives. "
            f"Raise n_var to at least {problem.n_obj}."
        )
    kind = np.dtype(problem.vtype or float)
    is_whole = kind.kind in "iub"
    constraints = problem.n_ieq_constr + problem.n_eq_constr

    def values_at(X: Any) -> Any:
        X = X.astype(kind) if is_whole else X
        if not constraints:
            return problem.evaluate(X, return_values_of=["F"])
        F, G, H = problem.evaluate(X, return_values_of=["F", "G", "H"])
        return F, np.column_stack([G, abs(H) - _EQUALITY_TOLERANCE])

    settings: dict[str, Any] = {
        "constraints": constraints or None,
        "integers": list(range(problem.n_var)) * is_whole,
        "vectorized": True,
        "name": label,
    }
    return Problem(values_at, problem.xl, problem.xu, problem.n_obj, **settings | keywords)
