"""Doing runs. `obtain` is the one way to a run: from the store, or else done and stored."""

import sys
import time
from collections.abc import Iterable
from contextlib import suppress

import numpy as np
from filelock import FileLock, Timeout

from manyfront.engine.launch import Result, launch
from manyfront.errors import InputError
from manyfront.fingerprint import digest
from manyfront.formats.front_files import read_front
from manyfront.kernels.compilation import cache_root
from manyfront.results import store
from manyfront.results.provenance import versions
from manyfront.results.store import StoredRun
from manyfront.study.cells import Cell
from manyfront.study.study_file import RESULTS


def is_stored(cell: Cell, seed: int) -> bool:
    return bool(cell.files) or store.run_path(RESULTS, cell.settings, cell.code, seed).exists()


def obtain(cell: Cell, seed: int) -> StoredRun:
    if cell.files:
        F = read_front(cell.files[seed - 1], cell.instance.objectives)
        return StoredRun(Result(np.empty((len(F), 0)), F, evaluations=0), {})
    path = store.run_path(RESULTS, cell.settings, cell.code, seed)
    run = store.load(path)
    if run is None:
        started = time.process_time()
        result = perform(cell, seed)
        seconds = time.process_time() - started
        about = {"settings": cell.settings, "code": cell.code, "seed": seed, "seconds": seconds}
        run = StoredRun(result, about | {"identity": cell.identity, "versions": versions()})
        store.save(path, run)
        print(f"Ran {cell}, seed {seed}, in {seconds:.2f} s", file=sys.stderr, flush=True)
    return run


def perform(cell: Cell, seed: int, evaluations: int | None = None) -> Result:
    """Run now, without the store."""
    if cell.contender.algorithm is None:
        raise InputError(f"{cell.label} is another tool's results, and cannot be run.")
    return launch(
        cell.instance.problem,
        cell.contender.algorithm.function,
        cell.parameters,
        population=cell.population,
        evaluations=evaluations or cell.evaluations,
        seed=seed,
        snapshots=cell.snapshots,
    )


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
                    perform(cell, 0, min(cell.evaluations, 5 * cell.population))
