"""Each value that does not agree gets a cause, and medians are compared with medians."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from manyfront.analysis import published
from manyfront.analysis.causes import UNLISTED, cause_of_value, counted, explained
from manyfront.analysis.scores import Case, Scores
from manyfront.study.causes import Cause, Cover

NARROW = Cause("narrow", "shown", "", [Cover(["P"], [3], ["a"], ["I"], ["worse"])])
WIDE = Cause("wide", "likely", "", [Cover([], [9], [], [], []), Cover(["P"], [], [], [], [])])
VALUE = {"problem": "P", "objectives": "3", "algorithm": "a", "table": "I", "verdict": "worse"}


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({}, NARROW),
        ({"objectives": "5"}, WIDE),
        ({"algorithm": "b"}, WIDE),
        ({"table": "II"}, WIDE),
        ({"verdict": "better"}, WIDE),
        ({"problem": "Q"}, UNLISTED),
        ({"problem": "Q", "objectives": "9"}, WIDE),
    ],
)
def test_the_first_cause_that_covers_a_value_is_its_own(change, cause):
    assert cause_of_value(VALUE | change, [NARROW, WIDE]) is cause


def test_only_a_shown_cause_counts_beside_agreement():
    causes = ["", "", "wide", "narrow", "untraced", "wide"]
    values = pd.DataFrame({"cause": causes, "verdict": ["agrees"] * 2 + ["worse"] * 4})
    assert counted(values, [NARROW, WIDE]) == [(NARROW, 1), (WIDE, 2), (UNLISTED, 1)]
    assert explained(values, [NARROW, WIDE]) == 3


@pytest.mark.parametrize(
    ("statistic", "runs", "ours", "verdict", "cause"),
    [
        ("median", [1.0] * 9 + [400], 1, "agrees", ""),
        ("median", [1.4] * 9 + [400], 1.4, "worse", "narrow"),  # the failed run excuses nothing
        ("mean", [1.0] * 9 + [401], 41, "inconclusive", "untraced"),
        ("mean", [1.0, 1, np.nan], 1, "agrees", ""),
        ("mean", [np.nan] * 3, np.nan, "worse", "narrow"),
    ],
)
def test_a_value_is_compared_by_its_own_statistic(
    statistic, runs, ours, verdict, cause, monkeypatch
):
    row = VALUE | {"indicator": "x", "mean": "1", "std": "", "runs": "20", "statistic": statistic}
    monkeypatch.setattr(published, "printed", lambda *_: [row])
    grids = {"main": SimpleNamespace(name="main", table=None, citation="")}
    results = SimpleNamespace(
        study=SimpleNamespace(paper="p", grids=grids, causes=[NARROW]),
        grids=grids,
        indicators=lambda _: ["x"],
        scores=lambda *_: Scores({Case("P", 3): {"a": np.array(runs)}}, "x"),
    )
    [found] = published.compare_values(results).itertuples()
    assert (found.ours, found.verdict, found.cause) == (
        pytest.approx(ours, nan_ok=True),
        verdict,
        cause,
    )
