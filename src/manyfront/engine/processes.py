"""Starting and ending a run's own worker processes, with joblib's loky."""

import gc
import multiprocessing
import os
import queue
import sys
import threading
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any


def process_pool(count: int) -> Any:
    """Forked where that is safe, since a fresh interpreter takes as long as many evaluations."""
    from joblib.externals.loky import ProcessPoolExecutor

    context = multiprocessing.get_context("fork") if _may_fork() else None
    pool = ProcessPoolExecutor(count, context=context, initializer=_preparation())
    pool.submit(int)  # starts them all now, before anything can start a thread
    return pool


def kill(pool: Any) -> None:
    """End the workers now, and whatever programs they have started."""
    # Left to itself, loky would drop the tasks that wait, look for them, and print a traceback.
    with suppress(AttributeError, queue.Empty):
        while True:
            pool._work_ids.get_nowait()  # noqa: SLF001
    pool.shutdown(kill_workers=True)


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


def _preparation() -> Callable[[], None]:
    """What a worker does first. It is nested, and so is sent by value."""
    parent = os.getpid()

    def watch() -> None:
        """A worker ends when its run has been killed."""
        while os.name != "posix" or os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    def prepare() -> None:
        gc.freeze()  # loky collects garbage, which would touch, and so copy, all of a fork's memory
        threading.Thread(target=watch, daemon=True).start()

    return prepare
