import os
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from studies import ROOT, score_here, stored, write_study

import manyfront as mf
from manyfront.cli import main


@pytest.fixture(autouse=True)
def examples(here):
    shutil.copytree(ROOT / "examples", here, dirs_exist_ok=True)


def test_own_problem():
    plain, vectorised, compiled = score_here("own-problem/own-problem.yaml").scores().means.values
    assert list(plain) == list(vectorised) == pytest.approx(list(compiled), rel=0.2)


def test_real_world():
    scores = score_here("real-world/real-world.yaml").scores("hv")
    assert [case.objectives for case in scores.cases] == [4, 4, 6, 9]
    assert (scores.means.values > 0).all()


@pytest.mark.filterwarnings("ignore::RuntimeWarning:pymoo")
def test_pymoo_keeps_the_budget_and_the_seed():
    results = score_here("pymoo/pymoo.yaml", seeds=2)
    rows = [
        run for row in results.sheet("scores").values() for runs in row.values() for run in runs
    ]
    assert {row["evaluations"] for row in rows} == {"560"}
    assert results.scores().algorithms == ["NSGA-III", "RVEA", "AGE-MOEA-II"]
    assert (results.scores().only(["DTLZ2"]).means.values < 0.3).all()  # a random set's is 0.5
    shutil.rmtree("results")
    assert score_here("pymoo/pymoo.yaml", seeds=2).sheet("scores") == results.sheet("scores")


@pytest.mark.filterwarnings("ignore::RuntimeWarning:pymoo")
@pytest.mark.parametrize("name", ["NSGA2", "NSGA-III", "MOEAD", "SMSEMOA", "SPEA2", "C-TAEA"])
def test_other_pymoo_algorithms(name):
    results = score_here(write_study(algorithms=[{"pymoo": name}], seeds=1, evaluations=100))
    [[[run]]] = (row.values() for row in results.sheet("scores").values())
    assert 85 < int(run["evaluations"]) <= 100


def test_other_tools():
    runpy.run_path("other-tools/make_fronts.py")
    [[theirs, ours]] = score_here("other-tools/other-tools.yaml").scores().means.values
    assert ours < theirs


def test_extending_a_paper_runs_only_the_newcomer():
    results = score_here("extend-a-paper/extend-a-paper.yaml", seeds=2)
    assert len(results.scores().algorithms) == 7 and len(stored()) == 2 * 2


def test_run_then_score(capsys):
    words = ["moea/d", "wfg4", "--objectives", "4", "theta=2", "l=4", "--evaluations", "1e3"]
    assert main(["run", *words, "--front", "front.csv"]) == 0
    problem = mf.problem("WFG4", 4, l=4)
    F = mf.minimize(problem, "MOEA/D", evaluations=1000, theta=2).F
    np.testing.assert_array_equal(np.loadtxt("front.csv", delimiter=",", skiprows=1), F)
    assert Path("front.png").read_bytes().startswith(b"\x89PNG")
    assert (
        main(["score", "front.csv", "--problem", "WFG4", "--unscaled", "--indicators", "igd"]) == 0
    )
    printed = float(capsys.readouterr().out.split()[-1])
    assert printed == pytest.approx(mf.indicators.igd(F, problem.front(5000)))


def test_list(capsys):
    assert main(["list"]) == 0
    printed = capsys.readouterr().out
    assert all(name in printed for name in mf.algorithm_names() + mf.problem_names())
    assert "theta=5.0" in printed and "Q. Zhang and H. Li" in printed and "igd+" in printed


def test_a_closed_pipe_ends_a_command_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    command = [Path(sys.executable).with_name("manyfront"), "list"]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (done.returncode, done.stderr) == (141, b"")


def test_init_overwrites_nothing(capsys):
    Path("mine.py").write_text("my work")
    assert main(["init"]) == 1
    assert Path("mine.py").read_text() == "my work" and not Path("my-study.yaml").exists()
    assert "mine.py exists" in capsys.readouterr().err
