from pathlib import Path

import moocore
import numpy as np
import pandas as pd
import pytest
from studies import score_here, write_study

import manyfront as mf
from manyfront.errors import InputError
from manyfront.report.captions import convention

pytestmark = pytest.mark.usefixtures("here")
NAMES, SEEDS = ("NSGA-III", "MOEA/D"), (1, 2, 3)


def fronts(problem):
    return [
        mf.minimize(problem, name, population=15, evaluations=300, seed=seed).F
        for name in NAMES
        for seed in SEEDS
    ]


def sheet(name="scores"):
    return pd.read_csv(f"paper/full/tiny/{name}.csv")


def test_scores_are_the_indicators_of_the_runs_that_minimize_gives():
    indicators = [
        "igd+",
        "hv",
        "pd",
        {"name": "igd", "points": 100, "normalise": False},
        {"name": "epsilon+", "against": "rivals", "normalise": False},
    ]
    score_here(write_study(problems=["WFG4"], indicators=indicators))
    problem, scores, scale = mf.problem("WFG4", 3), sheet(), np.array([2, 4, 6])
    columns = ["problem", "objectives", "algorithm", "seed", "evaluations", "igd+", "hv", "pd"]
    assert list(scores)[:8] == columns
    runs = fronts(problem)
    for i, F in enumerate(runs):
        expected = [
            moocore.igd_plus(F / scale, problem.front(5000) / scale),
            moocore.hypervolume(F / scale, ref=[1.1] * 3),
            mf.indicators.pd((F / scale)[(scale >= F).all(axis=1)]),
            moocore.igd(F, problem.front(100)),
            moocore.epsilon_additive(F, runs[i - 3]),
        ]
        assert list(scores.iloc[i, 5:10]) == pytest.approx(expected, rel=1e-7)


def test_with_no_known_front_the_results_are_pooled_and_the_caption_says_so():
    results = score_here(write_study(problems=["RE41"], objectives=None))
    runs = fronts(mf.problem("RE41"))
    pooled = moocore.filter_dominated(np.vstack(runs))
    span = np.ptp(pooled, axis=0)
    assert list(sheet().igd) == pytest.approx([moocore.igd(F / span, pooled / span) for F in runs])
    assert "pooled non-dominated results" in convention(results.scores())


def test_a_curve_ends_at_the_final_scores():
    score_here(write_study(curves=3))
    curves = sheet("curves").groupby("algorithm", sort=False)
    assert list(curves.evaluations.first()) == [15, 15]
    means = sheet().groupby("algorithm", sort=False).igd.mean()
    assert list(curves["mean"].last()) == pytest.approx(list(means))


def test_another_tools_fronts_score_as_ours_do_and_none_may_be_missing():
    Path("theirs").mkdir()
    for seed, F in zip(SEEDS, fronts(mf.problem("DTLZ2", 3))):
        np.savetxt(f"theirs/FUN{seed}.tsv", F)
    algorithms = ["NSGA-III", {"label": "Theirs", "fronts": "theirs"}]
    score_here(write_study(algorithms=algorithms))
    assert list(sheet().igd[:3]) == list(sheet().igd[3:])
    with pytest.raises(InputError, match=r"Theirs has 3 front.* 4 seeds"):
        score_here(write_study(algorithms=algorithms, seeds=4))


def test_one_folder_cannot_serve_two_instances():
    Path("theirs").mkdir()
    np.savetxt("theirs/FUN1.tsv", np.eye(3) / 2)
    file = write_study(problems=["DTLZ1", "DTLZ2"], algorithms=[{"fronts": "theirs"}], seeds=1)
    with pytest.raises(InputError, match="same files"):
        score_here(file)
