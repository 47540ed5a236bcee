from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from studies import ROOT, score_here, write_study

import manyfront as mf
from manyfront.analysis.competition import comparable_means, points, ranks_among_entrants
from manyfront.report.competition_table import competition_tables
from manyfront.report.findings import findings
from manyfront.report.printed import Printed
from manyfront.study.study_file import load_study

PUBLISHED = pd.read_csv(ROOT / "config/published/cec2017.csv", comment="#")
CONTESTS = [
    (name, f"MaF{k}", M) for name in ("igd", "hv") for k in range(1, 16) for M in (5, 10, 15)
]


def test_ranks_are_those_of_a_plain_count():
    rows = PUBLISHED.query("problem == 'MaF2' and objectives == 10")
    means = {("igd", "MaF2", 10): np.sort(rows.igd)[1:3].mean(), ("hv", "MaF2", 10): rows.hv.max()}
    ranks = ranks_among_entrants("KnEA", means)
    assert ranks["KnEA"].tolist() == [3, 1.5]
    assert points(ranks)["KnEA"] == pytest.approx(1 / 3 + 1 / 1.5)
    assert ranks[f"{rows.entrant[rows.igd.idxmax()]} (2017)"].iloc[0] == 8


def test_an_entrant_without_fronts_comes_last():
    ranks = ranks_among_entrants("Mine", {("igd", "MaF15", 10): 1e9, ("hv", "MaF15", 10): 0.0})
    assert ranks["AGE-II (2017)"].tolist() == [8, 8]


def test_the_organisers_winner_wins_here_too():
    ranks = ranks_among_entrants("Nobody", dict.fromkeys(CONTESTS, np.nan))
    assert points(ranks).idxmax() == "MaOEA-CS (2017)"


def test_the_maf_study_follows_the_protocol():
    (file,) = (ROOT / "config/studies").rglob("maf.yaml")
    grids = load_study(file).grids.values()
    cells = [cell for grid in grids for each in grid.instances for cell in grid.cells(each)]
    assert len(cells) == 45 * 13
    for cell in cells:
        problem = cell.instance.problem
        assert cell.population == 25 * problem.objectives
        assert cell.evaluations == max(100_000, 10_000 * problem.variables)


@pytest.fixture
def results(tmp_path, monkeypatch):
    """Of these instances, only MaF8 and Flat are the competition's, at its budget."""
    monkeypatch.chdir(tmp_path)
    problems = {label: {"name": label} for label in ("MaF8", "MaF9", "DTLZ2")}
    problems |= {"Flat": {"name": "MaF1"}, "Longer": {"name": "MaF13", "variables": 6}}
    for label, entry in problems.items():
        size = 126 if label == "MaF9" else 125
        np.savetxt(f"{label}.txt", mf.problem(entry["name"], 5).front(size, "area"))
    Path("guess.py").write_text("def guess(run):\n    return run.random_population()\n")
    raw = {"label": "raw", "name": "igd", "points": 10_000, "normalise": False}
    file = write_study(
        problems=[entry | {"label": label} for label, entry in problems.items()],
        objectives=[5],
        algorithms=[
            {"label": "Mine", "fronts": "{problem}.txt"},
            {"label": "Guess", "source": "guess.py:guess"},
        ],
        population=125,
        evaluations=100_000,
        seeds=1,
        overrides=[{"where": {"problem": ["Flat", "MaF9"]}, "evaluations": 140_000}],
        indicators=["igd", raw, "hv"],
    )
    return score_here(file)


def test_only_what_follows_the_protocol_is_placed(results):
    for algorithm in ("Guess", "Mine"):
        means = comparable_means(results, algorithm)
        assert set(means) == set(product(["igd", "hv"], ["MaF8", "MaF1"], [5]))
    raw = mf.indicators.igd(np.loadtxt("MaF8.txt"), mf.problem("MaF8", 5).front(10_000))
    assert means["igd", "MaF8", 5] == pytest.approx(raw)

    (table,) = competition_tables(results)
    lines = [[entry.text for entry in line] for line in table.panels[0].blocks[0]]
    scores = [float(line[-1]) for line in lines]
    assert (len(lines), scores) == (8, sorted(scores, reverse=True))
    assert sum(scores) == pytest.approx(4 * sum(1 / rank for rank in range(1, 9)), abs=0.05)
    assert "on 2 of its 45 instances" in table.caption
    assert "budget is unchecked" in table.caption
    [place] = (line[0] for line in lines if line[1] == "Mine")
    told = " ".join(findings(results, Printed(results)))
    assert f"on 2 of its 45 instances, Mine takes place {place} of 8" in told
