"""Recorded scores, which count as done wherever they are those of the very same runs."""

import json
from collections import defaultdict
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any

from manyfront.errors import InputError
from manyfront.fingerprint import digest_of
from manyfront.formats.files import SHIPPED, read_text
from manyfront.formats.sheets import Row, read_sheet, sheet_name
from manyfront.revisions.released import SCORING
from manyfront.study.cells import Cell
from manyfront.study.grid import MAIN, Grid
from manyfront.study.measures import Measure
from manyfront.study.study_file import Study

FORMAT = 1
PROVENANCE = "provenance.json"


def recorded_folder(name: str) -> Path | None:
    """In the working folder, or else among those that ship with the package."""
    folders = [root / "paper" / "recorded" / name for root in (Path(), SHIPPED)]
    return next((folder for folder in folders if (folder / PROVENANCE).is_file()), None)


def record_of(study: Study) -> Path:
    folder = recorded_folder(study.name)
    if folder is None:
        raise InputError(
            f"{study.name} has no scores in paper/recorded. Run it at full scale, "
            f"then: manyfront record {study.name}"
        )
    own = {instance_key(each.label, each.objectives) for each in study.grids[MAIN].instances}
    scored = read_provenance(folder)["grids"][MAIN]["indicators"].values()
    others = [key for keys in scored for key in keys if key not in own]
    if others and folder.is_absolute():  # shipped, and found by the name alone
        raise InputError(
            f"{folder} is the record of another study: {study.file} has no {others[0]}. "
            "Rename the study, or run it at full scale and record it."
        )
    return folder


def read_provenance(folder: Path) -> dict[str, Any]:
    file = folder / PROVENANCE
    try:
        provenance = json.loads(read_text(file))
    except json.JSONDecodeError as error:
        raise InputError(f"{file}, line {error.lineno}: {error.msg}.") from None
    if provenance["format"] > FORMAT:
        raise InputError(f"{file} is in format {provenance['format']}. Upgrade manyfront.")
    return provenance


def instance_key(problem: str, objectives: int | str) -> str:
    return f"{problem}/{objectives}"


class Record:
    """One grid of a recorded study."""

    def __init__(self, folder: Path, grid: str) -> None:
        self.folder, self.grid = folder, grid
        self.provenance = read_provenance(folder)

    @cached_property
    def _cells(self) -> dict[str, dict[tuple[str, str], list[Row]]]:
        """By the digest of their settings, and then by their labels."""
        cells: dict[str, dict[tuple[str, str], list[Row]]] = defaultdict(lambda: defaultdict(list))
        if self.grid in self.provenance["grids"]:
            for row in read_sheet(self.folder / sheet_name("scores", self.grid)):
                cells[row["settings"]][row["problem"], row["algorithm"]].append(row)
        return cells

    @cached_property
    def algorithms(self) -> set[str]:
        return {algorithm for alike in self._cells.values() for _, algorithm in alike}

    def rows_of(self, cell: Cell) -> list[Row]:
        """Those of the same code, or else the same labels: two files may name a function alike."""
        alike = self._cells.get(cell.settings, {})
        same_code = (rows for rows in alike.values() if rows[0]["code"] == cell.code)
        return next(same_code, alike.get((cell.instance.label, cell.label), []))

    @cached_property
    def seconds(self) -> dict[str, str]:
        file = self.folder / sheet_name("times", self.grid)
        return (
            {row["settings"]: row["seconds"] for row in read_sheet(file)} if file.is_file() else {}
        )

    def columns(self, row: Row, measures: list[Measure]) -> dict[str, str] | None:
        """Under which label each of these measures was recorded for this row, if all were."""
        key = instance_key(row["problem"], row["objectives"])
        digests = self.provenance["grids"][self.grid]["indicators"]
        recorded = {by_instance[key]: label for label, by_instance in digests.items()}
        wanted = {measure.label: digest_of(measure.definition) for measure in measures}
        if not set(wanted.values()) <= set(recorded):
            return None
        return {label: recorded[definition] for label, definition in wanted.items()}


def _record(folder: Path, grid: str) -> Record:
    return _opened(folder.resolve(), grid, (folder / PROVENANCE).stat().st_mtime_ns)


@cache
def _opened(folder: Path, grid: str, _written: int) -> Record:
    return Record(folder, grid)


@dataclass(frozen=True)
class Reused:
    """One cell's recorded scores, by seed."""

    rows: dict[int, Row]
    record: Record


def records_for(study: Study, grid: Grid) -> list[Record]:
    """A study's own record serves its full scale, and that of one that it extends any scale."""
    names = [study.name] * (study.scale == "full") + study.ancestors if study.reuse else []
    return [_record(folder, grid.name) for folder in map(recorded_folder, names) if folder]


def reuse(records: list[Record], grid: Grid, cell: Cell, measures: list[Measure]) -> Reused | str:
    """A cell's recorded scores, or else why they cannot serve: nothing, if there are none."""
    found = [_reuse(record, grid, cell, measures) for record in records]
    return next((each for each in found if isinstance(each, Reused)), next(filter(None, found), ""))


def _reuse(record: Record, grid: Grid, cell: Cell, measures: list[Measure]) -> Reused | str:
    rows = [] if cell.files else record.rows_of(cell)
    if not rows and cell.label not in record.algorithms:
        return ""
    if grid.curves:
        return "curves need the runs themselves"
    if not rows:
        return "their problems or settings are not the recorded ones"
    if any(measure.needs_rivals for measure in measures):
        return "scores against the other algorithms' solutions need the runs themselves"
    if rows[0]["code"] != cell.code or record.provenance["scoring"] != SCORING:
        return "their code is not of the recorded revision"
    columns = record.columns(rows[0], measures)
    if columns is None:
        lacking = [each.label for each in measures if not record.columns(rows[0], [each])]
        return f"{', '.join(lacking)} was not recorded with these settings"
    by_seed = {
        int(row["seed"]): row | {label: row[column] for label, column in columns.items()}
        for row in rows
        if int(row["seed"]) <= grid.seeds_on(cell.instance)
    }
    return Reused(by_seed, record)
