"""Doing runs. `obtain` is the one way to a run: from the store, or else done and stored."""

import sys
import time
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np
from filelock import FileLock, Timeout

from manyfront.engine.launch import Result, launch
from manyfront.errors import InputError
from manyfront.fingerprint import PACKAGE, digest
from manyfront.formats.files import writing
from manyfront.kernels.compilation import cache_root
from manyfront.results import store
from manyfront.results.provenance import versions
from manyfront.results.store import StoredRun
from manyfront.study.cells import Cell
from manyfront.study.study_file import RESULTS
from manyfront.study.watching import noticing_imports


def is_stored(cell: Cell, seed: int) -> bool:
    return bool(cell.files) or store.run_path(RESULTS, cell.settings, cell.code, seed).exists()


def obtain(cell: Cell, seed: int) -> StoredRun:
    if cell.imported:
        F = cell.imported.runs[seed - 1]
        imported = Result(np.empty((len(F), 0)), F, evaluations=0)
        return StoredRun(imported.described_by(cell.instance.problem), {})
    path = store.run_path(RESULTS, cell.settings, cell.code, seed)
    run = store.load(path)
    if run is None:
        started = time.process_time()
        log = path.with_suffix(".checkpoint") if cell.controls.checkpoint else None
        if log is not None:
            with writing(log):
                log.parent.mkdir(parents=True, exist_ok=True)
        with _ours_noted() as remarks, noticing_imports():
            result = perform(cell, seed, checkpoint=log, may_be_empty=True)
        seconds = time.process_time() - started
        about: dict[str, Any] = {
            "settings": cell.settings,
            "code": cell.code,
            "seed": seed,
            "seconds": seconds,
        }
        about |= {"remarks": remarks} if remarks else {}
        run = StoredRun(result, about | {"identity": cell.identity, "versions": versions()})
        store.save(path, run)
        if log is not None:
            log.unlink(missing_ok=True)
        print(f"Ran {cell}, seed {seed}, in {seconds:.2f} s", file=sys.stderr, flush=True)
    return StoredRun(run.result.described_by(cell.instance.problem), run.about)


@contextmanager
def _ours_noted() -> Iterator[list[str]]:
    """Warnings on workers and checkpoints are for the report, and not just for a job's log."""
    noted: list[str] = []
    show = warnings.showwarning

    def note(message: Warning | str, kind: type[Warning], file: str, *rest: Any) -> None:
        noted.extend([str(message)] * (PACKAGE in Path(file).parents and kind is UserWarning))
        show(message, kind, file, *rest)

    with warnings.catch_warnings():
        warnings.showwarning = note  # type: ignore[assignment]
        yield noted


def perform(cell: Cell, seed: int, **changes: Any) -> Result:
    """Run now, without the store. `changes` are keywords of `launch`."""
    if cell.contender.algorithm is None:
        raise InputError(f"{cell.label} is another tool's results, and cannot be run.")
    controls, instance = cell.controls, cell.instance
    keywords: dict[str, Any] = {
        "population": cell.population,
        "evaluations": cell.evaluations,
        "snapshots": cell.snapshots,
        "initial": controls.initial,
        "workers": controls.workers,
        "callback": controls.callback.value if controls.callback else None,
    }
    problem = instance.with_front if cell.reads_the_front else instance.problem
    function = cell.contender.algorithm.function
    return launch(problem, function, cell.parameters, seed=seed, **keywords | changes)


def warm_up(cells: Iterable[Cell]) -> None:
    """Compile or load the built-in algorithms by a few generations of each.

    Each is compiled by one job, while the other jobs go on to the next and come back. This also
    keeps compilation out of the runs' times.
    """
    waiting = [cell for cell in cells if cell.built_in]
    for patience in (0, -1):  # first without waiting, then for as long as it takes
        for cell in list(waiting):
            lock = FileLock(
                cache_root() / f"{digest(cell.identity['algorithm'])}.lock", timeout=patience
            )
            with suppress(Timeout), lock:
                waiting.remove(cell)
                with suppress(Exception):  # the run itself will raise it, with its seed
                    brief = min(cell.evaluations, 5 * cell.population)
                    perform(cell, 0, evaluations=brief, callback=None)
