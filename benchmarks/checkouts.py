"""Timing a checkout of manyfront in processes of its own, so that two can be set side by side."""

import json
import os
import resource
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

# Reads [algorithm, objectives, population, evaluations] by the line, and answers in CPU seconds.
RUNNER = """
import json, sys, time
import manyfront as mf
for name, objectives, population, evaluations in map(json.loads, sys.stdin):
    problem, start = mf.problem("DTLZ2", objectives), time.process_time()
    mf.minimize(problem, name, population=population, evaluations=evaluations, seed=1)
    print(time.process_time() - start, flush=True)
"""
Task = tuple[str, int, int, int]


class Checkout(NamedTuple):
    folder: Path
    cache: Path

    def whole_process(self, task: Task) -> float:
        """The CPU seconds of starting Python, importing, compiling or loading, and one run."""
        before = _children_seconds()
        with self.runner() as run:
            run(task)
        return _children_seconds() - before

    @contextmanager
    def runner(self) -> Iterator[Callable[[Task], float]]:
        """A process that stays, and gives the CPU seconds of each run alone."""
        paths = {"PYTHONPATH": str(self.folder / "src"), "MANYFRONT_CACHE": str(self.cache)}
        # Without bytecode files, every start would be charged for compiling the Python source.
        settings = {"PYTHONDONTWRITEBYTECODE": "", "OPENBLAS_NUM_THREADS": "1"}
        with subprocess.Popen(
            [sys.executable, "-c", RUNNER],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            env=os.environ | paths | settings,
        ) as process:

            def run(task: Task) -> float:
                print(json.dumps(task), file=process.stdin, flush=True)
                return float(process.stdout.readline() or sys.exit(f"{self.folder} failed."))

            yield run


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime
