"""Small studies, and two ways to run them: in this process, or by the real command."""

import os
import subprocess
import sys
from pathlib import Path

import yaml

from manyfront.analysis.results import Results
from manyfront.pipeline import report_steps as steps
from manyfront.pipeline.plan import Plan
from manyfront.pipeline.run_job import run_job
from manyfront.results.batch_scores import score_batch
from manyfront.results.study_folder import collect
from manyfront.study.study_file import load_study

ROOT = Path(__file__).parents[1]
MANYFRONT = [sys.executable, "-m", "manyfront"]
TINY = {
    "problems": ["DTLZ2"],
    "objectives": [3],
    "algorithms": ["NSGA-III", "MOEA/D"],
    "population": 15,
    "evaluations": 300,
    "seeds": 3,
    "indicators": ["igd"],
}
RANDOM_SEARCH = """
def search(run, *, step=1.0):
    population = run.random_population()
    while run.continues(population):
        population = run.evaluate(step * run.rng.random(population.X.shape))
    return population
"""


def write_study(path="tiny.yaml", base=TINY, **changes):
    """None drops a key."""
    settings = {key: value for key, value in (base | changes).items() if value is not None}
    Path(path).write_text(yaml.safe_dump(settings, sort_keys=False, allow_unicode=True), "utf-8")
    return Path(path)


def score_here(file, **options):
    study = load_study(Path(file).absolute(), **options)
    study.check()
    plan = Plan(study)
    for batch, jobs in plan.jobs.items():
        for job in jobs:
            run_job(job)
        score_batch(batch)
    collect(study, plan.batches)
    return Results(study)


def report_here(file, **options):
    results = score_here(file, **options)
    for step in (steps.verdicts, steps.documents):
        step(results.study)
    return results


def manyfront(*words, cwd=None, fails=False, prefix=(), **environment):
    """All that the command printed."""
    done = subprocess.run(
        [*prefix, *MANYFRONT, *map(str, words)],
        cwd=cwd,
        env=os.environ | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert bool(done.returncode) == fails, done.stdout
    return done.stdout


def stored(folder=Path()):
    """Each stored run, with what tells whether it has been written again."""
    files = (folder / "results/runs").glob("*/*.npz")
    return {file: (file.stat().st_ino, file.stat().st_mtime_ns) for file in files}


def outputs(folder):
    """What must be the same byte for byte: all but running times."""
    files = [file for file in folder.rglob("*") if file.is_file() and not file.name.startswith(".")]
    return {str(f.relative_to(folder)): f.read_bytes() for f in files if "times" not in f.name}
