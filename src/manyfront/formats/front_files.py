"""The one reader of fronts that other tools wrote. Its steps are in `fronts/`."""

import os
import warnings
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from pathlib import Path
from typing import Any

import numpy as np

from manyfront.arrays import Floats
from manyfront.errors import InputError
from manyfront.formats.fronts import columns as choosing
from manyfront.formats.fronts import marks, rows
from manyfront.formats.fronts.containers import open_table
from manyfront.formats.fronts.finding import find_fronts
from manyfront.formats.fronts.table import Choices, Column, option
from manyfront.limits import check_count

__all__ = [
    "KEEP_THEM",
    "OPTIONS",
    "FrontFile",
    "find_fronts",
    "read_file",
    "read_front",
    "read_fronts",
    "read_reference",
    "read_runs",
]

OPTIONS = tuple(field.name for field in fields(Choices) if field.name != "objectives")
KEEP_THEM = f"To keep infeasible rows, give {option('keep_infeasible', 'true')}."
_MANY_COLUMNS = 20


@dataclass(frozen=True)
class FrontFile:
    """What was read, and how."""

    runs: list[Floats]  # to be minimised, so a maximised objective is negated; a run may be empty
    labels: list[str]  # of the runs
    columns: list[str]  # the objectives' titles, or their places in words
    titled: bool
    left_out: list[str]  # the other columns
    maximised: list[int]  # places among the objectives
    warnings: list[str]
    mixed: str = ""  # the title of a column that says that the runs are of several kinds

    @property
    def pooled(self) -> Floats:
        return np.vstack(self.runs)


def read_fronts(
    path: str | os.PathLike[str],
    columns: Iterable[Column] | Column | None = None,
    *,
    objectives: int | Sequence[str] | None = None,
    maximize: Iterable[Column] | Column | None = None,
    runs: str | None = None,
    table: str | None = None,
    header: bool | None = None,
    keep_infeasible: bool = False,
) -> list[Floats]:
    r"""The fronts in another tool's file: an array a run, with a row a solution.

    It reads text (also compressed), spreadsheets, .npy, .npz and .mat. What could mean two things
    is refused, and what is left out or assumed is told in a warning.

    - `columns`: the objectives, by title or by index from 0. By default the titles decide.
    - `objectives`: how many there must be.
    - `maximize`: objectives to negate, by title or by index among the objectives.
    - `runs`: "blocks", "one", "last", or the title of a column that names each row's run.
    - `table`: the sheet, array or variable. With a `*`, each match is a run.
    - `header`: whether a first row such as `0,1` holds titles.
    - `keep_infeasible`: keep the rows that the file marks as infeasible.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     file = pathlib.Path(folder, "runs.csv")
    ...     _ = file.write_text("run,x1,f1,f2\n1,0.3,0.1,0.9\n1,0.6,0.8,0.2\n2,0.4,0.5,0.5\n")
    ...     [F.tolist() for F in read_fronts(file)]
    [[[0.1, 0.9], [0.8, 0.2]], [[0.5, 0.5]]]
    """
    file = read_file(
        Path(path).expanduser(),
        objectives,
        columns=columns,
        maximize=maximize,
        runs=runs,
        table=table,
        header=header,
        keep_infeasible=keep_infeasible,
    )
    told = list(file.warnings)
    if maximize is None and file.maximised:
        names = ", ".join(file.columns[m] for m in file.maximised)
        told.append(f"{path} declares {names} maximised. The values are negated, to be minimised.")
    for warning in told:
        warnings.warn(warning, stacklevel=2)
    return file.runs


@np.errstate(invalid="ignore")  # an infinite cell is refused later, at its line
def read_file(
    path: Path, objectives: int | Sequence[str] | None = None, **options: Any
) -> FrontFile:
    """`objectives` is their number, or their names, which are taken if the file has them all."""
    choices = _checked(objectives, options)
    table = open_table(path, choices)
    every_role = choosing.roles_of(table)
    taken = choosing.objective_columns(table, every_role, choices)
    maximised = choosing.maximised_objectives(table, taken, choices)
    roles = {j: role for j, role in enumerate(every_role) if j not in taken}
    kept = ~marks.rejected_rows(table, roles, choices.keep_infeasible)
    rows.check_rows(table, taken, roles, kept)
    F = table.values[:, taken]
    F[:, maximised] *= -1
    split = rows.split_runs(table, roles, choices.runs, F[kept])
    runs = [np.ascontiguousarray(F[run[kept[run]]]) for run in split.rows]
    if not choices.count and choices.columns is None and len(taken) > max(len(F), _MANY_COLUMNS):
        table.warnings.append(f"{table.source} has more columns than rows. Is it transposed?")
    return FrontFile(
        runs,
        split.labels,
        columns=[table.name(j) for j in taken],
        titled=table.titles is not None,
        left_out=[table.name(j) for j in roles],
        maximised=maximised,
        warnings=table.warnings,
        mixed=split.mixed,
    )


def read_reference(
    path: Path, objectives: int | Sequence[str] | None = None, **options: Any
) -> FrontFile:
    """A reference set is one front, whatever gaps its file has."""
    file = read_file(path, objectives, **({"runs": "one"} | options))
    if not len(file.pooled):
        raise InputError(f"{' '.join(file.warnings)} {KEEP_THEM}")
    return file


def read_front(path: Path, objectives: int | None = None, **options: Any) -> Floats:
    """The points of a reference set."""
    return read_reference(path, objectives, **options).pooled


def read_runs(
    files: Sequence[Path], seeds: int, objectives: int | Sequence[str], **options: Any
) -> tuple[list[Floats], list[str]]:
    """The first `seeds` runs of these files, in order, and the warnings. They may be too few."""
    runs: list[Floats] = []
    told: list[str] = []
    for path in files:
        if len(runs) >= seeds:
            break
        file = read_file(path, objectives, **options)
        if file.mixed:
            raise InputError(
                f"{path} has rows of more than one {file.mixed!r}. Give each a file of its own."
            )
        if file.runs[1:] and len(files) >= max(seeds, 2) and options.get("runs") is None:
            raise InputError(
                f"{path} holds {len(file.runs)} runs, yet there is a file for every seed. Give "
                "`runs: blocks` if these are runs, `runs: last` if they are snapshots, or "
                "`runs: one` if they are one front."
            )
        runs += file.runs
        told += file.warnings
    return runs[:seeds], told


def _checked(objectives: Any, options: dict[str, Any]) -> Choices:
    for name in ("columns", "maximize"):
        value = options.get(name)
        if value is not None:
            is_one = isinstance(value, str) or not isinstance(value, Iterable)
            options[name] = [value] if is_one else list(value)
    for name, kind in [("runs", str), ("table", str), ("header", bool), ("keep_infeasible", bool)]:
        if not isinstance(options.get(name), kind | None):
            wanted = "text" if kind is str else "true or false"
            raise InputError(f"{option(name)} must be {wanted}, not {options[name]!r}.")
    if objectives is not None and not isinstance(objectives, list | tuple):
        objectives = check_count("objectives", objectives)
    return Choices(objectives=objectives, **options)
