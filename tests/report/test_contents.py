"""What a study's report holds and says."""

import html
import json
import re
import shutil
from pathlib import Path

import pandas as pd
import pytest
from studies import RANDOM_SEARCH, outputs, report_here, score_here, stored, write_study

from manyfront.analysis.scores import Case
from manyfront.pipeline import report_steps
from manyfront.report.cautions import cautions
from manyfront.report.contents import varied_cases
from manyfront.report.outline import Item, sections
from manyfront.report.table import Table
from manyfront.study.study_file import load_study


def first_page(study):
    page = study.report.read_text("utf-8").partition("<header>")[2].partition("<figure")[0]
    return html.unescape(page)


def test_the_first_page_says_what_the_scores_do(presented):
    page, scores = first_page(presented), presented.scores.fillna({"igd": float("inf")})
    medians = scores.groupby(["problem", "objectives", "algorithm"]).igd.median().unstack()
    ranks = medians.rank(axis=1).mean()
    assert f"{ranks.idxmin()} has the best average rank ({ranks.min():.2f};" in page
    outcomes = list(presented.tests.query("indicator == 'igd'").outcome)
    better, worse = map(outcomes.count, ("better", "worse"))
    assert f"better in {better} of 6 comparisons and worse in {worse or 'none'}." in page
    assert "<h1>MOEA/D against search (step=1.0) and search (step=0.5) on pump, DTLZ2<" in page
    assert "33% for search (step=0.5)" in page and "A. Author" in page
    assert "caption for 'igdd'" in page


def test_the_notes_of_a_study_are_among_its_cautions(presented, monkeypatch):
    monkeypatch.setitem(presented.results.provenance, "notes", ["Some evaluations failed."])
    assert cautions(presented.results) == ["Some evaluations failed."]


def test_every_grid_gets_its_tables_tests_and_plots(presented):
    made = set(outputs(presented.report.parent))
    tables = ["igd", "size", "statistics", "side-igd", "statistics-side"]
    figures = ["overview", "sweep-step", "fronts-1", "curves", "budget", "ranks-igd"]
    figures += ["sweep-side-step", "boxes-side-igd"]
    assert made >= {f"tables/{name}.{kind}" for name in tables for kind in ("tex", "xlsx")}
    assert made >= {f"figures/{name}.pdf" for name in figures}
    assert "figures/fronts-2.pdf" not in made
    assert set(pd.read_csv(presented.report.with_name("tests-side.csv")).subject) == {"MOEA/D"}
    times = (presented.report.parent / "tables/times.tex").read_text("utf-8")
    assert re.search(r"MOEA/D( & \d+\.\d+){3}", times)


def test_a_replaced_caption_leaves_the_conventions_in_a_note(presented):
    table = (presented.report.parent / "tables/igd.tex").read_text("utf-8")
    assert r"\caption{Our own words.}" in table and r"\begin{table}" in table
    assert "rank-sum" in table.partition(r"\end{tabular}")[2]


def test_a_report_is_the_same_when_built_again_elsewhere(presented, tmp_path, monkeypatch):
    before = outputs(presented.report.parent)
    monkeypatch.chdir(shutil.copytree(Path.cwd(), tmp_path / "elsewhere"))
    report_steps.documents(load_study(Path("tiny.yaml").absolute()))
    after = outputs(presented.report.parent)
    assert [name for name in before if before[name] != after[name]] == []


@pytest.mark.usefixtures("here")
def test_an_extension_draws_its_baselines_and_says_that_the_operators_differ():
    Path("mine.py").write_text(RANDOM_SEARCH)
    baselines = [{"name": "MOEA/D", "variation": "platemo"}]
    base = score_here(write_study("base.yaml", algorithms=baselines, objectives=[2]))
    shutil.copytree(base.study.folder, "paper/recorded/base")
    base.save_plotted()
    shutil.copy(base.study.folder / "fronts.npz", "paper/recorded/base")
    shutil.rmtree("results")
    child = {"extends": "base.yaml", "algorithms": [{"label": "Mine", "source": "mine.py:search"}]}
    results = report_here(write_study("child.yaml", child))
    assert len(stored()) == 3 + 1
    page = (results.study.folder / "report.html").read_text("utf-8")
    [fronts] = json.loads(re.search('id="data">(.*)</script>', page)[1])["grids"]["main"]["fronts"]
    assert ["steps" in each for each in fronts] == [True, True]
    assert "variation is jmetal, against platemo (MOEA/D)." in cautions(results)[-1]
    child["algorithms"][0]["variation"] = "platemo"
    assert "operators" not in " ".join(cautions(score_here(write_study("child.yaml", child))))


@pytest.mark.parametrize("counts", [[3], [3, 5], [3, 5, 10], [3, 6, 8, 10, 15]])
def test_the_fronts_that_are_drawn_by_default_span_the_problems_and_the_counts(counts):
    chosen = varied_cases([Case(f"P{i}", count) for i in range(8) for count in counts], 4)
    assert len({case.problem for case in chosen}) == 4
    drawn = {case.objectives for case in chosen}
    assert drawn >= {counts[0], counts[-1]} and len(drawn) == min(4, len(counts))


def test_a_papers_tables_and_figures_keep_their_numbers():
    names = ["table-S-I-igd+", "table-S-I-sp", "table-III", "guard", "figure-5"]
    tables = [None if name.startswith("figure") else Table(name, "") for name in names]
    items = [Item(name, "main", name, "", "", [], table) for name, table in zip(names, tables)]
    found = sections(load_study("1by1ea-ii"), items, [], [])
    assert [[x.number for x in each.items] for each in found] == [
        ["III", "5", "S-Ia", "S-Ib"],
        ["A1"],
    ]
