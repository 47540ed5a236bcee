"""The commands that the workflow's rules call: `python -m manyfront.pipeline.steps STEP STUDY ...`.

Each imports only what it needs, since there are hundreds of jobs.
"""

import sys
from contextlib import suppress
from pathlib import Path

from numba.core.event import Listener, install_listener

from manyfront.errors import InputError, StorageError
from manyfront.formats.files import write
from manyfront.pipeline import report_steps
from manyfront.pipeline.failures import RunsFailedError, explain, leave_note
from manyfront.pipeline.plan import Job, Plan, compiling_sign, is_short
from manyfront.pipeline.run_job import run_job
from manyfront.results.batches import Batch
from manyfront.study.study_file import Study, load_study


def run(study: Study, grid: str, index: str, start: str, stop: str, output: str) -> None:
    job = Job(Batch(study, study.grids[grid], int(index)), int(start), int(stop))
    _check_unchanged(job.marker, output)
    run_job(job)


def score(study: Study, grid: str, index: str, output: str) -> None:
    from manyfront.results.batch_scores import score_batch

    batch = Batch(study, study.grids[grid], int(index))
    _check_unchanged(batch.scores_file, output)
    if is_short(batch):
        run_job(Job(batch, 0, len(batch.pending)))
    score_batch(batch)


def collect(study: Study, output: str) -> None:
    from manyfront.results import study_folder

    plan = Plan(study)
    _check_unchanged(plan.stamp, output)
    for stamp in study.work.glob("*.collected"):  # so that undoing an edit collects again
        stamp.unlink()
    study_folder.collect(study, plan.batches)
    write(plan.stamp, "\n".join(study_folder.collected_files(study.folder)))


def _check_unchanged(expected: Path, output: str) -> None:
    if expected.name != Path(output).name:
        raise InputError(
            "The study or its code changed while it ran. Finished runs are kept; "
            "give the same command again."
        )


STEPS = {step.__name__: step for step in (run, score, collect, *report_steps.STEPS)}


class _Compiling(Listener):
    def __init__(self, sign: Path) -> None:
        self.sign = sign

    def on_start(self, _: object) -> None:
        with suppress(OSError):
            self.sign.touch()

    on_end = on_start


def main(step: str, file: str, scale: str, seeds: str, reuse: str, *arguments: str) -> None:
    try:
        study = load_study(file, scale, None if seeds == "all" else int(seeds), reuse == "reuse")
    except InputError as error:  # it was edited meanwhile
        sys.exit(str(error))
    try:
        with install_listener("numba:compile", _Compiling(compiling_sign(study))):
            STEPS[step](study, *arguments)  # type: ignore[operator]
    except Exception as error:
        failures = error.failures if isinstance(error, RunsFailedError) else [explain(error)]
        try:
            leave_note(study, [step, *arguments], failures)
        except StorageError:
            print(f"manyfront: {error}", flush=True)  # the log may be unwritable too
        sys.exit(explain(error).text)


if __name__ == "__main__":
    main(*sys.argv[1:])
