"""A study's jobs. Each output is named by a digest of all that it depends on, so that Snakemake
finds it missing exactly when something has changed."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from manyfront.fingerprint import digest, digest_of
from manyfront.formats.files import read_bytes
from manyfront.results.batches import Batch, Run, runs_digest
from manyfront.results.provenance import source_digest
from manyfront.results.records import PROVENANCE, record_of
from manyfront.study.study_file import Study

LONGEST_JOB, SHORTEST_JOB = 300.0, 10.0  # estimated seconds; a process takes about 2 to start
JOBS_AT_LEAST = 8


@dataclass(frozen=True, eq=False)
class Job:
    """Some of a batch's runs, done by one process."""

    batch: Batch
    start: int
    stop: int

    @property
    def runs(self) -> list[Run]:
        return self.batch.pending[self.start : self.stop]

    @cached_property
    def digest(self) -> str:
        return digest_of([self.batch.grid.name, self.batch.index, runs_digest(self.runs)])

    @property
    def marker(self) -> Path:
        return self.batch.study.work / f"{self.digest}.ran"

    @property
    def seconds(self) -> float:
        return _seconds(self.runs)

    def __str__(self) -> str:
        return f"{self.batch}, {len(self.runs)} runs"


class Plan:
    def __init__(self, study: Study) -> None:
        self.study = study
        grids = [] if study.scale == "recorded" else study.grids.values()
        self.batches = [Batch(study, grid, i) for grid in grids for i in range(len(grid.instances))]

    @cached_property
    def jobs(self) -> dict[Batch, list[Job]]:
        """For each batch with runs to do. Long ones are split, as are those of a small study."""
        total = sum(_seconds(batch.pending) for batch in self.batches)
        limit = min(LONGEST_JOB, max(SHORTEST_JOB, total / JOBS_AT_LEAST))
        return {batch: _split(batch, limit) for batch in self.batches if batch.pending}

    @cached_property
    def digest(self) -> str:
        """Of everything that the tables and the report depend on."""
        study = self.study
        parts: list[object] = [source_digest(), study.title, study.paper, study.holm, study.groups]
        parts += [study.yardsticks, study.summary, study.marks, study.citation, study.captions]
        parts += map(repr, (study.claims, study.figures, study.causes, study.omitted))
        parts += [
            (g.title, g.table, g.run_count, g.control, g.citation, g.sweeps)
            for g in study.full_grids.values()
        ]
        parts += [batch.digest for batch in self.batches]
        records = {r.record.folder for batch in self.batches for r in batch.reused.values()}
        for folder in sorted(records) if self.batches else [record_of(study)]:
            sources = [folder / PROVENANCE, *sorted(folder.glob("scores*.csv"))]
            parts += [digest(read_bytes(file)) for file in sources]
        return digest_of(parts)

    @property
    def stamp(self) -> Path:
        return self.study.work / f"{self.digest}.collected"

    @property
    def is_reported(self) -> bool:
        """Whether the report is that of these very scores."""
        report = self.study.folder / "report.html"
        both = self.stamp.exists() and report.exists()
        return both and report.stat().st_mtime >= self.stamp.stat().st_mtime

    def forget_if_deleted(self) -> None:
        """The stamp lists the files that were collected. Without one of them it is void."""
        with suppress(OSError):
            names = self.stamp.read_text("utf-8").split("\n")
            if not all((self.study.folder / name).exists() for name in names):
                self.stamp.unlink()


def is_short(batch: Batch) -> bool:
    """Whether its runs are done by the job that scores them, which spares starting a process.

    A user's code may take any time, and a large population needs more than a scoring job's memory.
    """
    known = all(cell.built_in and cell.population <= 1000 for cell, _ in batch.pending)
    return known and _seconds(batch.pending) < SHORTEST_JOB


def compiling_sign(study: Study) -> Path:
    """A file that the jobs touch whenever they compile, so that the progress bar can say so."""
    return study.work / "compiling"


def _seconds(runs: list[Run]) -> float:
    return sum(cell.seconds for cell, _ in runs)


def _split(batch: Batch, limit: float) -> list[Job]:
    total = _seconds(batch.pending)
    share = total / (total // limit + 1)
    starts, spent = [0], 0.0
    for i, (cell, _) in enumerate(batch.pending):
        if spent > share * len(starts):
            starts.append(i)
        spent += cell.seconds
    return [Job(batch, *ends) for ends in zip(starts, [*starts[1:], len(batch.pending)])]
