"""A study's folder, opened for reading: scores, curves, times, and the fronts that figures plot."""

import io
from collections import defaultdict
from functools import cache, cached_property
from typing import Any

import numpy as np

from manyfront.analysis.scores import Case, Curve, Scores
from manyfront.arrays import Floats
from manyfront.errors import InputError
from manyfront.formats.archives import timeless_zip
from manyfront.formats.files import write
from manyfront.formats.sheets import Row, read_sheet, sheet_name
from manyfront.results.obtaining import is_stored, obtain, warm_up
from manyfront.results.records import instance_key, read_provenance, recorded_folder
from manyfront.results.reruns import rerun_token
from manyfront.results.study_folder import FRONTS
from manyfront.study.cells import Cell
from manyfront.study.grid import MAIN
from manyfront.study.instances import Instance
from manyfront.study.protocols import larger_is_better
from manyfront.study.study_file import Study


class Results:
    def __init__(self, study: Study) -> None:
        self.study, self.provenance = study, read_provenance(study.folder)
        self.grids: list[str] = [name for name in study.grids if name in self.provenance["grids"]]
        self._sheets, self._all_scores = cache(self._sheet), cache(self._scores)
        self._plotted: dict[str, Any] = {}

    def indicators(self, grid: str = MAIN) -> list[str]:
        return list(self.provenance["grids"][grid]["indicators"])

    def sheet(self, kind: str, grid: str = MAIN) -> dict[Case, dict[str, list[Row]]]:
        """The rows of scores, times or curves, by case and algorithm."""
        return self._sheets(kind, grid)

    def _sheet(self, kind: str, grid: str) -> dict[Case, dict[str, list[Row]]]:
        file = self.study.folder / sheet_name(kind, grid)
        cells: dict[Case, dict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
        for row in read_sheet(file) if kind == "scores" or file.is_file() else []:
            cells[Case(row["problem"], int(row["objectives"]))][row["algorithm"]].append(row)
        return {case: dict(rows) for case, rows in cells.items()}

    def scores(self, indicator: str | None = None, grid: str = MAIN) -> Scores:
        """Of the grid's first indicator, unless another is named."""
        return self._all_scores(indicator or self.indicators(grid)[0], grid)

    def _scores(self, label: str, grid: str) -> Scores:
        cells, account = self.sheet("scores", grid), self.provenance["grids"][grid]
        if label not in account["indicators"]:
            raise InputError(f"{self.study.folder} has no scores for {label} in the {grid} grid.")
        keys = account["indicators"][label]
        definitions = {case: account["definitions"][keys[instance_key(*case)]] for case in cells}
        samples = {
            case: {
                name: np.array([_number(run[label]) for run in runs]) for name, runs in row.items()
            }
            for case, row in cells.items()
        }
        larger, study = larger_is_better(next(iter(definitions.values()))), self.study
        conventions = study.grids[grid].control, study.summary, study.marks
        any_run = next(iter(next(iter(cells.values())).values()))[0]
        constrained = "feasible" in any_run and "feasible" not in account["indicators"]
        return Scores(samples, label, larger, grid, definitions, *conventions, constrained)

    def group(self, name: str, indicator: str | None = None, grid: str = MAIN) -> Scores:
        return self.scores(indicator, grid).only(self.study.groups[name])

    def shortfall(self, grid: str = MAIN) -> str:
        """A sentence that says how far this falls short of the whole study, if it does."""
        full, scores = self.study.full_grids[grid], self.scores(None, grid)
        wanted = {(each.label, each.objectives): full.seeds_on(each) for each in full.instances}
        done = {case: min(map(len, row.values())) for case, row in scores.samples.items()}
        if all(done.get(Case(*case), 0) >= seeds for case, seeds in wanted.items()):
            return "Partial: quick scale." * (self.study.scale == "quick")
        return (
            f"Partial: {scores.most_runs} of {full.seeds} seeds, "
            f"on {len(scores)} of {len(full.instances)} instances."
        )

    def curves(self, grid: str = MAIN) -> dict[Case, dict[str, Curve]]:
        """Of the grid's first indicator; none unless the grid keeps snapshots."""

        def curve(rows: list[Row]) -> Curve:
            return Curve(
                *np.array([[_number(row[key]) for key in Curve._fields] for row in rows]).T
            )

        sheet = self.sheet("curves", grid).items()
        return {case: {name: curve(rows) for name, rows in row.items()} for case, row in sheet}

    def instance(self, grid: str, case: Case) -> Instance:
        instances = self.study.grids[grid].instances
        return next(each for each in instances if (each.label, each.objectives) == case)

    def typical(self, scores: Scores, case: Case, algorithm: str, array: str = "F") -> Floats:
        """From the run whose score is nearest the mean, or the median if that is the summary."""
        return self.array(scores.grid, case, algorithm, scores.typical_seed(case, algorithm), array)

    def has_typical(self, scores: Scores, case: Case, algorithm: str) -> bool:
        """At the recorded scale, only if the record holds it."""
        key = self._key(scores.grid, case, algorithm, scores.typical_seed(case, algorithm), "F")
        return self.study.scale != "recorded" or key in self._recorded_arrays

    def array(self, grid: str, case: Case, algorithm: str, seed: int, name: str = "F") -> Floats:
        """A run's feasible `F` or `X`, or one of its notes, in single precision.

        A run whose scores came from a record is repeated, but never at the recorded scale.
        """
        key = self._key(grid, case, algorithm, seed, name)
        if key in self._recorded_arrays and (
            self.study.scale == "recorded" or not rerun_token(self._cell(grid, case, algorithm))
        ):
            self._plotted[key] = self._recorded_arrays[key]
        elif self.study.scale == "recorded":
            raise InputError(
                f"The record lacks a run of {algorithm} on {case} that a figure plots."
            )
        else:
            self._plotted[key] = self._of_run(grid, case, algorithm, seed, name)
        return self._plotted[key].astype(float)

    def front_at_hand(self, grid: str, case: Case, algorithm: str, seed: int) -> Floats | None:
        """A run's `F`, if it can be had without running anything. It stays out of `fronts.npz`."""
        key = self._key(grid, case, algorithm, seed, "F")
        for arrays in (self._plotted, self._recorded_arrays):
            if key in arrays:
                return arrays[key].astype(float)
        reused = (each["algorithm"] for each in self.provenance["grids"][grid]["reused"])
        if self.study.scale == "recorded" or algorithm in reused:
            return None
        if not is_stored(self._cell(grid, case, algorithm), seed):
            return None
        return self._of_run(grid, case, algorithm, seed, "F").astype(float)

    def _key(self, grid: str, case: Case, algorithm: str, seed: int, name: str) -> str:
        row = self.sheet("scores", grid)[case][algorithm][seed - 1]
        return f"{row['settings']}-{row['code']}-{seed}-{name}"

    def _cell(self, grid: str, case: Case, algorithm: str) -> Cell:
        cells = self.study.grids[grid].cells(self.instance(grid, case))
        return next(cell for cell in cells if cell.label == algorithm)

    def _of_run(self, grid: str, case: Case, algorithm: str, seed: int, name: str) -> Floats:
        cell = self._cell(grid, case, algorithm)
        if not is_stored(cell, seed):
            warm_up([cell])  # or the stored run's time would include compiling
        result = obtain(cell, seed).result
        feasible = {"F": result.F[result.feasible], "X": result.X[result.feasible]}
        return _compact((feasible | result.notes)[name])

    @cached_property
    def _recorded_arrays(self) -> Any:
        folder = recorded_folder(self.study.name)
        wanted = self.study.reuse or self.study.scale == "recorded"
        return np.load(folder / FRONTS, allow_pickle=False) if folder and wanted else {}

    def save_plotted(self) -> None:
        """As `np.savez_compressed` does, but without the time of day, so that it repeats."""
        members = {}
        for key, array in sorted(self._plotted.items()):
            np.save(member := io.BytesIO(), array)
            members[f"{key}.npy"] = member.getvalue()
        write(self.study.folder / FRONTS, timeless_zip(members))


def _compact(values: Floats) -> Floats:
    """In single precision, unless that would show, as it does beside a large offset."""
    with np.errstate(over="ignore", invalid="ignore"):
        single = values.astype("f4")
        spans = np.ptp(values, axis=0) if values.size else 0
        shows = (abs(single - values) > 1e-4 * np.where(spans > 0, spans, abs(values))).any()
    return values if shows else single


def _number(text: str) -> float:
    """An empty cell stands for runs that found no feasible solution."""
    return float(text or "nan")
