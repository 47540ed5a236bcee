"""The pipeline's own costs for the four papers: planning, start-up, scoring, and a job's memory.

The runs' times are the recorded ones, so the shares hold on the machine that recorded them. The
rest is measured here, in a temporary folder. Prints Markdown.
"""

import os
import random
import subprocess
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from tables import print_machine, print_table
from timing import cpu_seconds

from manyfront.formats.files import SHIPPED
from manyfront.formats.sheets import read_sheet, sheet_name
from manyfront.pipeline.plan import Job, Plan, is_short
from manyfront.results.obtaining import obtain, warm_up
from manyfront.results.records import record_of
from manyfront.study.protocols import Truth
from manyfront.study.study_file import load_study

PAPERS = ("1by1ea-ii", "1by1ea", "ddfc", "paea")
SNAKEMAKE = ["snakemake", "--snakefile", str(SHIPPED / "Snakefile"), "--scheduler", "greedy"]
INSTANCES_SAMPLED = 3


def process(*words: object) -> tuple[float, float]:
    """CPU seconds and peak megabytes of `python -m ...`, with the processes that it starts."""
    command = [sys.executable, "-m", *map(str, words)]
    child = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(child.pid, 0)
    if status:
        sys.exit(f"Failed: {' '.join(command)}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1000


def planning(plans: list[Plan]) -> dict[str, tuple[float, float]]:
    """A dry run in an empty folder, and again with every output in its place."""
    config = ["--config", f"study={','.join(PAPERS)}", "scale=full", "reuse=false"]
    costs = {"empty": process(*SNAKEMAKE, "--dry-run", *config)}
    verdicts = [f"{name}.csv" for name in ("comparison", "tallies", "tests", "ranks", "claims")]
    outputs = [*verdicts, "tables", "figures", "main.tex", "report.html", "main.pdf"]
    for plan in plans:
        files = [job.marker for jobs in plan.jobs.values() for job in jobs]
        files += [*(batch.scores_file for batch in plan.jobs), plan.stamp]
        files += [plan.study.folder / name for name in outputs]
        for file in files:
            file.parent.mkdir(parents=True, exist_ok=True)
            file.mkdir() if file.name in ("tables", "figures") else file.touch()
    costs["complete"] = process(*SNAKEMAKE, "--dry-run", *config)
    return costs


def run_seconds(plan: Plan) -> float:
    return sum(
        grid.seeds * float(row["seconds"])
        for name, grid in plan.study.grids.items()
        for row in read_sheet(record_of(plan.study) / sheet_name("times", name))
    )


def start_up(plan: Plan) -> tuple[float, float]:
    """Seconds for all the study's jobs, from one that loads every algorithm and runs one seed of
    each; and that job's megabytes."""
    one_seed = Plan(load_study(plan.study.name, seeds=1, reuse=False))
    batch = min(one_seed.batches[:8], key=lambda each: each.cells[0].seconds)
    job = Job(batch, 0, len(batch.pending))
    warm_up(batch.cells)
    study = [plan.study.file, "full", 1, "rerun", "main", batch.index]
    seconds, megabytes = process("manyfront.pipeline.steps", "run", *study, 0, job.stop, job.marker)
    seconds -= sum(obtain(cell, seed).about["seconds"] for cell, seed in job.runs)
    processes = sum(1 if is_short(batch) else len(jobs) + 1 for batch, jobs in plan.jobs.items())
    return seconds * processes, megabytes


def scoring(plan: Plan) -> Counter[str]:
    """Seconds for the main grid by indicator, from three algorithms' runs on a few instances."""
    batches = [batch for batch in plan.batches if batch.grid.name == "main"]
    seconds = Counter[str]()
    for batch in random.Random(1).sample(batches, INSTANCES_SAMPLED):
        fronts = [obtain(cell, 1).result.F for cell in batch.cells[:3]]
        for measure in batch.measures:
            set_up, score = cpu_seconds(
                lambda m=measure, b=batch: m.prepare(Truth(b.instance.problem, list))
            )
            score(fronts[0], [])  # loads the kernel
            each = cpu_seconds(lambda s=score, Fs=fronts: [s(F, []) for F in Fs])[0] / len(fronts)
            seconds[measure.label] += (
                (set_up + each * len(batch.pending)) * len(batches) / INSTANCES_SAMPLED
            )
    return seconds


def main() -> None:
    print_machine("snakemake")
    plans = [Plan(load_study(name, reuse=False)) for name in PAPERS]
    plan_costs = planning(plans)
    runs = sum(map(run_seconds, plans))
    starts, megabytes = zip(*map(start_up, plans))
    scores = sum(map(scoring, plans), Counter[str]())
    config = ["--config", f"study={','.join(PAPERS)}", "scale=recorded"]
    reporting, _ = process(*SNAKEMAKE, "--cores", 1, *config)
    yardsticks = {name: scores.pop(name) for name in ("hv", "igd+area")}
    shares = {
        "start-up and planning": sum(starts) + plan_costs["empty"][0],
        "scoring by the papers' indicators, and reporting": scores.total() + reporting,
    }
    rows = [
        [f"planning, {when}", f"{s:.1f} s, {mb:.0f} MB"] for when, (s, mb) in plan_costs.items()
    ]
    shares |= {f"scoring by {name}": seconds for name, seconds in yardsticks.items()}
    rows += [[name, f"{seconds / runs:.1%}"] for name, seconds in shares.items()]
    rows += [["a job's memory", f"{max(megabytes):.0f} MB"]]
    title = f"Shares are of the runs' {runs / 3600:.1f} CPU hours"
    print_table(title, ["measure", "measured"], rows)


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        os.chdir(folder)
        main()
        os.chdir(Path.home())
