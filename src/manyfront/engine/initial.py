"""The designs that a user gives a run to start from."""

from typing import Any

import numpy as np

from manyfront.arrays import Floats
from manyfront.engine.result import Result
from manyfront.errors import InputError
from manyfront.problems.base import Problem
from manyfront.problems.naming import in_order


def checked_initial(given: Any, problem: Problem, size: int) -> Floats:
    """The rows of an array, of an earlier result, or of a table with the variables' names."""
    names = problem.variable_names
    if isinstance(given, Result):
        has_others = set(given.variable_names) != set(names)
        given = given.X if has_others else dict(zip(given.variable_names, given.X.T))
    elif hasattr(given, "columns") and any(isinstance(name, str) for name in given.columns):
        for name in (name for name in names if name not in given.columns):
            raise InputError(
                f"initial has no column {name!r}. Give an array to take them in order."
            )
    given = in_order("initial", given, names)
    try:
        X = np.array(given, dtype=float, order="C", ndmin=2)
    except (TypeError, ValueError):
        raise InputError("initial must be numbers, one row a design.") from None
    if X.shape[1:] != (len(names),):
        raise InputError(f"initial needs rows of {len(names)} variables, not shape {X.shape}.")
    if len(X) > size:
        raise InputError(
            f"initial has {len(X)} rows, and the population is {size}. "
            "Choose among them, or raise `population`."
        )
    for i, j in np.argwhere(~((problem.lower <= X) & (problem.upper >= X))):
        raise InputError(
            f"initial[{i}] has {names[j]} = {X[i, j]}, outside its bounds of {problem.lower[j]} "
            f"and {problem.upper[j]}."
        )
    for i, j in np.argwhere(problem.rounded(X) != X):
        raise InputError(f"initial[{i}] has {names[j]} = {X[i, j]}, which must be an integer.")
    return X
