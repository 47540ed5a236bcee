"""A study's folder, opened for reading: scores, curves, times, and the fronts that figures plot."""

import io
import zipfile
from collections import defaultdict
from functools import cache, cached_property
from typing import Any

import numpy as np

from manyfront.analysis.scores import Case, Scores
from manyfront.arrays import Floats
from manyfront.errors import InputError
from manyfront.formats.files import write
from manyfront.formats.sheets import Row, read_sheet, sheet_name
from manyfront.results.obtaining import obtain
from manyfront.results.records import instance_key, read_provenance, recorded_folder
from manyfront.results.study_folder import FRONTS
from manyfront.study.grid import MAIN
from manyfront.study.protocols import LARGER_IS_BETTER
from manyfront.study.study_file import Study


class Results:
    def __init__(self, study: Study) -> None:
        self.study, self.provenance = study, read_provenance(study.folder)
        self.grids: list[str] = [name for name in study.grids if name in self.provenance["grids"]]
        self.sheet, self.scores = cache(self._sheet), cache(self._scores)
        self._plotted: dict[str, Any] = {}

    def indicators(self, grid: str = MAIN) -> list[str]:
        return list(self.provenance["grids"][grid]["indicators"])

    def _sheet(self, kind: str, grid: str = MAIN) -> dict[Case, dict[str, list[Row]]]:
        """The rows of scores, times or curves, by case and algorithm."""
        file = self.study.folder / sheet_name(kind, grid)
        cells: dict[Case, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
        for row in read_sheet(file) if kind == "scores" or file.is_file() else []:
            cells[Case(row["problem"], int(row["objectives"]))][row["algorithm"]].append(row)
        return {case: dict(rows) for case, rows in cells.items()}

    def _scores(self, indicator: str | None = None, grid: str = MAIN) -> Scores:
        """Of the grid's first indicator, unless another is named."""
        cells, account = self.sheet("scores", grid), self.provenance["grids"][grid]
        label = indicator or self.indicators(grid)[0]
        if label not in account["indicators"]:
            raise InputError(f"{self.study.folder} has no scores for {label} in the {grid} grid.")
        keys = account["indicators"][label]
        definitions = {case: account["definitions"][keys[instance_key(*case)]] for case in cells}
        samples = {
            case: {
                name: np.array([float(run[label]) for run in runs]) for name, runs in row.items()
            }
            for case, row in cells.items()
        }
        larger = next(iter(definitions.values()))["name"] in LARGER_IS_BETTER
        return Scores(samples, label, larger, grid, definitions)

    def group(self, name: str, indicator: str | None = None, grid: str = MAIN) -> Scores:
        return self.scores(indicator, grid).only(self.study.groups[name])

    def shortfall(self, grid: str = MAIN) -> str:
        """A sentence that says how far this falls short of the whole study, if it does."""
        full, scores = self.study.full_grids[grid], self.scores(None, grid)
        if scores.runs >= full.seeds and len(scores) >= len(full.instances):
            return "Partial: quick scale." * (self.study.scale == "quick")
        return (
            f"Partial: {scores.runs} of {full.seeds} seeds, "
            f"on {len(scores)} of {len(full.instances)} instances."
        )

    def typical(self, scores: Scores, case: Case, algorithm: str, array: str = "F") -> Floats:
        """From the run whose score is nearest the mean."""
        return self.array(scores.grid, case, algorithm, scores.typical_seed(case, algorithm), array)

    def array(self, grid: str, case: Case, algorithm: str, seed: int, name: str = "F") -> Floats:
        """A run's `F`, its `X`, or one of its notes, in the single precision of `fronts.npz`."""
        row = self.sheet("scores", grid)[case][algorithm][seed - 1]
        key = f"{row['settings']}-{row['code']}-{seed}-{name}"
        if key in self._recorded_arrays:
            self._plotted[key] = self._recorded_arrays[key]
        elif self.study.scale == "recorded":
            raise InputError(
                f"The record lacks a run of {algorithm} on {case} that a figure plots."
            )
        else:
            runs = self.study.grids[grid]
            instance = next(i for i in runs.instances if (i.label, i.objectives) == case)
            cell = next(cell for cell in runs.cells(instance) if cell.label == algorithm)
            result = obtain(cell, seed).result
            self._plotted[key] = {"F": result.F, "X": result.X, **result.notes}[name].astype("f4")
        return self._plotted[key].astype(float)

    @cached_property
    def _recorded_arrays(self) -> Any:
        folder = recorded_folder(self.study.name)
        wanted = self.study.reuse or self.study.scale == "recorded"
        return np.load(folder / FRONTS, allow_pickle=False) if folder and wanted else {}

    def save_plotted(self) -> None:
        """As `np.savez_compressed` does, but without the time of day, so that it repeats."""
        content = io.BytesIO()
        with zipfile.ZipFile(content, "w") as archive:
            for key, array in sorted(self._plotted.items()):
                member = io.BytesIO()
                np.save(member, array)
                archive.writestr(
                    zipfile.ZipInfo(f"{key}.npy"), member.getvalue(), zipfile.ZIP_DEFLATED
                )
        write(self.study.folder / FRONTS, content.getvalue())
