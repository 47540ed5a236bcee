"""Workers, checkpoints, a warm start and the progress bar."""

import io
import os
import random
import subprocess
import sys
import threading
import warnings
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import numpy as np
import pandas as pd
import pytest

import manyfront as mf
from manyfront.adapters.user_code import load_name, users_traceback
from manyfront.engine import progress
from manyfront.errors import InputError, StorageError

pytestmark = pytest.mark.filterwarnings("ignore:.*evaluations failed")


def line(x):
    return [x[0], 1 - x[0] + x[1]]


def run(function=line, algorithm="NSGA-III", options=(), **settings):
    problem = mf.Problem(function, [0, 0], [1, 1], 2, **dict(options))
    return mf.minimize(problem, algorithm, **{"population": 8, "evaluations": 48} | settings)


def same(a, b):
    return a.to_frame().equals(b.to_frame()) and (a.failures, a.failure) == (b.failures, b.failure)


def test_processes_take_a_lambda_and_a_file_loaded_by_its_path(tmp_path):
    source = "def g(x):\n    return helper(x)\ndef helper(x):\n    return 1 / int(x[1] < 0.7) - 1\n"
    (tmp_path / "limits.py").write_text(source)
    options = {"constraints": load_name(tmp_path / "limits.py", "g").value, "on_failure": "worst"}
    one, two = (run(lambda x: [x[0], x[1]], options=options, workers=n) for n in (1, 2))
    assert same(one, two) and one.failures


def test_beside_another_thread_workers_start_afresh():
    held = threading.Lock()
    with held:
        (waiting := threading.Thread(target=held.acquire)).start()
        F = run(lambda x: [x[0], "manyfront" in sys.modules], workers=2, evaluations=8).F
    waiting.join()
    assert not F[:, 1].any()


@pytest.mark.filterwarnings("error::pytest.PytestUnhandledThreadExceptionWarning")
def test_an_error_in_a_worker_names_the_point():
    with pytest.raises(ZeroDivisionError) as error:
        run(lambda x: 1 / 0, workers=2, population=48)
    assert "was called with x = [" in error.value.__notes__[0]


def test_an_error_in_a_worker_is_told_by_the_users_own_line(tmp_path):
    (file := tmp_path / "model.py").write_text("def f(x):\n    return 1 / 0\n")
    with pytest.raises(ZeroDivisionError) as error:
        run(load_name(file, "f").value, workers=2)
    lines = users_traceback(error.value).splitlines()
    assert lines[1:3] == [f'  File "{file}", line 2, in f', "    return 1 / 0"] and len(lines) == 5


def test_noise_in_processes_follows_the_seed():
    with ProcessPoolExecutor(2, get_context("spawn")) as pool:
        first, again = (run(lambda x: x + np.random.random(), workers=pool) for _ in range(2))
    assert same(first, again) and len(np.unique(first.F - first.X)) > 2


@pytest.mark.parametrize("vectorized", [False, True])
def test_an_executor_works_at_once_and_is_left_open(vectorized):
    together, options = threading.Barrier(4, timeout=30), {"vectorized": vectorized}

    def meeting(x):
        together.wait()
        return x

    with ThreadPoolExecutor(4) as pool:
        assert same(run(meeting, options=options, workers=pool), run(lambda x: x))
        assert pool.submit(int).result() == 0


def test_retries_and_the_checkpoints_check_happen_on_the_workers(tmp_path):
    threads = set()

    def fragile(X):
        threads.add(threading.current_thread())
        return X if (X[:, 0] < 0.8).all() else 1 / 0

    options = {"vectorized": True, "on_failure": "worst"}
    with ThreadPoolExecutor(2) as pool:
        both = [
            run(fragile, options=options, workers=pool, checkpoint=tmp_path / "a") for _ in "12"
        ]
    assert threading.current_thread() not in threads and both[0].failures
    assert all(same(each, run(fragile, options=options)) for each in both)


def test_one_child_at_a_time_says_so_once():
    with ThreadPoolExecutor(2) as pool, pytest.warns(UserWarning, match="one child") as said:
        assert same(run(algorithm="MOEA/D", workers=pool), run(algorithm="MOEA/D"))
    assert len(said) == 1


def test_a_killed_run_resumes_and_leaves_no_workers(tmp_path):
    script = """
import os, manyfront as mf
problem = mf.Problem(lambda x: [x[0], 1 - x[0] + x[1]], [0, 0], [1, 1], 2)
mf.minimize(problem, "NSGA-III", population=8, evaluations=48, workers=2, checkpoint="log",
            callback=lambda so_far: so_far.evaluations == 24 and os._exit(9))
"""
    # The pipes close only when the workers have gone too.
    killed = subprocess.run(
        [sys.executable, "-c", script], cwd=tmp_path, capture_output=True, timeout=120
    )
    calls = []
    with pytest.warns(UserWarning, match="has changed"):
        resumed = run(lambda x: calls.append(x) or line(x), checkpoint=tmp_path / "log")
    assert killed.returncode == 9 and same(resumed, run()) and len(calls) == 24 + 1


COUNTED = """
from functools import cache, partial
calls, log = {"count": 0}, []
def f(x):
    calls["count"] += 1
    log.append(x)
    return [x[0], 1 - x[0] + x[1] * (x[0] > limit())]
"""


@pytest.mark.parametrize(
    "limit",
    [
        "def limit(): return 2",
        "LIMIT = 2\ndef limit(): return LIMIT",
        "LIMITS = {'x': [2]}\nlimit = lambda: LIMITS['x'][0]",
        "def limit(value=2): return value",
        "limit = (lambda value: lambda: value)(2)",
        "limit = partial(float, 2)",
        "limit = cache(lambda: 2)",
        "class Limit:\n    def __call__(self): return 2\nlimit = Limit()",
        "class Box:\n    def get(self): return self.x\nbox = Box(); box.x = 2; limit = box.get",
    ],
)
@pytest.mark.filterwarnings("error")
def test_an_edit_that_the_checked_point_misses_is_warned_of(tmp_path, limit):
    def loaded(code):
        exec(COUNTED + code, space := {"__name__": "__main__"})
        return space["f"]

    first = loaded(limit)
    for function in (first, first, loaded(f"# a comment\n{limit}")):
        run(function, checkpoint=tmp_path / "log")
    with pytest.warns(UserWarning, match=r"has changed .*\(at function.limit"):
        run(loaded(limit.replace("2", "3")), checkpoint=tmp_path / "log")


def test_a_checkpoint_may_be_torn_anywhere(tmp_path):
    def noisy(x):
        return [x[0] + np.random.normal(), x[1] + random.random()]

    log, whole = tmp_path / "new folder" / "log", run(noisy)
    assert same(run(noisy, checkpoint=log), whole)
    content = log.read_bytes()
    for length in (0, 5, 60, *range(900, len(content), 3001), len(content) - 1, len(content)):
        log.write_bytes(content[:length])
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", ".*does not repeat its values")
            assert same(run(noisy, checkpoint=log), whole)
        assert log.read_bytes() == content


def test_a_damaged_record_is_not_believed(tmp_path):
    whole = run(checkpoint=(log := tmp_path / "log"))
    log.write_bytes(log.read_bytes().replace(b'"F": [[0.', b'"F": [[-0.', 1))
    with pytest.warns(UserWarning, match="damaged"):
        assert same(run(checkpoint=log), whole)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"seed": 2}, "seed 1, not 2"),
        ({"population": 6}, "population 8, not 6"),
        ({"evaluations": 56}, "evaluations 48, not 56"),
        ({"mutation_index": 5}, "mutation_index"),
        ({"algorithm": "MOEA/D"}, "algorithm"),
        ({"initial": [[0, 0]]}, "initial"),
        ({"options": {"maximize": [0]}}, "signs"),
        ({"function": lambda x: [x[0], 2 - x[0]]}, "which now gives"),
    ],
)
def test_another_runs_checkpoint_is_refused_and_kept(tmp_path, changes, message):
    run(lambda x: line(x), checkpoint=(log := tmp_path / "log"))
    content = log.read_bytes()
    with pytest.raises(InputError, match=f"another run.*{message}"):
        run(**changes, checkpoint=log)
    assert log.read_bytes() == content


def test_another_kind_of_file_is_left_alone(tmp_path):
    (file := tmp_path / "thesis.tex").write_text("years of work")
    with pytest.raises(InputError, match="not a checkpoint"):
        run(checkpoint=file)
    assert file.read_text() == "years of work"
    with pytest.raises(StorageError, match="Cannot keep a checkpoint"):
        run(checkpoint=tmp_path)


def test_a_run_that_a_failure_stopped_can_go_on_with_failures_as_worst(tmp_path):
    def fragile(x):
        return line(x) if x[1] > 0.05 else 1 / 0

    with pytest.raises(ZeroDivisionError):
        run(fragile, evaluations=200, checkpoint=tmp_path / "log")
    settings = {"options": {"on_failure": "worst"}, "evaluations": 200}
    assert same(run(fragile, **settings, checkpoint=tmp_path / "log"), run(fragile, **settings))


def test_a_built_in_problem_has_the_same_run_with_a_checkpoint(tmp_path):
    problem, budget = mf.problem("DTLZ2", 3), {"population": 8, "evaluations": 48}
    logged = [mf.minimize(problem, "MOEA/D", **budget, checkpoint=tmp_path / "log") for _ in "ab"]
    assert all(same(each, mf.minimize(problem, "MOEA/D", **budget)) for each in logged)


def test_initial_designs_come_first_and_the_rest_are_the_seeds():
    drawn, earlier = run(evaluations=8), run()
    table = pd.DataFrame({"x2": [0.25], "note": ["mine"], "x1": [0.5]})
    for given in ([0.5, 0.25], [[0.5, 0.25]], table):
        assert run(evaluations=8, initial=given).X.tolist() == [[0.5, 0.25], *drawn.X[1:].tolist()]
    assert same(run(evaluations=8, initial=earlier), earlier)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"initial": np.zeros((9, 2))}, "9 rows"),
        ({"initial": np.zeros((2, 3))}, "rows of 2 variables"),
        ({"initial": [[0, np.nan]]}, "x2 = nan, outside"),
        ({"initial": [[0, 0.5]], "options": {"integers": [1]}}, "must be an integer"),
        ({"initial": pd.DataFrame({"a": [0], "b": [0]})}, "no column 'x1'"),
        ({"initial": [0, 0], "algorithm": lambda run: run.evaluate([1, 1])}, "cannot start from"),
        ({"workers": 0}, "at least 1"),
        ({"workers": 10**6}, "limit on workers"),
        ({"workers": ThreadPoolExecutor}, "a number or an executor"),
        ({"workers": 2, "function": lambda x, lock=threading.Lock(): x}, "cannot be sent"),  # noqa: B008
        ({"callback": "print"}, "must be a function"),
        ({"checkpoint": True}, "name of a file"),
        ({"algorithm": "PICEA-g", "goals": 1e10}, "goals must be at most"),
    ],
)
def test_slips(settings, message):
    with pytest.raises(InputError, match=message):
        run(**settings)


def test_an_algorithms_own_parameters_of_those_names_still_reach_it():
    given = {"initial": "sobol", "workers": None, "callback": 3, "checkpoint": 4, "progress": 5}
    got = []

    def named(run, *, initial, workers=2, callback=None, checkpoint=None, progress=None):
        return anything(run, **dict(zip(given, (initial, workers, callback, checkpoint, progress))))

    def anything(run, **parameters):
        got.append(parameters)
        return run.random_population()

    run(algorithm=named, **given), run(algorithm=anything, **given), run(algorithm=anything)
    assert got == [given, given, {}]


@pytest.mark.parametrize(
    ("terminal", "settings", "shown"),
    [(True, {}, True), (False, {}, False), (True, {"progress": False}, False)],
)
def test_a_bar_shows_on_a_terminal_only(monkeypatch, terminal, settings, shown):
    screen = io.StringIO()
    screen.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", screen)
    monkeypatch.setattr(progress, "PATIENCE", 0)
    monkeypatch.setattr(os, "environ", {"TERM": "xterm"})
    run(options={"name": "[pump]"}, **settings)
    assert ("[pump]" in screen.getvalue() and "/48" in screen.getvalue()) is shown
    assert shown or not screen.getvalue()


def test_importing_the_package_loads_none_of_their_libraries():
    script = "import sys, manyfront; print({'joblib', 'pandas', 'rich'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
