"""What the Snakefile asks of the package: which jobs there are, and what each needs."""

import re
import shlex
import shutil
import sys
from collections.abc import Mapping
from math import ceil
from pathlib import Path
from typing import Any

from manyfront import papers
from manyfront.errors import InputError, StorageError
from manyfront.formats.files import check_writable
from manyfront.pipeline.failures import clear_notes, failure_summary
from manyfront.pipeline.plan import Job, Plan, is_short
from manyfront.pipeline.summaries import outcome, overview
from manyfront.results.batches import Batch
from manyfront.revisions.behaviour import notices
from manyfront.study.schema import check_config
from manyfront.study.study_file import RESULTS, load_study

_ONE_THREAD = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
Wildcards = Any


class Jobs:
    def __init__(self, config: Mapping[str, Any]) -> None:
        try:
            self._plan(config)
        except (InputError, StorageError) as error:
            sys.exit(f"manyfront: {error}")
        for notice in notices():
            print(f"manyfront: {notice}", file=sys.stderr)
        # A fixed hash seed, since a user's algorithm may iterate over a set of strings.
        settings = [*(f"{name}=1" for name in _ONE_THREAD), "PYTHONHASHSEED=0"]
        self.command = shlex.join(
            ["env", *settings, sys.executable, "-P", "-m", "manyfront.pipeline.steps"]
        )
        self.study_pattern = "|".join(map(re.escape, self.plans))

    def _plan(self, config: Mapping[str, Any]) -> None:
        check_config(config)
        self.scale, self.seeds = config["scale"], config["seeds"]
        self.reuse = config["reuse"] in (True, "true")
        names = config["study"]
        if isinstance(names, str):
            names = [names] if Path(names).is_file() else names.split(",")
        self.plans: dict[str, Plan] = {}
        self._jobs: dict[tuple[str, str], Job] = {}
        self._batches: dict[tuple[str, str], Batch] = {}
        for name in names:
            study = load_study(name, self.scale, self.seeds, self.reuse)
            if study.name in self.plans:
                raise InputError(f"Two of the studies are called {study.name}.")
            study.check()
            papers.check_name(study.paper)
            for folder in (study.folder, study.work, RESULTS / "runs"):
                check_writable(folder)
            plan = self.plans[study.name] = Plan(study)
            plan.forget_if_deleted()
            for batch, jobs in plan.jobs.items():
                self._batches[study.name, batch.digest] = batch
                self._jobs |= {(study.name, job.digest): job for job in jobs}

    def targets(self) -> list[str]:
        files = ["report.html", *["main.pdf"] * bool(shutil.which("latexmk"))]
        reports = [str(plan.study.folder / file) for plan in self.plans.values() for file in files]
        return reports + [str(plan.stamp) for plan in self.plans.values()]

    def study_arguments(self, job: Wildcards) -> list[str]:
        file = self.plans[job.study].study.file.absolute()
        return [str(file), self.scale, str(self.seeds or "all"), "reuse" if self.reuse else "rerun"]

    def run_arguments(self, job: Wildcards) -> list[str]:
        runs = self._jobs[job.study, job.digest]
        return [*self._batch_arguments(job, runs.batch), str(runs.start), str(runs.stop)]

    def score_arguments(self, job: Wildcards) -> list[str]:
        return self._batch_arguments(job, self._batches[job.study, job.digest])

    def _batch_arguments(self, job: Wildcards, batch: Batch) -> list[str]:
        # Numbers and not labels: a user's text never reaches a shell.
        return [*self.study_arguments(job), batch.grid.name, str(batch.index)]

    def run_title(self, job: Wildcards) -> str:
        return str(self._jobs[job.study, job.digest])

    def score_title(self, job: Wildcards) -> str:
        return str(self._batches[job.study, job.digest])

    def runs_to_score(self, job: Wildcards) -> list[str]:
        batch = self._batches[job.study, job.digest]
        jobs = [] if is_short(batch) else self.plans[job.study].jobs[batch]
        return [str(runs.marker) for runs in jobs]

    def scores_to_collect(self, job: Wildcards) -> list[str]:
        return [str(batch.scores_file) for batch in self.plans[job.study].jobs]

    def collected(self, job: Wildcards) -> str:
        return str(self.plans[job.study].stamp)

    def run_memory(self, job: Wildcards) -> int:
        """Megabytes: the compiler, and a few matrices over parents and children."""
        cells = {cell for cell, _ in self._jobs[job.study, job.digest].runs}
        size, variables = (
            max(cell.population for cell in cells),
            next(iter(cells)).instance.problem.variables,
        )
        return 700 + ceil(8 * (4 * (2 * size) ** 2 + 8 * size * variables) / 1e6)

    def run_threads(self, job: Wildcards) -> int:
        return max(cell.controls.workers or 1 for cell, _ in self._jobs[job.study, job.digest].runs)

    def run_minutes(self, job: Wildcards, attempt: int) -> int:
        """Five times the estimate and time to compile, doubled with each new attempt."""
        return (10 + ceil(5 * self._jobs[job.study, job.digest].seconds / 60)) * 2 ** (attempt - 1)

    def score_minutes(self, job: Wildcards, attempt: int) -> int:
        batch = self._batches[job.study, job.digest]
        scores = len(batch.pending) * (len(batch.measures) + batch.grid.curves)
        running = 10 * is_short(batch)  # which is mostly time to compile
        return (3 + running + ceil(0.1 * scores / 60)) * 2 ** (attempt - 1)

    def runs_of(self, study: str, digest: str) -> Job | None:
        """Those that the job of this digest does, if any."""
        batch = self._batches.get((study, digest))
        if batch is not None and is_short(batch):
            return self.plans[study].jobs[batch][0]
        return self._jobs.get((study, digest))

    def overview(self) -> str:
        return "\n".join(line for plan in self.plans.values() for line in overview(plan))

    def start(self) -> None:
        for plan in self.plans.values():
            clear_notes(plan.study)

    def summary(self) -> str:
        finished = [plan for plan in self.plans.values() if plan.is_reported]
        lines = [line for plan in finished for line in outcome(plan.study, len(finished) > 1)]
        if finished and not shutil.which("latexmk"):
            lines.append("latexmk is not installed, so there is no main.pdf. All else is made.")
        return "\n".join(lines)

    def failures(self) -> str:
        return "\n\n".join(filter(None, (failure_summary(p.study) for p in self.plans.values())))
