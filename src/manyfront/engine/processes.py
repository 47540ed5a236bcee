"""Starting a run's own worker processes, with joblib's loky."""

import multiprocessing
import os
import sys
import threading
import time
import warnings
from collections.abc import Callable
from typing import Any


def process_pool(count: int) -> Any:
    """Forked where that is safe, since a fresh interpreter takes as long as many evaluations."""
    from joblib.externals.loky import ProcessPoolExecutor

    context = multiprocessing.get_context("fork") if _may_fork() else None
    pool = ProcessPoolExecutor(count, context=context, initializer=_orphan_guard())
    pool.submit(int)  # starts them all now, before anything can start a thread
    return pool


def _may_fork() -> bool:
    """A fork copies the locks of other threads, such as OpenMP's, and not the threads."""
    if sys.platform != "linux" or threading.active_count() > 1:
        return False
    try:
        # Libraries that can bear a fork, as OpenBLAS can, end their threads when they see one.
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            if (child := os.fork()) == 0:
                os._exit(0)
        os.waitpid(child, 0)
        return len(os.listdir("/proc/self/task")) == 1
    except OSError:
        return False


def _orphan_guard() -> Callable[[], None]:
    """What a process does first, so that it ends when the run is killed."""
    parent = os.getpid()

    def watch() -> None:
        while os.name != "posix" or os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    return lambda: threading.Thread(target=watch, daemon=True).start()
