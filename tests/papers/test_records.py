"""The committed tables and verdicts are what the committed scores give."""

import math
import shutil

import pandas as pd
import pytest
import yaml
from studies import ROOT, outputs, report_here

from manyfront.pipeline.jobs import Jobs
from manyfront.report.pdf import compile_pdf

pytestmark = pytest.mark.usefixtures("here")
NUMERALS = ["I", "II", "III", "IV", "V", "VI"]
# A paper's own tables and figures, and how many values and tallies it prints.
PAPERS = {
    "1by1ea-ii": (["1"], [1, 2, 4, 5], 192, 10),
    "1by1ea": (
        [*NUMERALS, "S-I-sp", "S-II", "S-III"],
        [2, 5, *(f"S-{n}" for n in range(1, 6))],
        830,
        34,
    ),
    "ddfc": (NUMERALS, [3, 4, 5, 6, 7], 596, 16),
    "paea": (NUMERALS[:4], [3, 4], 0, 28),
    "league": ([], [], 0, 0),
    "baselines": ([], [], 219, 0),
    "maf": ([], [], 0, 0),
}


@pytest.mark.parametrize("name", PAPERS)
def test_a_record_rebuilds(name):
    tables, figures, values, tallies = PAPERS[name]
    folder = report_here(ROOT / f"config/studies/{name}.yaml", scale="recorded").study.folder
    built, committed = outputs(folder), outputs(ROOT / folder)
    assert {f"tables/table-{number}.tex" for number in tables} <= set(built)
    assert {f"figures/figure-{number}.pdf" for number in figures} <= set(built)
    for file in built:
        if file.endswith((".tex", "comparison.csv", "tallies.csv", "claims.csv")):
            assert built[file].decode() == committed[file].decode(), file
    for sheet, count in (("comparison", values), ("tallies", tallies)):
        verdicts = pd.read_csv(folder / f"{sheet}.csv").verdict
        assert len(verdicts) == count and "not run" not in set(verdicts)
    if shutil.which("latexmk"):
        compile_pdf(folder)
        assert (folder / "main.pdf").stat().st_size > 50_000


@pytest.mark.parametrize("profile", ["slurm", "cluster"])
def test_the_four_papers_take_under_a_thousand_submissions(profile):
    settings = yaml.safe_load((ROOT / f"profiles/{profile}/config.yaml").read_text("utf-8"))
    bundle = settings["group-components"]["scoring"]
    papers = list(PAPERS)[:4]
    plans = Jobs({"study": papers, "scale": "full", "seeds": None, "reuse": False}).plans.values()
    runs = sum(len(jobs) for plan in plans for jobs in plan.jobs.values())
    scorings = sum(math.ceil(len(plan.jobs) / bundle) for plan in plans)
    assert 304 < runs + scorings + 4 * len(papers) <= 1000  # four steps follow the scoring
