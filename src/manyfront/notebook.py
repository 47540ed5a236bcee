"""Studies from Python: run one or open one, and get at its scores and its runs."""

import inspect
import os
import subprocess
import sys
import warnings
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import yaml

from manyfront.analysis.results import Results
from manyfront.engine.launch import Result
from manyfront.errors import InputError, match_name
from manyfront.fingerprint import digest_of
from manyfront.formats.files import write
from manyfront.formats.sheets import LABEL_COLUMNS, read_sheet, sheet_name
from manyfront.limits import check_count
from manyfront.results import store
from manyfront.results.obtaining import obtain, perform
from manyfront.results.records import PROVENANCE, instance_key, recorded_folder
from manyfront.study import study_file
from manyfront.study.cells import Cell
from manyfront.study.grid import MAIN
from manyfront.study.inheritance import shipped_studies, study_name

_TEXT_COLUMNS = {*LABEL_COLUMNS, "indicator", "outcome", "settings", "code"}


class FinishedStudy:
    """A study's results.

    `scores` and `tests` are DataFrames with the columns of scores.csv and tests.csv, and
    `experiments` has each side grid's scores by its name. `report` is the path of report.html.
    """

    def __init__(self, study: study_file.Study) -> None:
        self.results = Results(study)
        self.name, self.report = study.name, study.folder / "report.html"
        files = {grid: study.folder / sheet_name("scores", grid) for grid in self.results.grids}
        self.experiments = {grid: _frame(file) for grid, file in files.items()}
        self.scores = self.experiments.pop(MAIN)
        if not (study.folder / "tests.csv").is_file():
            raise InputError(f"{study.folder} is not finished. Run: manyfront study {study.file}")
        self.tests = _frame(study.folder / "tests.csv")
        for grid in self.results.grids:  # now, since a later run of the study replaces the files
            for kind in ("scores", "curves"):
                self.results.sheet(kind, grid)

    def __repr__(self) -> str:
        problems, algorithms = (self.scores[key].nunique() for key in ("problem", "algorithm"))
        runs = f"{len(self.scores):,} runs of {algorithms} algorithms on {problems} problems"
        return f"<Study {self.name}: {runs}>"

    def result(
        self, problem: str, objectives: int, algorithm: str, seed: int = 1, experiment: str = MAIN
    ) -> Result:
        """One run, by its labels. One that is recorded but not stored is repeated."""
        grid = match_name(experiment, self.results.grids, "experiment")
        sheet = self.results.sheet("scores", grid)
        problem = match_name(problem, [case.problem for case in sheet], "problem")
        rows = {case.objectives: row for case, row in sheet.items() if case.problem == problem}
        if objectives not in rows:
            raise InputError(f"{problem} has {list(rows)} objectives here, not {objectives!r}.")
        algorithm = match_name(algorithm, rows[objectives], "algorithm")
        runs = rows[objectives][algorithm]
        if check_count("seed", seed) > len(runs):
            raise InputError(f"{self.name} has the seeds 1 to {len(runs)}, not {seed}.")
        run = runs[int(seed) - 1]
        stored = store.load(store.run_path(study_file.RESULTS, run["settings"], run["code"], seed))
        cell = _cells(self.results.study, grid).get((problem, objectives, algorithm))
        if stored is not None:
            return stored.result.described_by(cell.instance.problem) if cell else stored.result
        if cell is None or (cell.settings, cell.code) != (run["settings"], run["code"]):
            raise InputError(
                f"This run is not stored, and {algorithm} on {problem} has changed since it was "
                "scored, so it cannot be repeated. Run the study again."
            )
        return obtain(cell, seed).result if cell.files else perform(cell, seed)


def run_study(
    study: str | os.PathLike[str] | Mapping[str, Any],
    *,
    cores: int | None = None,
    scale: str = "full",
    seeds: int | None = None,
    name: str = "study",
) -> FinishedStudy:
    """Run what a study lacks, as `manyfront study` does, and give its results.

    `study` is a file, a shipped study's name, or a dict of a study file's keys. A dict is saved as
    `.<name>.yaml` in the working folder, so that `load_study(name)` finds it again. `seeds` stops
    every grid at that many, and `cores` defaults to all.
    """
    file = _saved(study, name) if isinstance(study, Mapping) else _find(study)
    loaded = study_file.load_study(file, scale, seeds)
    loaded.check()
    options = {"scale": loaded.scale, "seeds": seeds and int(seeds)}
    options["cores"] = None if cores is None else check_count("cores", cores)
    words = [f"--{key}={value}" for key, value in options.items() if value is not None]
    _call(["study", str(loaded.file.absolute()), *words])
    return FinishedStudy(loaded)


def load_study(study: str | os.PathLike[str], *, scale: str | None = None) -> FinishedStudy:
    """A study's results as they stand. It runs nothing.

    Unless a `scale` is named: the full results in the working folder, or else its record, or else
    the quick results.

    >>> import manyfront as mf
    >>> paper = mf.load_study("1by1ea-ii", scale="recorded")
    >>> len(paper.scores), int(paper.scores.seed.max())
    (7680, 40)
    """
    file, shipped = _find(study), [each.resolve() for each in shipped_studies().values()]
    for each in [scale] if scale else ["full", "recorded", "quick"]:
        loaded = study_file.load_study(file, each)
        if loaded.scale == "recorded" and (record := recorded_folder(loaded.name)):
            loaded = replace(loaded, root=record.parents[2])
        if (loaded.folder / PROVENANCE).is_file():
            is_shipped = loaded.root != Path() and loaded.file.resolve() in shipped
            found = FinishedStudy(loaded)
            if not is_shipped and _is_out_of_date(found.results):
                if loaded.root != Path():  # a shipped record, which only shares the file's name
                    continue
                message = f"{loaded.file} or its code has changed, or asks for more seeds."
                warnings.warn(f"{message} mf.run_study brings them up to date.", stacklevel=2)
            return found
    raise InputError(f"{file} has no results here yet. mf.run_study makes them.")


def _find(study: str | os.PathLike[str]) -> str:
    name = os.fspath(study)
    return f".{name}.yaml" if not Path(name).is_file() and Path(f".{name}.yaml").is_file() else name


def _saved(settings: Mapping[str, Any], name: str) -> Path:
    file = Path(f".{study_name(Path(f'{name}.yaml'))}.yaml")
    write(file, yaml.safe_dump(_plain(settings), sort_keys=False, allow_unicode=True))
    return file


def _plain(value: Any) -> Any:
    """As YAML can hold it. A function becomes the `file.py:name` that the jobs will load."""
    if isinstance(value, Mapping):
        return {_plain(key): _plain(each) for key, each in value.items()}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list | tuple | range):
        return [{"source": _plain(v)} if inspect.isfunction(v) else _plain(v) for v in value]
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, os.PathLike):
        return os.fspath(value)
    if isinstance(value, pd.DataFrame):
        raise InputError("A study cannot hold a DataFrame. Save it as CSV, and name that file.")
    if inspect.isfunction(value) and value.__module__ != "__main__":
        file = Path(value.__code__.co_filename)
        if file.is_file() and value.__qualname__.isidentifier():
            return f"{file}:{value.__name__}"
    raise InputError(
        f"A study's jobs are processes of their own, and cannot be given {value!r}. Put it in a "
        "file (in a notebook, with %%writefile mine.py) and name it as {'source': 'mine.py:name'}."
    )


def _call(words: list[str]) -> None:
    """A notebook shows only what passes through `sys.stdout`, so there the lines are relayed."""
    command, lines = [sys.executable, "-P", "-m", "manyfront", *words], []
    piped: dict[str, Any] = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    environment = os.environ | {"PYTHONIOENCODING": "utf-8", "PYTHONUNBUFFERED": "1"}
    environment.pop("FORCE_COLOR", None)  # which Jupyter sets, and which would ask for a live bar
    streams = {} if sys.stdout.isatty() else piped
    with subprocess.Popen(command, env=environment, encoding="utf-8", **streams) as process:
        for line in process.stdout or []:
            print(line, end="", flush=True)
            lines.append(line)
    if process.returncode:
        raise InputError(f"The study did not finish.\n{''.join(lines[-25:])}".strip())


def _frame(file: Path) -> pd.DataFrame:
    rows = read_sheet(file)
    frame = pd.DataFrame(rows) if rows else pd.read_csv(file)
    numbers = [column for column in frame if column not in _TEXT_COLUMNS]
    return frame.assign(**{column: pd.to_numeric(frame[column]) for column in numbers})


def _cells(study: study_file.Study, name: str) -> dict[tuple[str, int, str], Cell]:
    grid = study.grids[name]
    return {(i.label, i.objectives, c.label): c for i in grid.instances for c in grid.cells(i)}


def _is_out_of_date(results: Results) -> bool:
    """Whether the study now asks for other runs or other scores, or has another control."""
    study = results.study
    tested = {row["subject"] for row in read_sheet(study.folder / "tests.csv")}
    if results.grids != list(study.grids) or tested - {study.grids[MAIN].control}:
        return True
    for name, grid in study.grids.items():
        then = {
            (*case, label): (runs[0]["settings"], runs[0]["code"], len(runs))
            for case, row in results.sheet("scores", name).items()
            for label, runs in row.items()
        }
        cells = _cells(study, name).items()
        now = {key: (cell.settings, cell.code, grid.seeds_on(cell.instance)) for key, cell in cells}
        scored = results.provenance["grids"][name]["indicators"]
        if then != now or any(
            scored.get(measure.label, {}).get(instance_key(each.label, each.objectives))
            != digest_of(measure.definition)
            for each in grid.instances
            for measure in grid.measures(each)
        ):
            return True
    return False
