"""Rerunning recorded runs.

Another processor or mathematics library may round one value differently, and a run then takes
another path. So a run that is not identical is judged as a sample: its cell's other seeds are
rerun too, and tested against the recorded ones.
"""

from collections.abc import Iterator
from functools import cache
from random import Random
from typing import NamedTuple

import numpy as np

from manyfront.analysis.significance import rank_sum
from manyfront.errors import InputError
from manyfront.formats.sheets import Row
from manyfront.results.batch_scores import Scorer
from manyfront.results.batches import Batch
from manyfront.results.obtaining import perform
from manyfront.results.records import Record, record_of
from manyfront.study.cells import Cell
from manyfront.study.grid import MAIN, Grid
from manyfront.study.study_file import Study

VERDICTS = IDENTICAL, CONSISTENT, DIFFERENT = "identical", "consistent", "different"
LEVEL = 0.001  # low, since a sample of runs makes many tests
MOST_SEEDS = 20


class Check(NamedTuple):
    run: str
    verdict: str
    detail: str = ""


def verify(study: Study, count: int, random: Random) -> Iterator[Check]:
    """Every other run comes from the side grids, if the study has any. Each is as likely."""
    folder, scorer_of = record_of(study), cache(Scorer)
    records = {name: Record(folder, name) for name in study.grids}
    queues = {name: _recorded(study, study.grids[name], each) for name, each in records.items()}
    if not any(queues.values()):
        raise InputError(f"No run in {folder} has the settings that {study.file} now gives.")
    for turn in range(min(count, sum(map(len, queues.values())))):
        left = [name for name, queue in queues.items() if queue]
        name = random.choice([each for each in left if (each == MAIN) == (turn % 2 == 0)] or left)
        batch, cell, row = queues[name].pop(random.randrange(len(queues[name])))
        check = _check(scorer_of(batch), records[name], cell, row)
        yield check if name == MAIN else check._replace(run=f"{name}: {check.run}")


def _recorded(study: Study, grid: Grid, record: Record) -> list[tuple[Batch, Cell, Row]]:
    batches = [Batch(study, grid, index) for index in range(len(grid.instances))]
    return [
        (batch, cell, row)
        for batch in batches
        for cell in batch.cells
        for row in record.rows_of(cell)
        if not cell.files and record.columns(row, batch.measures)
    ]


def _check(scorer: Scorer, record: Record, cell: Cell, row: Row) -> Check:
    columns = record.columns(row, scorer.batch.measures) or {}

    @cache
    def rerun(seed: int) -> Row:
        return scorer.row(cell, seed, perform(cell, seed))

    run = f"{cell}, seed {row['seed']}"
    if all(rerun(int(row["seed"]))[label] == row[column] for label, column in columns.items()):
        return Check(run, IDENTICAL)
    label, column = next(iter(columns.items()))
    rows = record.rows_of(cell)[:MOST_SEEDS]
    then = np.array([float(each[column]) for each in rows])
    now = np.array([float(rerun(int(each["seed"]))[label]) for each in rows])
    detail = f"Mean {label} of {len(rows)} seeds: {now.mean():.4g} now, {then.mean():.4g} recorded."
    detail += " Its code has changed." * (row["code"] != cell.code)
    return Check(run, CONSISTENT if are_consistent(then, now) else DIFFERENT, detail)


def are_consistent(then: np.ndarray, now: np.ndarray) -> bool:
    """Few seeds cannot pass the rank-sum test's level, so the means must also be near."""
    error = np.sqrt((then.var() + now.var()) / max(1, len(then) - 1))
    near = abs(now.mean() - then.mean()) <= max(6 * error, 0.02 * abs(then.mean()))
    return bool(near and rank_sum(then, now)[0] >= LEVEL)
