import shutil
from pathlib import Path

import pytest
from studies import RANDOM_SEARCH, outputs, report_here, score_here, stored, write_study

from manyfront.cli import main
from manyfront.formats.sheets import read_sheet, write_sheet
from manyfront.pipeline.plan import Plan
from manyfront.results import records
from manyfront.study.study_file import load_study

RECORD = Path("paper/recorded/base")
CHILD = {"extends": "base.yaml", "algorithms": [{"label": "Mine", "source": "mine.py:search"}]}


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    folder = tmp_path_factory.mktemp("recorded")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        Path("mine.py").write_text(RANDOM_SEARCH)
        report_here(write_study("base.yaml", seeds=5))
        assert main(["record", "base.yaml"]) == 0
        shutil.rmtree("results")
    return folder


@pytest.fixture(autouse=True)
def fresh_clone(here, template):
    shutil.copytree(template, here, dirs_exist_ok=True)


def edit_record(change):
    rows = read_sheet(RECORD / "scores.csv")
    write_sheet(RECORD / "scores.csv", list(rows[0]), map(change, rows))
    records._opened.cache_clear()


def test_the_recorded_scale_rebuilds_everything_and_runs_nothing():
    report_here("base.yaml", scale="recorded")
    assert outputs(RECORD) == outputs(Path("paper/full/base"))
    assert not stored()


def test_a_record_rebuilds_after_an_instance_has_left_the_study():
    report_here(write_study("base.yaml", seeds=5, objectives=[4]), scale="recorded")
    assert outputs(RECORD)["tests.csv"] == outputs(Path("paper/full/base"))["tests.csv"]


def test_recorded_scores_count_as_done():
    score_here(write_study("base.yaml", seeds=6))
    assert {file.name for file in stored()} == {"6.npz"}
    staged = Path("paper/full/base/scores.csv").read_bytes()
    score_here("base.yaml", reuse=False)
    assert len(stored()) == 12 and Path("paper/full/base/scores.csv").read_bytes() == staged


def test_but_not_once_the_code_has_changed():
    edit_record(lambda row: row | {"code": "0" * 16} if row["algorithm"] == "MOEA/D" else row)
    score_here("base.yaml")
    assert len(stored()) == 5


@pytest.mark.parametrize(
    ("changes", "runs"),
    [
        ({}, 5),
        ({"seeds": 2}, 2),
        ({"seeds": 6}, 6 + 2),
        ({"reuse": False}, 15),
        ({"indicators": ["igd", "hv"]}, 15),
        ({"indicators": [{"name": "igd", "points": 50}]}, 15),
        ({"indicators": [{"name": "igd", "label": "mine"}]}, 5),
        ({"overrides": [{"where": {"algorithm": "MOEA/D"}, "theta": 1}]}, 10),
    ],
)
def test_an_extension_runs_only_what_was_not_recorded(changes, runs):
    results = score_here(write_study("child.yaml", CHILD, **changes))
    assert len(stored()) == runs
    assert results.scores().algorithms == ["Mine", "NSGA-III", "MOEA/D"]


def test_an_extension_reruns_what_has_changed_and_says_what_it_reused():
    edit_record(lambda row: row | {"code": "0" * 16} if row["algorithm"] == "MOEA/D" else row)
    report_here(write_study("child.yaml", CHILD))
    report = Path("paper/full/child/report.html").read_text("utf-8")
    assert "record of base: NSGA-III (5 runs)." in report and "MOEA/D (5 runs)" not in report
    assert len(stored()) == 10 + 1  # the reused baseline's typical run is repeated for a figure


def test_two_functions_of_one_name_keep_their_own_scores():
    Path("other.py").write_text(RANDOM_SEARCH.replace("step *", "0.1 *"))
    sources = [{"label": name, "source": f"{name}.py:search"} for name in ("mine", "other")]
    before = report_here(write_study("two.yaml", algorithms=sources)).sheet("scores")
    assert main(["record", "two.yaml"]) == 0
    shutil.rmtree("results")
    assert score_here("two.yaml").sheet("scores") == before and not stored()


def test_a_change_among_reused_cells_alone_is_still_collected():
    def stamp(count):
        extension = {"extends": "1by1ea-ii", "problems": ["DTLZ2"], "objectives": [count]}
        plan = Plan(load_study(write_study("child.yaml", extension)))
        assert not plan.jobs
        return plan.stamp

    assert stamp(3) != stamp(4)


def test_a_record_is_not_replaced_by_fewer_runs(capsys):
    score_here("base.yaml", seeds=2)
    assert main(["record", "base.yaml"]) == 1
    assert "holds 10 runs" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("factor", "summary"),
    [
        (1, "4 identical, 0 consistent, 0 different"),
        (1.001, "0 identical, 4 consistent, 0 different"),
        (3, "0 identical, 0 consistent, 4 different"),
    ],
)
def test_verify(factor, summary, capsys):
    edit_record(lambda row: row | {"igd": float(row["igd"]) * factor})
    assert main(["verify", "base.yaml", "--runs", "4", "--seed", "1"]) == (factor == 3)
    assert summary in capsys.readouterr().out
