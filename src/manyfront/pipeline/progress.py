"""One progress bar over a study's runs. Without a terminal, a line for each tenth of them."""

import threading
import time
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, Progress, SpinnerColumn, TextColumn

from manyfront.pipeline.plan import Job, Plan, compiling_sign
from manyfront.results.batches import Run
from manyfront.results.obtaining import is_stored

COMPILING = "Compiling, which is done once for this machine"
QUIET_SECONDS = 3  # since a job last compiled anything
SHORTEST_TIMING = 3  # seconds, before a time left is worth giving


class Meter:
    """The jobs may be on other machines, so it looks for their runs in the store."""

    def __init__(self, plans: list[Plan], console: Console) -> None:
        self.console = console
        self._signs = [compiling_sign(plan.study) for plan in plans]
        jobs = [job for plan in plans for each in plan.jobs.values() for job in each]
        self._left = {job: _missing(job.runs) for job in jobs}
        self._total, self._work = self._remaining()
        self._running: set[Job] = set()
        self._stage = "Starting"
        self._said: set[object] = set()
        self._since = time.monotonic(), self._work  # when the timing began, and the work then left
        columns = SpinnerColumn(), TextColumn("{task.description}"), BarColumn(24)
        self._bar = Progress(
            *columns,
            TextColumn("{task.fields[runs]}"),
            console=console,
            transient=True,
            disable=not console.is_terminal,
            redirect_stdout=False,
            redirect_stderr=False,
        )
        self._task = self._bar.add_task(self._stage, total=self._total or None, runs="")
        self._lock, self._stopped = threading.Lock(), threading.Event()
        self._watcher = threading.Thread(target=self._watch, daemon=True)
        self._bar.start()
        self._watcher.start()

    def job_started(self, job: Job) -> None:
        with self._lock:
            self._running.add(job)

    def job_ended(self, job: Job) -> None:
        with self._lock:
            self._running.discard(job)
            self._left[job] = _missing(self._left[job])

    def stage(self, words: str) -> None:
        self._stage = words

    def stop(self) -> None:
        self._stopped.set()
        self._watcher.join()
        if self._bar.live.is_started:
            self._bar.stop()

    def _watch(self) -> None:
        pause = 0.0
        while not self._stopped.wait(pause):
            started = time.thread_time()
            with self._lock:
                for job in self._running:
                    self._left[job] = _missing(self._left[job])
                self._show()
            pause = max(0.3, 50 * (time.thread_time() - started))

    def _remaining(self) -> tuple[int, float]:
        left = [cell for runs in self._left.values() for cell, _ in runs]
        return len(left), sum(cell.seconds for cell in left)

    def _show(self) -> None:
        (count, work), compiling = self._remaining(), any(map(_was_just_touched, self._signs))
        done = self._total - count
        if not done or (compiling and work > 0.8 * self._work):  # it would spoil the estimate
            self._since = time.monotonic(), work
        seconds, worked = time.monotonic() - self._since[0], self._since[1] - work
        runs = f"{done:,} of {self._total:,} runs" if self._total else ""
        if count and worked > 0 and seconds > SHORTEST_TIMING:
            runs += f", {timedelta(seconds=round(seconds * work / worked))} left"
        stage = COMPILING if compiling else "Running" if count and self._running else self._stage
        self._bar.update(self._task, completed=done, description=stage, runs=runs)
        if not self.console.is_terminal:
            if compiling or (not self._running and not count and stage != "Starting"):
                self._say_once(stage, f"{stage}.")
            if done and (tenth := 10 * done // self._total):
                self._say_once(tenth, runs)

    def _say_once(self, key: object, line: str) -> None:
        if key not in self._said:
            self._said.add(key)
            self.console.out(line)


def _missing(runs: list[Run]) -> list[Run]:
    return [run for run in runs if not is_stored(*run)]


def _was_just_touched(sign: Path) -> bool:
    with suppress(OSError):
        return abs(time.time() - sign.stat().st_mtime) < QUIET_SECONDS
    return False
