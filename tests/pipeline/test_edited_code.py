"""What an edit to this package's own code reruns, through Snakemake itself."""

import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from studies import ROOT, TINY, manyfront, stored, write_study

from manyfront.pipeline.plan import Plan
from manyfront.results.records import recorded_folder
from manyfront.study.inheritance import shipped_studies
from manyfront.study.study_file import load_study

MINE = """
import manyfront as mf

def mine(run):
    population = run.random_population()
    while run.continues(population):
        population = run.evaluate(mf.operators.vary(run, population.X))
    return population
"""
SOURCE = Path("clone/src/manyfront")
SCORES = Path("paper/full/tiny/scores.csv")


def study():
    """The algorithms that were run, whether anything was scored, and what was printed."""
    runs, scores = stored(), set(Path().glob("results/jobs/*/*/*.scores"))
    words = ["study", "tiny.yaml", "--cores", "1", "--until", "collect"]
    printed = manyfront(*words, PYTHONPATH=str(SOURCE.parent.absolute()))
    assert stored().items() >= runs.items()
    facts = [json.loads(np.load(file)["about"].item()) for file in stored().keys() - runs]
    rescored = set(Path().glob("results/jobs/*/*/*.scores")) != scores
    return {each["identity"]["algorithm"] for each in facts}, rescored, printed


def replace(file, old, new):
    text = (SOURCE / file).read_text("utf-8")
    assert old in text
    (SOURCE / file).write_text(text.replace(old, new), "utf-8")


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("edited"))
        for name in ("src", "workflow", "config", "profiles"):
            shutil.copytree(ROOT / name, Path("clone", name))
        shutil.copy(ROOT / "Snakefile", "clone")
        Path("mine.py").write_text(MINE)
        write_study(base=TINY, algorithms=[{"source": "mine.py:mine"}, "MOEA/D", "EFR-RR"])
        assert study()[0] == {"mine", "MOEA/D", "EFR-RR"}
        return Path.cwd()


@pytest.fixture
def clone(here, finished):
    shutil.copytree(finished, here, dirs_exist_ok=True)


def test_an_unused_function_in_every_module_and_a_new_parameter_redo_nothing(clone):
    before = SCORES.read_bytes()
    replace(
        "algorithms/moead/moead.py", "    theta: NonN", "    new: float = 0.5,\n    theta: NonN"
    )
    for module in SOURCE.rglob("*.py"):
        with module.open("a") as file:
            file.write("\n\ndef unused():\n    return 1\n")
    assert study()[:2] == (set(), False) and SCORES.read_bytes() == before


def test_a_change_to_one_algorithms_kernel_reruns_it_alone_and_says_so(clone):
    before = pd.read_csv(SCORES)
    replace("kernels/scalarising.py", "theta *", "0.01 * theta *")
    ran, _, printed = study()
    assert ran == {"MOEA/D"} and printed.count("no longer gives") == 1
    assert "The algorithm MOEA/D no longer gives the results of its revision 1" in printed
    # Stale compiled code would give the old scores.
    assert set(before.algorithm[pd.read_csv(SCORES).igd != before.igd]) == {"MOEA/D"}


def test_a_change_to_an_operator_reruns_the_users_algorithm_that_calls_it(clone):
    replace("operators.py", "parents, pairs)", "parents, pairs[::-1].copy())")
    assert study()[0] == {"mine"}


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("indicators/distance.py", "].mean())", "].max())"),
        ("problems/fronts/shapes.py", "weights / norms", "1.01 * weights / norms"),
    ],
)
def test_a_change_to_an_indicator_or_a_reference_set_only_rescores(clone, file, old, new):
    before = pd.read_csv(SCORES)
    replace(file, old, new)
    assert study()[:2] == (set(), True) and (pd.read_csv(SCORES).igd != before.igd).all()


def test_what_the_first_release_stored_counts_as_done(here):
    """The fixture has a built-in algorithm, a user's algorithm and a user's problem."""
    shutil.copytree(ROOT / "tests/fixtures/format-1-users", here, dirs_exist_ok=True)
    before = stored()
    manyfront("study", "users.yaml", "--cores", "1", "--until", "collect")
    assert len(before) == 6 and stored() == before


@pytest.mark.parametrize("name", list(filter(recorded_folder, shipped_studies())))
def test_no_recorded_run_is_to_be_redone(name, here):
    plan = Plan(load_study(name))
    # Scores that need the runs themselves are never reused.
    batches = [b for b in plan.batches if not b.grid.curves]
    batches = [b for b in batches if not any(measure.needs_rivals for measure in b.measures)]
    assert batches and [str(batch) for batch in batches if batch.pending] == []
