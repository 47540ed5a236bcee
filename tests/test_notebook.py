import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from studies import TINY, stored, write_study

import manyfront as mf
from manyfront.errors import InputError
from manyfront.results.records import record_of
from manyfront.study.study_file import load_study

pytestmark = pytest.mark.usefixtures("here")


def test_a_dict_is_run_and_found_again(capsys):
    algorithms = ({"name": "MOEA/D", "label": "007"}, {"name": "NSGA-III", "label": "=x"})
    settings = TINY | {"algorithms": algorithms, "population": {np.int64(3): np.int64(15)}}
    study = mf.run_study(settings, cores=2, name="trial")
    assert "6 to run" in capsys.readouterr().out and study.report.is_file()
    assert list(study.scores) == list(pd.read_csv("paper/full/trial/scores.csv"))
    assert list(study.scores.algorithm) == ["007"] * 3 + ["=x"] * 3
    assert list(study.tests.rival) == ["=x"] and 0 < study.tests.p[0] <= 1
    direct = mf.minimize(mf.problem("DTLZ2"), "MOEA/D", population=15, evaluations=300, seed=2)
    np.testing.assert_array_equal(study.result("dtlz2", 3, "007", seed=2).X, direct.X)

    shutil.rmtree("results")
    again = mf.load_study("trial")
    pd.testing.assert_frame_equal(again.scores, study.scores)
    np.testing.assert_array_equal(again.result("DTLZ2", 3, "007", seed=2).X, direct.X)
    assert not stored()

    file = Path(".trial.yaml")
    text = file.read_text()
    for old, new in [("- igd", "- gd"), ("seeds: 3", "seeds: 4"), ("300", "600")]:
        file.write_text(text.replace(old, new))
        with pytest.warns(UserWarning, match="has changed"):
            stale = mf.load_study("trial")
    with pytest.raises(InputError, match="cannot be repeated"):
        stale.result("DTLZ2", 3, "007")


def test_a_papers_record_opens_from_any_folder_and_repeats_a_run():
    paper = mf.load_study("1by1ea-ii")
    row = paper.scores.query("problem == 'DTLZ2' and objectives == 3 and algorithm == 'MOEA/D'")
    F = paper.result("DTLZ2", 3, "MOEA/D", seed=3).F
    reference = mf.problem("DTLZ2", 3).front(10_000)
    assert mf.indicators.igd(F, reference) == pytest.approx(row.igd.iloc[2], rel=0.01)
    assert set(paper.experiments) == {"corners", "one-indicator"} and not list(Path().iterdir())
    for labels, message in [((5, "BiGE"), "objectives"), ((3, "BiGE", 41), "seeds 1 to 40")]:
        with pytest.raises(InputError, match=message):
            paper.result("DTLZ2", *labels)


def test_a_shipped_record_is_not_taken_for_a_users_study_of_that_name():
    file = write_study("baselines.yaml")
    with pytest.raises(InputError, match="no results here"):
        mf.load_study(file)
    with pytest.raises(InputError, match="record of another study"):
        record_of(load_study(file))
    assert len(mf.load_study("baselines").scores) > 100


def test_what_a_job_could_not_load_is_refused():
    with pytest.raises(InputError, match="writefile"):
        mf.run_study(TINY | {"algorithms": [lambda run: None]})
    with pytest.raises(InputError, match="Did you mean 'NSGA-III'"):
        mf.run_study(TINY | {"algorithms": ["NSGA-IIII"]})
    with pytest.raises(InputError, match="Save it as CSV"):
        mf.run_study(TINY | {"problems": [{"name": "DTLZ2", "front": pd.DataFrame(np.eye(3))}]})
    with pytest.raises(InputError, match="no results here"):
        mf.load_study(mf.notebook._saved(TINY, "new"))
