import re
import shlex
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from studies import RANDOM_SEARCH, manyfront, score_here, stored, write_study

pytestmark = pytest.mark.usefixtures("here")
SCORE = ["--cores", "1", "--until", "collect"]
PRIVATE_MOUNTS = ["unshare", "--map-root-user", "--mount"]
FAILS_ONCE = """
def fragile(run):
    if run.rng.random() < 0.1:
        raise ZeroDivisionError("my own slip")
    return run.random_population()
"""


def mounted(options):
    """A prefix that gives the command a small file system of its own at results/runs."""
    if not shutil.which("unshare") or subprocess.run([*PRIVATE_MOUNTS, "true"]).returncode:
        pytest.skip("needs mount namespaces")
    Path("results/runs").mkdir(parents=True)
    script = f'mount -t tmpfs -o {options} none results/runs && "$@"; status=$?'
    return [*PRIVATE_MOUNTS, "sh", "-c", f"{script}; cp -r results/runs kept; exit $status", "sh"]


def test_a_full_disk():
    write_study(seeds=10)
    printed = manyfront("study", "tiny.yaml", *SCORE, prefix=mounted("size=32k"), fails=True)
    assert re.search(r"Cannot write results/runs/\S+\.npz: No space left on device", printed)
    assert not list(Path("kept").glob("*/.*")) and not Path("paper").exists()
    shutil.copytree("kept", "results/runs", dirs_exist_ok=True)
    finished = stored()
    score_here("tiny.yaml")
    assert 0 < len(finished) < 20 == len(stored()) and stored().items() > finished.items()


def test_a_read_only_folder():
    printed = manyfront("study", write_study(), *SCORE, prefix=mounted("ro"), fails=True)
    assert re.search(r"Cannot write to results/runs: \S+ is read-only", printed)
    assert "Traceback" not in printed


def test_one_failing_run_is_named_and_the_others_are_kept():
    Path("my file.py").write_text(FAILS_ONCE)
    label = "$(touch owned); 'x' {y}"
    write_study(algorithms=[{"label": label, "source": "my file.py:fragile"}, "MOEA/D"], seeds=4)
    summary = manyfront("study", "tiny.yaml", fails=True).partition("1 run(s) failed")[2]
    assert f"{label} on DTLZ2 with 3 objectives failed with seed 3" in summary
    assert 'my file.py", line 4' in summary and "launch.py" not in summary
    assert len(stored()) == 7 and not Path("paper").exists() and not Path("owned").exists()
    command = re.search(r"alone: manyfront (.*)", summary)[1]
    assert "ZeroDivisionError: my own slip" in manyfront(*shlex.split(command), fails=True)


def test_two_studies_compile_and_write_the_same_runs_at_once(here):
    Path("mine.py").write_text(RANDOM_SEARCH)
    algorithms = [{"source": "mine.py:search"}, "MOEA/D"]
    files = [write_study(f"{name}.yaml", algorithms=algorithms, seeds=30) for name in "ab"]
    cold = str(here / "cache")
    with ThreadPoolExecutor() as pool:
        list(pool.map(lambda file: manyfront("study", file, *SCORE, MANYFRONT_CACHE=cold), files))
    a, b = (Path(f"paper/full/{name}/scores.csv").read_bytes() for name in "ab")
    assert a == b and len(stored()) == 60 == len(list(Path("results/runs").glob("*/*")))


def test_unlike_processors_share_no_compiled_code(here):
    for processor in ("generic", ""):
        environment = {"NUMBA_CPU_NAME": processor} if processor else {}
        manyfront("list", "studies", MANYFRONT_CACHE=str(here / "cache"), **environment)
    assert len(list(Path("cache").iterdir())) == 2


def test_a_slip_stops_the_workflow_before_any_job_with_no_traceback():
    printed = manyfront("study", write_study(population=10**6), fails=True)
    assert "tiny.yaml, line 8: The limit on population" in printed
    assert "Traceback" not in printed and not Path("results").exists()
