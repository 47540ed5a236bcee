"""Whether a table's rows are solutions, and which run each belongs to."""

import re
from itertools import groupby
from typing import NamedTuple

import moocore
import numpy as np

from manyfront.arrays import Flags, Floats, Ints
from manyfront.errors import InputError, suggestion
from manyfront.formats.fronts.columns import is_text
from manyfront.formats.fronts.marks import FAILURE
from manyfront.formats.fronts.roles import Role
from manyfront.formats.fronts.table import Table, option, ordinal

RUN_CHOICES = ("blocks", "one", "last")
_SUMMARY = re.compile(r"(grand )?total|sum|mean|average|median|std|min|max", re.IGNORECASE)


class Runs(NamedTuple):
    rows: list[Ints]
    labels: list[str]
    mixed: str = ""  # the title of a column, such as `algorithm`, that sets them further apart


def check_rows(table: Table, objectives: list[int], roles: dict[int, Role], kept: Flags) -> None:
    for j in table.faults.keys() & set(objectives):
        raise InputError(table.faults[j])
    broken = ~np.isfinite(table.values[:, objectives]) & kept[:, None]
    for i, m in np.argwhere(broken)[:1]:
        cell = table.cell(i, objectives[m])
        found = repr(cell) if cell else "an empty cell"
        raise InputError(f"{table.place(i)}: {found} is not a finite number.")
    for j in roles.keys() & table.texts.keys():
        # A row of totals, or a second row of titles, is no solution.
        is_count = roles[j] in (Role.INDEX, Role.RUN) and any(table.texts[j]) > is_text(table, j)
        if is_count or j == 0:
            strays = np.isnan(table.values[:, j]) if is_count else None
            for i, text in enumerate(table.texts[j]):
                if kept[i] and (_SUMMARY.fullmatch(text) or (strays is not None and strays[i])):
                    found = repr(text) if text else "an empty cell"
                    raise InputError(
                        f"{table.place(i)}: {found} in {table.name(j)} column does not seem to "
                        "belong to a solution. Delete the row."
                    )


def split_runs(table: Table, roles: dict[int, Role], choice: str | None, F: Floats) -> Runs:
    """`F` holds the objectives of the rows that count."""
    everything = np.arange(len(table.values))
    if choice == "one":
        return Runs([everything], ["run 1"])
    generations = choice if choice == "last" else None
    if choice and choice.endswith((",last", ",one")):
        choice, _, generations = choice.rpartition(",")
    keys = _run_columns(table, roles, choice)
    if keys:
        groups: dict[tuple[str, ...], list[int]] = {}
        for i in range(len(table.values)):
            groups.setdefault(tuple(table.cell(i, j) for j in keys), []).append(i)
        labels = [
            ", ".join(f"{table.title(j) or 'run'} {v}" for j, v in zip(keys, key)) for key in groups
        ]
        mixed = next((table.title(j) for j in keys if roles[j] is Role.GROUP), "")
        rows = [np.array(group) for group in groups.values()]
        is_chosen = choice not in (None, *RUN_CHOICES)
        runs = Runs(rows, labels, "" if is_chosen and table.title(keys[-1]) == mixed else mixed)
    else:
        is_one = choice is None and _has_only_stray_gaps(table, roles, F)
        rows = [everything] if is_one else _blocks(table, choice)
        if len(rows) == 1:
            rows = _where_numbers_restart(table, roles, choice) or rows
        runs = Runs(rows, [f"run {n}" for n in range(1, len(rows) + 1)])
    return runs._replace(rows=_last_generation(table, roles, runs.rows, choice, generations))


def _run_columns(table: Table, roles: dict[int, Role], choice: str | None) -> list[int]:
    def distinct(j: int) -> int:
        return len(set(table.texts[j]) if j in table.texts else np.unique(table.values[:, j]))

    groups = [j for j, role in roles.items() if role is Role.GROUP and distinct(j) > 1]
    if choice not in (None, *RUN_CHOICES):
        named = [j for j in roles if _handle(table, j).casefold() == str(choice).casefold()]
        if not named:
            known = [*RUN_CHOICES, *(_handle(table, j) for j in roles)]
            raise InputError(
                f"{option('runs')} cannot be {choice!r} for {table.source}. "
                + suggestion(choice, known)
            )
        return [j for j in groups if j != named[0]] + named[:1]
    if choice == "blocks":
        return []
    found = groups + [j for j, role in roles.items() if role is Role.RUN and distinct(j) > 1]
    for j in found:
        if distinct(j) == len(table.values):
            raise InputError(
                f"{table.source}: each row has its own {table.title(j)!r}, and so could be a run. "
                f"Give {option('runs', 'one')} or {option('runs', table.title(j))}."
            )
    for j, role in roles.items():
        is_plural = role is Role.INDEX and table.title(j).casefold().startswith("trial")
        if not found and is_plural and 1 < distinct(j) < len(table.values):
            return [j]
    for j, role in roles.items() if not found and choice is None else []:
        if role in (Role.UNKNOWN, Role.INDEX) and _parts_the_rows(table, j):
            raise InputError(
                f"{table.source}: {table.name(j)} column parts the rows into {distinct(j)} blocks, "
                f"which could be runs. Give {option('runs', 'one')} or "
                f"{option('runs', _handle(table, j))}."
            )
    return found


def _handle(table: Table, column: int) -> str:
    """What `runs` calls a column."""
    return table.title(column) or ordinal(column + 1)


def _where_numbers_restart(table: Table, roles: dict[int, Role], choice: str | None) -> list[Ints]:
    """Tables that pandas has joined keep their own row numbers."""
    if table.block_count > 1 or Role.GENERATION in roles.values():
        return []
    for j in (j for j, role in roles.items() if role is Role.INDEX and j not in table.texts):
        numbers = table.values[:, j]
        starts = np.flatnonzero(np.diff(numbers) <= 0) + 1
        if not 1 < len(np.unique(numbers)) < len(numbers):
            continue
        if choice is None:
            raise InputError(
                f"{table.place(starts[0])}: the numbers in {table.name(j)} column start again, as "
                f"a new run's would. Give {option('runs', 'blocks')} or {option('runs', 'one')}."
            )
        blocks = np.split(np.arange(len(numbers)), starts)
        return blocks if choice == "blocks" else blocks[-1:]
    return []


def _parts_the_rows(table: Table, column: int) -> bool:
    """Whether it holds a few names or whole numbers, each on one stretch of rows."""
    if column not in table.texts and (table.values[:, column] % 1 != 0).any():
        return False
    cells = table.texts.get(column) or table.values[:, column].tolist()
    stretches = [cell for cell, _ in groupby(cells) if not FAILURE.fullmatch(str(cell))]
    return 1 < len(stretches) == len(set(stretches)) <= len(cells) // 2


def _has_only_stray_gaps(table: Table, roles: dict[int, Role], F: Floats) -> bool:
    """Row numbers that go on across the gaps show one table, and so do two halves of one front."""
    if table.blocks_are != "unclear":
        return False
    numbers = [table.values[:, j] for j, role in roles.items() if role is Role.INDEX]
    is_one = any((np.diff(column) == 1).all() for column in numbers) or bool(
        table.block_count == 2 and len(F) and moocore.is_nondominated(F).all()
    )
    if is_one:
        table.warnings.append(
            f"{table.source} is read as one run, across its empty rows. If they part runs, give "
            f"{option('runs', 'blocks')}."
        )
    return is_one


def _blocks(table: Table, choice: str | None) -> list[Ints]:
    blocks = np.split(
        np.arange(len(table.blocks)), np.searchsorted(table.blocks, range(1, table.block_count))
    )
    if len(blocks) == 1 or choice == "blocks":
        return blocks
    ends = _ends_of_runs(table.evaluations or [])
    if ends:
        table.warnings.append(
            f"{table.source} holds {len(blocks)} snapshots of {len(ends)} run(s), and the last of "
            f"each is taken. If each is a run, give {option('runs', 'blocks')}."
        )
        return [blocks[end] for end in ends]
    if choice == "last":
        return blocks[-1:]
    if table.blocks_are != "runs":
        what = "generations" if table.blocks_are == "snapshots" else "blocks"
        raise InputError(
            f"{table.place(blocks[1][0])}: the second of {len(blocks)} {what} starts here. Give "
            f"{option('runs', 'blocks')} if each is a run, {option('runs', 'one')} if all are one "
            f"front, or {option('runs', 'last')}."
        )
    return blocks


def _ends_of_runs(evaluations: list[float]) -> list[int]:
    """In snapshots, the count grows through each run. Whole runs differ in it only a little."""
    last = len(evaluations) - 1
    ends = [i for i, spent in enumerate(evaluations) if i == last or evaluations[i + 1] <= spent]
    starts = [0, *(end + 1 for end in ends)]
    grows = all(evaluations[end] > 1.2 * evaluations[start] for start, end in zip(starts, ends))
    return ends if grows else []


def _last_generation(
    table: Table, roles: dict[int, Role], runs: list[Ints], choice: str | None, wanted: str | None
) -> list[Ints]:
    """A column of generations may be a history, or say when each final solution was found."""
    for j in (j for j, role in roles.items() if role is Role.GENERATION):
        values = table.values[:, j]
        if not any(1 < len(np.unique(values[rows])) < len(rows) for rows in runs):
            continue
        if wanted is None:
            last, one = (option("runs", f"{choice}," * bool(choice) + x) for x in ("last", "one"))
            raise InputError(
                f"{table.source} has rows of several {table.title(j)!r}. Give {last} for each "
                f"run's last, or {one} for all."
            )
        if wanted == "last":
            return [rows[values[rows] == np.nanmax(values[rows], initial=0)] for rows in runs]
    return runs
