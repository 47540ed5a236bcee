"""One job's runs. A run that fails is named, and does not stop the others."""

import shlex
import sys

from manyfront.adapters.user_code import users_traceback
from manyfront.errors import InputError, StorageError
from manyfront.formats.files import write
from manyfront.pipeline.plan import Job, Plan
from manyfront.results.batches import Batch
from manyfront.results.obtaining import is_stored, obtain, warm_up
from manyfront.study.cells import Cell

_BETWEEN = "\n\f\n"
_SHOWN = 5


def run_job(job: Job) -> None:
    job.failures.unlink(missing_ok=True)
    warm_up(dict.fromkeys(cell for cell, seed in job.runs if not is_stored(cell, seed)))
    failures = []
    for cell, seed in job.runs:
        try:
            if cell.files or not is_stored(cell, seed):
                obtain(cell, seed)
        except StorageError:
            raise  # the next run could not be kept either
        except (Exception, SystemExit) as error:
            failures.append(_describe(job.batch, cell, seed, error))
            print(failures[-1], file=sys.stderr, flush=True)
    if failures:
        write(job.failures, _BETWEEN.join(failures))
        raise InputError(f"{len(failures)} of {len(job.runs)} runs failed. The others are stored.")
    write(job.marker, "")


def _describe(batch: Batch, cell: Cell, seed: int, error: BaseException) -> str:
    if cell.files:
        return f"{cell}: {error}"
    options = {
        "study": batch.study.file,
        "experiment": batch.grid.name,
        "objectives": cell.instance.objectives,
        "seed": seed,
    }
    words = [f"--{key}={value}" for key, value in options.items() if value != "main"]
    names = [cell.label, cell.instance.label]
    words += ["--"] * any(name.startswith("-") for name in names) + names
    return (
        f"{cell} failed with seed {seed}.\n{users_traceback(error)}\n"
        f"To repeat this run alone: manyfront run {shlex.join(words)}"
    )


def failure_summary(plan: Plan) -> str:
    files = [job.failures for jobs in plan.jobs.values() for job in jobs if job.failures.exists()]
    failures = [each for file in files for each in file.read_text("utf-8").split(_BETWEEN)]
    if not failures:
        return ""
    more = f"{len(failures) - _SHOWN} more are in {plan.study.work}/*.failed"
    return "\n\n".join(
        [
            f"{plan.study.name}: {len(failures)} run(s) failed, so no table is made. "
            "All other runs are stored, and will not be redone.",
            *failures[:_SHOWN],
            *[more] * (len(failures) > _SHOWN),
        ]
    )
