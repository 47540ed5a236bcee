from pathlib import Path

import numpy as np
import pytest

from manyfront.cli import main

FILES = {
    "one": "0.6 0.6\n",
    "two": "0.6 0.6\n0.65 1.0\n",
    "line": "0,1\n0.5,0.5\n1,0\n",
    "spoilt": "0 1.0\n0.5 0.5\n1 0\n3 3\n",
    "profit": "id,cost,profit\n7,0.6,0.4\n",
    "rising": "profit,cost\n0,0\n0.5,0.5\n1,1\n",
    "runs": "0.1 1.0\n0.2 0.9\n\n0.5 0.6\n0.6 0.5\n",
    "units": "10 300\n20 100\n",
    "three": "f1,f2,f3\n0,9,1\n1,7,0\n",
    "outer": "f1,f3\n0,1\n1,0\n",
    "far": "2.0 2.0\n",
    "negated": "-5.0 0.5\n",
    "design": "x1,f1,f2,CV\n0.5,0.1,1,0\n0.5,0.6,0.85,0\n0.5,0.8,0.65,0\n0.5,1,0.15,0\n0,0,0,1\n",
}


@pytest.fixture
def score(here, capsys):
    for name, text in FILES.items():
        Path(name).write_text(text)
    np.savetxt("eight", np.eye(8))
    return lambda words: (main(["score", *words.split()]), *capsys.readouterr())


@pytest.mark.parametrize(
    ("words", "expected", "said"),
    [
        ("one --reference line", {"igd": 0.527881, "hv": 0.25}, "Columns taken from one: all 2"),
        ("two --reference line", {"igd": 0.504177, "gd": 0.331718}, "all 2"),
        ("design --problem DTLZ2", {"igd": 0.111841, "hv": 0.285}, "f1, f2; left out: x1, CV"),
        ("design --problem DTLZ2 --columns 2-3", {"hv": 0.285}, "1 of 5 rows left out"),
        ("one --reference spoilt", {"hv": 0.81}, "1 of the 4 reference points is dominated"),
        ("profit --reference rising", {"hv": 0.35}, "which objectives are maximised"),
        ("profit --reference rising --maximize 2", {"igd+": 0.44714, "hv": 0.25}, "(maximised)"),
        ("one --reference line --ideal 0 --nadir 2,2", {"hv": 0.64}, "all 2"),
        ("profit --ideal 0 1 --nadir 2 0 --maximize profit", {"hv": 0.8 * 0.5}, "cost, profit"),
        ("units --unscaled --point 30 400", {"hv": 4000}, "all 2"),
        ("units --unscaled --point 5 50 --maximize all", {"hv": 1750}, "(maximised)"),
        ("far --problem DTLZ2", {"hv": 0}, "no solution lies inside the box"),
        ("eight --problem DTLZ2", {}, "is an estimate"),
        ("negated --reference line", {}, "In objective 1, a solution beats"),
    ],
)
def test_scores_and_what_is_said_of_them(score, words, expected, said):
    status, out, err = score(words)
    values = {name: float(value) for name, value in map(str.split, out.splitlines()[1:])}
    assert status == 0 and said in err
    assert {name: values[name] for name in expected} == pytest.approx(expected, abs=1e-6)


def test_each_run_is_scored_alone(score):
    _, out, err = score("runs --reference line --indicators hv")
    assert out == "2 runs, 2 objectives\n       solutions  hv\n" + (
        "run 1  2          0.19\nrun 2  2          0.35\n"
    )
    assert "Warning" not in err


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("one", "Give either --problem or --reference"),
        ("one --reference line --nadir 1 2 3", "one for each of the 2 objectives"),
        ("one --reference line --ideal 2 --nadir 1", "ideal is no better than the nadir"),
        ("one --reference line --ideal 0 --unscaled", "do not go with --unscaled"),
        ("one --reference line --columns 0 1", "count up from 1"),
        ("profit --reference rising --columns 2 3 --maximize 2", "write f1"),
        ("one --reference eight", "--reference-columns"),
    ],
)
def test_refusals(score, words, message):
    status, out, err = score(words)
    assert (status, out) == (1, "") and message in err


def test_chosen_columns_are_the_references_too_and_inferred_ones_are_not(score):
    assert (
        score("three --columns f1 f3 --reference three")[:2] == score("outer --reference outer")[:2]
    )
    assert score("outer --reference three")[0] == 1
