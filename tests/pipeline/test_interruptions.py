"""A study that is interrupted again and again ends as a clean one does."""

import os
import random
import signal
import subprocess
import time
from contextlib import suppress

import pytest
from studies import MANYFRONT, manyfront, outputs, stored, write_study

# It takes time but no processor, and tells when each run starts.
SLOW = """
import time

def slow(run):
    population = run.random_population()
    with open("started", "a") as file:
        print(population.X[0, 0], run.problem.name, file=file)
    time.sleep(0.03)
    return population
"""
SETTINGS = {
    "problems": ["DTLZ2", "DTLZ7"],
    "algorithms": [{"source": "slow.py:slow"}, "MOEA/D"],
    "seeds": 40,
}
COMMAND = ["study", "tiny.yaml", "--cores", "2"]
PAPER = "paper/full/tiny"


def prepare(folder):
    folder.mkdir()
    (folder / "slow.py").write_text(SLOW)
    write_study(folder / "tiny.yaml", **SETTINGS)
    return folder


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    folder = prepare(tmp_path_factory.mktemp("interruptions") / "clean")
    manyfront("study", "tiny.yaml", "--cores", "1", cwd=folder)
    return folder


def interrupt(folder, how, moment):
    """Send the signal to the whole command, as a terminal or a scheduler does, once `moment()`."""
    process = subprocess.Popen(
        [*MANYFRONT, *COMMAND],
        cwd=folder,
        start_new_session=True,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    while process.poll() is None and not moment():
        time.sleep(0.01)
    assert process.poll() in (None, 0), process.communicate()[0].decode()
    with suppress(ProcessLookupError):
        os.killpg(process.pid, how)
    process.communicate(timeout=300)
    if any((folder / ".snakemake/locks").glob("*")):
        manyfront(*COMMAND, "--unlock", cwd=folder)  # the one documented step


def test_twenty_interruptions_on_two_cores_equal_a_clean_run_on_one(tmp_path, clean):
    folder, chance = prepare(tmp_path / "interrupted"), random.Random(1)
    finished = {}
    for attempt in range(20):
        if attempt < 12:  # among the runs
            goal = len(stored(folder)) + chance.randint(1, 4)

            def moment(goal=goal):
                return len(stored(folder)) >= goal
        else:  # anywhere from planning to the report
            deadline = time.monotonic() + chance.uniform(0.5, 7)

            def moment(deadline=deadline):
                return time.monotonic() > deadline

        interrupt(folder, [signal.SIGINT, signal.SIGKILL][attempt % 2], moment)
        assert stored(folder).items() >= finished.items()
        finished = stored(folder)
    manyfront(*COMMAND, cwd=folder)
    assert stored(folder).items() >= finished.items()
    assert len((folder / "started").read_text().splitlines()) <= 80 + 20 * 2  # those cut short
    assert outputs(folder / PAPER) == outputs(clean / PAPER)
    assert {"scores.csv", "tables/igd.tex", "figures/fronts-1.pdf"} < set(outputs(clean / PAPER))


def test_a_finished_study_has_nothing_to_do(clean):
    assert "Nothing to be done" in manyfront(*COMMAND, cwd=clean)
