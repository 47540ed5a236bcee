"""Evaluating a generation's points at the same time, in processes or on a user's executor.

What is sent to a worker is a nested function, which travels by value. So a worker need not import
this package, and starts in a fraction of the time.
"""

import os
import pickle
import random
import sys
import warnings
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property
from traceback import walk_tb
from types import ModuleType
from typing import Any

import numpy as np

from manyfront.arrays import Floats
from manyfront.engine.processes import kill, process_pool
from manyfront.errors import InputError
from manyfront.limits import check_count
from manyfront.problems.simulator import Answer, Call, Simulator

MOST_WORKERS = 1000
WORKERS_FRAMES = "frames_on_worker"  # the attribute in which an error brings its traceback home
_LONE_CALLS = 3  # so many in a row show that an algorithm evaluates one child at a time


class Workers:
    """Shares out rows, and hands their answers back in order, so that timing changes nothing."""

    def __init__(self, executor: Any, task: Call, vectorized: bool) -> None:
        self._executor, self._task, self._vectorized = executor, task, vectorized
        self._count = getattr(executor, "_max_workers", None) or os.cpu_count() or 1
        self._lone_calls = 0
        self._futures: list[Any] = []

    def share(self, X: Floats) -> list[tuple[Floats, Call]]:
        """Start on X. Each piece of it comes with a function that waits for its answer."""
        self._lone_calls = self._lone_calls + 1 if len(X) == 1 else 0
        if self._lone_calls == _LONE_CALLS:
            warnings.warn(
                "This algorithm evaluates one child at a time, so workers cannot speed it up. "
                "A generational one, such as NSGA-III, evaluates a whole population at once.",
                stacklevel=2,
            )
        pieces = np.array_split(X, min(self._count, len(X)) if self._vectorized else len(X))
        self._futures = [
            self._executor.submit(self._task, rows if self._vectorized else rows[0])
            for rows in pieces
        ]
        return [(rows, self._waiting_for(future)) for rows, future in zip(pieces, self._futures)]

    def call(self, x: Floats) -> Answer:
        """One call, on a worker, since the function may be unable to run here."""
        return self._executor.submit(self._task, x).result()

    def cancel(self) -> None:
        for future in self._futures:
            future.cancel()

    def _waiting_for(self, future: Any) -> Call:
        """Any later call is of a single row, to find the one that spoilt a vectorised piece."""
        waiting = [future]
        return lambda x: waiting.pop().result() if waiting else self.call(x)


def checked_workers(workers: Any) -> Any:
    """An executor, a number of processes, or None for this process alone."""
    if workers is None or (hasattr(workers, "submit") and not isinstance(workers, type)):
        return workers
    if not np.isscalar(workers):
        raise InputError(f"workers must be a number or an executor, not {workers!r}.")
    if (count := check_count("workers", workers)) > MOST_WORKERS:
        raise InputError(f"The limit on workers is {MOST_WORKERS:,}, and {count:,} is over it.")
    return count if count > 1 else None


@contextmanager
def started(workers: Any, simulator: Simulator, size: int, seed: int) -> Iterator[Workers]:
    """Processes of our own end with the run. A user's executor is left open."""
    task, executor = _Task(simulator, seed), workers
    if isinstance(workers, int):
        task.__reduce__()  # a function that cannot be sent is refused before any process starts
        executor = process_pool(min(workers, 2 * size))
    team = Workers(executor, task, simulator.vectorized)
    try:
        yield team
    except BaseException:
        if executor is workers:
            team.cancel()
        else:
            kill(executor)
        raise
    finally:
        if executor is not workers:
            executor.shutdown()


class _Task:
    """The simulator's call, which any executor can send, be it a lambda or a notebook's."""

    def __init__(self, simulator: Simulator, seed: int) -> None:
        self._name, self._call, self._seed = simulator.name, simulator.caller(), seed

    def __call__(self, x: Floats) -> Answer:
        return self._call(x)

    def __reduce__(self) -> tuple[Any, ...]:
        return pickle.loads, (self._pickled,)

    @cached_property
    def _pickled(self) -> bytes:
        import cloudpickle

        call, salt = self._call, self._seed % 2**32

        def seeded(x: Floats) -> tuple[Any, str | None]:
            # Noise from the global generators must not depend on which process takes a point.
            random.seed(seed := zlib.crc32(x.tobytes(), salt))
            np.random.seed(seed)
            try:
                return call(x)
            except Exception as error:  # its traceback stays here, and pickling hid the files
                vars(error)[WORKERS_FRAMES] = [
                    (frame.f_globals.get("__file__", "?"), line, frame.f_code.co_name, None)
                    for frame, line in walk_tb(error.__traceback__)
                ]
                raise

        registered = cloudpickle.list_registry_pickle_by_value()
        modules = [module for module in _unimportable() if module.__name__ not in registered]
        for module in modules:
            cloudpickle.register_pickle_by_value(module)
        try:
            return cloudpickle.dumps(seeded)
        except Exception as error:
            raise InputError(
                f"{self._name} cannot be sent to other processes: {error}. Open such things inside "
                "the function, or give workers=concurrent.futures.ThreadPoolExecutor(n)."
            ) from error
        finally:
            for module in modules:
                cloudpickle.unregister_pickle_by_value(module)


def _unimportable() -> Iterator[ModuleType]:
    """The modules that were loaded from a path, as a study's are, and that no worker could find."""
    found: dict[str, bool] = {}
    for name, module in list(sys.modules.items()):
        about = vars(module) if type(module) is ModuleType else {}
        if about.get("__name__") == name and str(about.get("__file__")).endswith(".py"):
            top = name.partition(".")[0]
            if top not in found:
                finders = (each for each in sys.meta_path if hasattr(each, "find_spec"))
                found[top] = any(finder.find_spec(top, None) for finder in finders)
            if not found[top]:
                yield module
