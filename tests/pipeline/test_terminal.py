"""What a study prints, and what it does about stale or missing things."""

import os
import pty
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from studies import MANYFRONT, RANDOM_SEARCH, manyfront, outputs, report_here, stored, write_study

from manyfront.errors import InputError
from manyfront.pipeline.plan import Plan
from manyfront.pipeline.summaries import outcome, overview
from manyfront.results.reruns import chosen_cells, set_aside
from manyfront.study.study_file import load_study

READS_A_FILE = """
def mine(run):
    return run.evaluate([[float(open("x.txt").read())] * run.problem.variables])
"""
COMMAND = ["study", "tiny.yaml", "--cores", "2", "--until", "documents"]
PAPER = Path("paper/full/tiny")


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("terminal") / "Experiment #2, {é} [$x]"
    folder.mkdir()
    (folder / "mine.py").write_text(READS_A_FILE)
    (folder / "x.txt").write_text("0.1")
    algorithms = [{"label": "[b]Mine", "source": "mine.py:mine"}, "MOEA/D"]
    write_study(folder / "tiny.yaml", algorithms=algorithms, seeds=4)
    return folder, manyfront(*COMMAND, cwd=folder)


@pytest.fixture
def copy(here, finished):
    shutil.copytree(finished[0], here, dirs_exist_ok=True)


def test_without_a_terminal_it_gives_the_plan_the_ranks_and_the_report(finished):
    lines = finished[1].splitlines()
    assert lines[0] == "tiny: 8 runs; 8 to run." and len(lines) < 20
    assert ["MOEA/D", "1.00", "0/1/0"] in [line.split() for line in lines]
    assert ["[b]Mine", "2.00"] in [line.split() for line in lines]
    assert f"Open {PAPER}/report.html" in lines


def test_on_a_terminal_there_is_a_bar_and_a_rerun_keeps_the_old_runs(copy):
    before, old = (PAPER / "scores.csv").read_text(), {f: f.read_bytes() for f in stored()}
    Path("x.txt").write_text("0.2")
    screen, terminal = pty.openpty()
    words = [*MANYFRONT, *COMMAND[:-1], "collect", "--rerun", "[b]mine", "M=3"]
    streams = {"stdout": terminal, "stderr": terminal}
    with subprocess.Popen(words, env=os.environ | {"TERM": "xterm"}, **streams) as process:
        os.close(terminal)
        shown = b""
        with pytest.raises(OSError):  # which is how a closed terminal ends
            while part := os.read(screen, 4096):
                shown += part
            raise OSError
    os.close(screen)
    assert process.returncode == 0 and b"4 to run, 4 stored" in shown and b"of 4 runs" in shown
    kept = sorted(file.read_bytes() for file in Path("results/runs").glob("*/earlier/1/*.npz"))
    assert kept == sorted(data for file, data in old.items() if file.read_bytes() != data)
    now = (PAPER / "scores.csv").read_text()
    same = [a == b for a, b in zip(before.splitlines(), now.splitlines())]
    assert len(kept) == 4 and same == [True] + [False] * 4 + [True] * 4


def test_tidying_the_earlier_runs_does_not_undo_a_rerun(copy):
    def stamp():
        return Plan(load_study("tiny.yaml")).stamp

    stamps = [stamp()]
    for _ in range(2):
        set_aside(chosen_cells(load_study("tiny.yaml"), ["all"]))
        stamps.append(stamp())
        for folder in Path("results/runs").glob("*/earlier"):
            shutil.rmtree(folder)
        assert stamp() == stamps[-1]
    assert len(set(stamps)) == 3


def test_a_deleted_paper_folder_is_made_again_from_the_stored_runs(copy):
    before, runs = outputs(PAPER), stored()
    shutil.rmtree("paper")
    assert "rule collect" in manyfront(*COMMAND, "--verbose")
    assert outputs(PAPER) == before and stored() == runs


def test_a_users_profile_wins_over_the_default_one(copy):
    Path("own").mkdir()
    Path("own/config.yaml").write_text("scheduler: no-such-one\ncores: 1\n")
    assert "no-such-one" in manyfront("study", "tiny.yaml", "--profile", "own", fails=True)


def test_one_slip_in_many_runs_is_said_once(copy):
    Path("x.txt").write_text("no number")
    write_study(algorithms=[{"source": "mine.py:mine"}], problems=["DTLZ1", "DTLZ4"])
    printed = manyfront(*COMMAND, fails=True)
    assert printed.count("ValueError") == printed.count('mine.py", line 3') == 1
    assert "5 more failed in the same way" in printed and len(printed.splitlines()) < 15
    assert not re.search(r'File ".*(manyfront|snakemake)/', printed)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"curves": 2}, "curves need the runs themselves"),
        ({"population": 50}, "their problems or settings are not the recorded ones"),
        ({"indicators": ["hv", "gd"]}, "gd was not recorded with these settings"),
    ],
)
def test_it_says_why_a_record_cannot_serve(here, changes, reason):
    base = {"extends": "1by1ea-ii", "problems": ["DTLZ2"], "objectives": [3], "seeds": 2}
    assert list(overview(Plan(load_study(write_study(base=base))))) == [
        "tiny: 12 runs; 0 to run, 12 from the record of 1by1ea-ii."
    ]
    first, why = overview(Plan(load_study(write_study(base=base, **changes))))
    assert first.endswith("12 to run.") and "12 runs of 1by1EA-II" in why and reason in why


@pytest.mark.parametrize(("marks", "counts"), [("subject", "1/0/0"), ("rival", "0/1/0")])
def test_the_terminal_counts_marks_as_the_tables_do(here, marks, counts):
    Path("own.py").write_text(RANDOM_SEARCH)
    algorithms = ["NSGA-III", {"source": "own.py:search", "step": 0.1}]
    study = report_here(write_study(algorithms=algorithms, seeds=5, marks=marks)).study
    assert counts in "".join(outcome(study, briefly=False))
    assert counts in (study.folder / "tables/igd.tex").read_text()


def test_which_cells_a_rerun_chooses(here):
    study = load_study(write_study(problems=["DTLZ1", "DTLZ2"], objectives=[3, 5]))
    assert len(chosen_cells(study, ["all"])) == 8 and len(chosen_cells(study, ["DTLZ1"])) == 4
    [cell] = chosen_cells(study, ["moea/d", "DTLZ1", "M=5"])
    assert str(cell) == "MOEA/D on DTLZ1 with 5 objectives"
    for words in (["MOEAD"], ["M=4"]):
        with pytest.raises(InputError):
            chosen_cells(study, words)
