"""Finding the objectives among the named arrays of a NumPy or MATLAB file."""

import re
from fnmatch import fnmatchcase
from typing import Any

import numpy as np

from manyfront.errors import InputError, suggestion
from manyfront.formats.fronts.finding import natural_order
from manyfront.formats.fronts.roles import Role, role_of
from manyfront.formats.fronts.table import Choices, Table, option, table_of
from manyfront.formats.fronts.text import read_table
from manyfront.problems.naming import numbered

_OBJECTIVES = re.compile(r"(?i)(\w+\.|res(ult)?_)?(f|(pop)?objs?|objectives|fvals?|fitness)")
_FRONT = re.compile(r"(?i)(pareto[ _]?)?front|pf|y")
_VARIABLES = re.compile(r"(?i)(.*[._])?(x|(pop)?decs?|vars?|variables)")
_CONSTRAINTS = re.compile(r"(?i)(?:pop|res(?:ult)?_)?(g|cv|cons?|constraints|feas|feasible)")
_RUN = re.compile(r"(?i)(run|seed|trial|rep)[ _]?\d+")


def pick(source: str, names: list[str], wanted: str | None, several: bool = True) -> list[str]:
    """The sheets or arrays to read. More than one are a run each."""
    if wanted is not None:
        found = [name for name in names if name == wanted]
        found = found or [name for name in names if fnmatchcase(name, wanted)]
        if not found or (found[1:] and not several):
            raise InputError(f"{source} has no one table {wanted!r}. {suggestion(wanted, names)}")
        return sorted(found, key=natural_order)
    if len(names) == 1 or (several and names and all(map(_RUN.fullmatch, names))):
        return sorted(names, key=natural_order)
    as_runs = " A name with * takes several, a run each." * several
    raise InputError(f"{source} holds {', '.join(names)}. Choose with {option('table')}.{as_runs}")


def table_of_arrays(source: str, arrays: dict[str, Any], choices: Choices) -> Table:
    """A value is an array, a list of them that are a run each, or a DataFrame."""
    usable = [name for name, value in arrays.items() if _is_usable(value, choices.count)]
    if not usable:
        shapes = [f"{k} of shape {getattr(v, 'shape', '?')}".strip() for k, v in arrays.items()]
        raise InputError(
            f"{source} holds no matrix of numbers with a row a solution and a column an objective, "
            f"but only an array {', '.join(shapes[:6])}."
        )
    likely = usable
    if choices.table is None:
        likely = (
            list(filter(_OBJECTIVES.fullmatch, usable))
            or [name for name in usable if not _is_other(name)]
            or usable
        )
        if likely[1:] and len(fronts := list(filter(_FRONT.fullmatch, likely))) == 1:
            likely = fronts if fronts[0].casefold() == "y" else likely  # PF may be the true one
    names = pick(source, likely, choices.table if usable != [""] else None)
    source += f", {names[0]}" * (len(names) == 1 and names != [""])
    first = arrays[names[0]]
    has_titles = hasattr(first, "to_csv") or (isinstance(first, np.ndarray) and first.dtype.names)
    if len(names) == 1 and has_titles:
        import pandas as pd

        return read_table(pd.DataFrame(first).to_csv(index=False), source, separator=",")
    runs = [run for name in names for run in _matrices(arrays[name])]
    table = table_of(source, runs)
    if len(names) == 1:
        _add_constraints(table, arrays, names[0], [len(run) for run in runs])
    return table


def _is_other(name: str) -> bool:
    return bool(_VARIABLES.fullmatch(name) or _CONSTRAINTS.fullmatch(name.rpartition(".")[2]))


def _is_usable(value: Any, objectives: int | None) -> bool:
    if isinstance(value, list) or hasattr(value, "to_csv"):
        return True
    if not isinstance(value, np.ndarray) or not value.size:
        return False
    if value.dtype.names:
        return value.ndim == 1
    is_matrix = value.ndim in (2, 3) and value.size > 1
    return value.dtype.kind in "fiu" and (is_matrix or value.shape == (objectives,))


def _matrices(value: Any) -> list[np.ndarray]:
    return list(value) if isinstance(value, list) or value.ndim == 3 else [np.atleast_2d(value)]


def _add_constraints(table: Table, arrays: dict[str, Any], name: str, sizes: list[int]) -> None:
    """Those that lie beside the objectives, as pymoo's G and CV or PlatEMO's con do."""
    for other, value in arrays.items():
        owner, _, own_name = other.rpartition(".")
        found = _CONSTRAINTS.fullmatch(own_name)
        if not found or other == name or owner != name.rpartition(".")[0]:
            continue
        is_stack = isinstance(value, list) or (len(sizes) > 1 and np.ndim(value) > 1)
        parts = [np.asarray(part) for part in (value if is_stack else [value])]
        if not all(part.dtype.kind in "fiub" and part.size for part in parts):
            continue
        parts = [part.T if part.shape[:1] == (1,) and max(sizes) > 1 else part for part in parts]
        if [part.shape[:1] for part in parts] != [(size,) for size in sizes]:
            table.warnings.append(f"{table.source}: {other} has another shape, and is not used.")
            continue
        worst = np.min if role_of(found[1]) is Role.FEASIBLE else np.max
        column = np.concatenate([worst(part.reshape(len(part), -1), axis=1) for part in parts])
        table.titles = [*(table.titles or numbered("f", table.width)), found[1]]
        table.values = np.column_stack([table.values, column])
