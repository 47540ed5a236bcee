"""One job's runs. A run that fails is named, and does not stop the others."""

import shlex
import sys

from manyfront.errors import StorageError
from manyfront.formats.files import write
from manyfront.pipeline.failures import Failure, RunsFailedError, explain
from manyfront.pipeline.plan import Job
from manyfront.results.batches import Batch
from manyfront.results.obtaining import is_stored, obtain, warm_up
from manyfront.study.cells import Cell


def run_job(job: Job) -> None:
    warm_up(dict.fromkeys(cell for cell, seed in job.runs if not is_stored(cell, seed)))
    failures = []
    for cell, seed in job.runs:
        try:
            if not is_stored(cell, seed):
                obtain(cell, seed)
        except StorageError:
            raise  # the next run could not be kept either
        except (Exception, SystemExit) as error:
            failures.append(_describe(job.batch, cell, seed, error))
            print(failures[-1].text, file=sys.stderr, flush=True)
    if failures:
        raise RunsFailedError(failures)
    write(job.marker, "")


def _describe(batch: Batch, cell: Cell, seed: int, error: BaseException) -> Failure:
    options = {
        "study": batch.study.file,
        "experiment": batch.grid.name,
        "objectives": cell.instance.objectives,
        "seed": seed,
    }
    words = [f"--{key}={value}" for key, value in options.items() if value != "main"]
    names = [cell.label, cell.instance.label]
    words += ["--"] * any(name.startswith("-") for name in names) + names
    failure = explain(error)
    text = (
        f"{cell} failed with seed {seed}.\n{failure.text}\n"
        f"To repeat this run alone: manyfront run {shlex.join(words)}"
    )
    return Failure(text, failure.kind, str(cell))
