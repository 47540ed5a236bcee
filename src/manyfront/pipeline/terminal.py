"""Snakemake's log, retold for the terminal: the plan, one progress bar, and the outcome."""

import logging
from pathlib import Path

from rich.console import Console

from manyfront.pipeline.jobs import Jobs
from manyfront.pipeline.plan import Job
from manyfront.pipeline.progress import Meter

_STAGES = {"optimise": "Running", "score": "Scoring", "collect": "Scoring", "all": "Finishing"}
_REPORTING = "Making the tables, figures and report"
# Snakemake's own words on a failed job, which the jobs' notes say better.
_ECHOES = (
    *("RuleException", "CalledProcessError", "Exiting because a job", "At least one job did not"),
    *("Removing output files", "Job failed, going on", "Complete log", "Shutting down"),
)


class Terminal:
    def __init__(self) -> None:
        self.console = Console(highlight=False)
        self.jobs: Jobs | None = None
        self.meter: Meter | None = None
        self.running: dict[int, Job] = {}
        self.failed: dict[int, list[str]] = {}  # the logs, by job
        self.has_error = self.is_idle = False

    def tell(self, record: logging.LogRecord) -> None:
        """The Snakefile sends its `jobs` with the overview, and again with its last words."""
        facts, message = vars(record), record.getMessage()
        event = str(facts.get("event"))
        if "jobs" in facts and isinstance(facts["jobs"], Jobs):
            if self.jobs is None:
                self.jobs = facts["jobs"]
                self.console.out(message)
        elif event == "job_info":
            self._start(facts["jobid"], facts["rule_name"], facts["wildcards"])
        elif event == "job_finished":
            self._end(facts["job_id"])
        elif event in ("job_error", "group_error"):
            for job in facts.get("job_error_info", [facts]):
                self._end(job["jobid"])
                self.failed[job["jobid"]] = [*job["log"], *facts.get("aux_logs", [])]
        elif message.startswith("Nothing to be done"):
            self.is_idle = True
            self.console.out("Nothing to be done: all is up to date.")
        elif record.levelno >= logging.WARNING and not any(each in message for each in _ECHOES):
            self.has_error |= record.levelno >= logging.ERROR
            self.console.out(message)

    def _start(self, number: int, rule: str, wildcards: dict[str, str]) -> None:
        if self.jobs is None:
            return
        self.meter = self.meter or Meter(list(self.jobs.plans.values()), self.console)
        self.meter.stage(_STAGES.get(rule, _REPORTING))
        self.failed.pop(number, None)  # it is being tried again
        if runs := self.jobs.runs_of(wildcards.get("study", ""), wildcards.get("digest", "")):
            self.running[number] = runs
            self.meter.job_started(runs)

    def _end(self, number: int) -> None:
        if self.meter and number in self.running:
            self.meter.job_ended(self.running.pop(number))

    def close(self) -> None:
        jobs, self.jobs = self.jobs, None
        if self.meter:
            self.meter.stop()
        if jobs is None:
            return
        if self.failed:
            self.console.out(jobs.failures() or _last_words(next(iter(self.failed.values()))))
        elif not self.has_error and (summary := jobs.summary()):
            self.console.out(summary)


def _last_words(logs: list[str]) -> str:
    """Of a job that left no note: it was interrupted, or killed, or ran out of time or memory."""
    files = [Path(log) for log in logs if Path(log).is_file()]
    lines = files[0].read_text("utf-8", "replace").splitlines()[-1:] if files else []
    where = f" Its log is {' and '.join(map(str, files))}." * bool(files)
    advice = "Finished runs are kept: give the same command again, or with --verbose to see more."
    return "\n".join([f"A job stopped before its end.{where}", *lines, advice])
