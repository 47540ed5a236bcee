"""A progress bar, which appears only on a terminal, and only once a run has lasted a moment."""

import sys
import time
from typing import Any

PATIENCE = 0.5  # seconds before the bar appears
_INTERVAL = 0.1  # and between its updates


def on_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


class ProgressBar:
    def __init__(self, title: str, budget: int) -> None:
        self._title, self._budget = title, budget
        self._due = time.monotonic() + PATIENCE
        self._display: Any = None

    def show(self, evaluations: int) -> None:
        if (now := time.monotonic()) < self._due:
            return
        self._due = now + _INTERVAL
        if self._display is None:
            self._start(evaluations)
        self._display.update(self._task, completed=evaluations, refresh=True)

    def close(self) -> None:
        if self._display is not None:
            self._display.stop()

    def _start(self, evaluations: int) -> None:
        from rich import progress
        from rich.console import Console

        self._display = progress.Progress(
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.MofNCompleteColumn(),
            progress.TextColumn("evaluations"),
            progress.TimeRemainingColumn(),
            console=Console(stderr=True),
            auto_refresh=False,
            transient=True,
            redirect_stdout=sys.stdout.isatty(),  # what is piped must stay in its pipe
            speed_estimate_period=float(
                "inf"
            ),  # one evaluation may take longer than the usual 30 s
        )
        self._task = self._display.add_task(self._title, total=self._budget, completed=evaluations)
        self._display.start()
