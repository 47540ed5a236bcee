"""Gathering a study's scores into its folder, with an account of where they came from."""

import json
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from manyfront.errors import InputError
from manyfront.fingerprint import digest_of
from manyfront.formats.files import read_bytes, read_text, write, writing
from manyfront.formats.sheets import sheet_name, write_sheet
from manyfront.results import provenance
from manyfront.results.batches import Batch
from manyfront.results.records import FORMAT, PROVENANCE, instance_key, record_of
from manyfront.results.remarks import Remarks
from manyfront.revisions.behaviour import notices
from manyfront.revisions.released import SCORING
from manyfront.study.cells import Cell
from manyfront.study.grid import FEASIBILITY, Grid
from manyfront.study.inheritance import SCORE_COLUMNS, labels
from manyfront.study.study_file import Study

_CELL = ("problem", "objectives", "algorithm")
_COLUMNS = {
    "times": (*_CELL, "seconds", "settings"),
    "curves": (*_CELL, "evaluations", "mean", "lower_quartile", "upper_quartile"),
    "settings": (*_CELL, "population", "evaluations", "variables", "parameters", "settings"),
}
_SHEETS = ("scores*.csv", "times*.csv", "curves*.csv", "settings*.csv")
FRONTS = "fronts.npz"


def collect(study: Study, batches: list[Batch]) -> None:
    if study.scale == "recorded":
        copy_scores(record_of(study), study.folder)
    else:
        _remove_sheets(study.folder)
        remarks = Remarks()
        account = {
            name: _collect_grid(grid, [b for b in batches if b.grid is grid], study.folder, remarks)
            for name, grid in study.grids.items()
        }
        notes = remarks.sentences() + notices()
        facts = _provenance(account) | ({"notes": notes} if notes else {})
        write(study.folder / PROVENANCE, json.dumps(facts, indent=1) + "\n")


def copy_scores(source: Path, target: Path) -> None:
    """All that the tables and figures can be rebuilt from."""
    if source.resolve() == target.resolve():
        return
    if not (source / PROVENANCE).is_file() or not (source / FRONTS).is_file():
        raise InputError(f"{source} is not a finished study. Run it at full scale first.")
    _remove_sheets(target)
    for pattern in (*_SHEETS, FRONTS, PROVENANCE):
        for file in source.glob(pattern):
            write(target / file.name, read_bytes(file))


def collected_files(folder: Path) -> list[str]:
    return sorted(file.name for pattern in (*_SHEETS, PROVENANCE) for file in folder.glob(pattern))


def _remove_sheets(folder: Path) -> None:
    """A side grid that has left the study must not leave its scores behind."""
    for file in [file for pattern in _SHEETS for file in folder.glob(pattern)]:
        with writing(file):
            file.unlink()


def _collect_grid(
    grid: Grid, batches: list[Batch], folder: Path, remarks: Remarks
) -> dict[str, Any]:
    sheets = defaultdict(list)
    for batch in batches:
        scored = json.loads(read_text(batch.scores_file)) if batch.pending else {}
        for cell in batch.cells:
            place = dict(zip(_CELL, (batch.instance.label, batch.instance.objectives, cell.label)))
            rows = list(_rows(batch, cell, scored.get(cell.label, {})))
            for kind, row in rows:
                sheets[kind].append(row | place)
            runs = [row for kind, row in rows if kind == "scores"]
            remarks.add(cell, runs, scored.get(cell.label, {}))
            remarks.add_scores(batch.measures, runs)
    scores = (*SCORE_COLUMNS[:5], *labels(grid.indicators), *SCORE_COLUMNS[5:])
    scores += tuple(FEASIBILITY) * grid.may_be_infeasible
    for kind, lines in sheets.items():
        write_sheet(folder / sheet_name(kind, grid.name), _COLUMNS.get(kind, scores), lines)
    return _account(batches)


def _rows(batch: Batch, cell: Cell, scored: dict[str, Any]) -> Iterator[tuple[str, dict[str, Any]]]:
    rows, seconds = list(scored.get("scores", [])), list(scored.get("seconds", []))
    if reused := batch.reused.get(cell):
        rows += reused.rows.values()
        seconds += [float(reused.record.seconds.get(cell.settings) or "nan")] * len(reused.rows)
    for row in sorted(rows, key=lambda row: int(row["seed"])):
        yield "scores", FEASIBILITY | row
    yield "times", {"seconds": float(f"{np.mean(seconds):.4g}"), "settings": cell.settings}
    if not cell.files:
        parameters = json.dumps(cell.parameters, default=repr, ensure_ascii=False)
        sizes = {"variables": batch.instance.problem.variables, "settings": cell.settings}
        yield "settings", cell.identity | sizes | {"parameters": parameters.replace('"', "")}
    for snapshot in np.array(scored.get("curves", [[]])).swapaxes(0, 1):
        spent, values = snapshot.T
        if not np.isnan(values).any():  # a mean of the first runs to be feasible would flatter
            summary = [round(spent.mean()), values.mean(), *np.quantile(values, [0.25, 0.75])]
            yield "curves", dict(zip(_COLUMNS["curves"][3:], summary))


def _account(batches: list[Batch]) -> dict[str, Any]:
    """What each score column means on each instance, and which runs were reused."""
    indicators: dict[str, dict[str, str]] = defaultdict(dict)
    definitions, reused = {}, Counter[tuple[str, str]]()
    for batch in batches:
        for measure in batch.measures:
            key = digest_of(measure.definition)
            indicators[measure.label][
                instance_key(batch.instance.label, batch.instance.objectives)
            ] = key
            definitions[key] = measure.definition
        for cell, found in batch.reused.items():
            reused[cell.label, found.record.folder.name] += len(found.rows)
    return {
        "definitions": definitions,
        "indicators": indicators,
        "reused": [  # an earlier release also reused scores whose code had changed
            {"algorithm": label, "study": study, "code_changed": False, "runs": runs}
            for (label, study), runs in reused.items()
        ],
    }


def _provenance(grids: dict[str, Any]) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "source": provenance.source_digest(),
        "scoring": SCORING,
        "versions": provenance.versions(reporting=True),
        "machine": provenance.machine(),
        "grids": grids,
    }
