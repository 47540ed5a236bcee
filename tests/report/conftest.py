"""One small study that uses every way of presenting, made once."""

from pathlib import Path

import pytest
from studies import RANDOM_SEARCH, report_here, write_study

import manyfront as mf

OWN_CODE = """
import numpy as np
import manyfront as mf

def simulate(X):
    F = np.c_[20_000 * X[:, 0], 3 - X[:, 0], X[:, 1] / 1000, 40 * X[:, 1]]
    return F, 0.7 - X[:, 2:]

pump = mf.Problem(simulate, [0] * 3, [1] * 3, ["cost", "mass", "noise", "flow"],
                  maximize=["flow"], constraints=1, vectorized=True)

def size(F, reference):
    return len(F)
"""


@pytest.fixture(scope="session")
def _presented(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder := tmp_path_factory.mktemp("presented"))
        Path("own.py").write_text(OWN_CODE + RANDOM_SEARCH)
        file = write_study(
            citation="A. Author, A journal, 2026.",
            problems=[{"label": "pump", "source": "own.py:pump"}, "DTLZ2"],
            objectives=[2, 3],
            # With steps under 0.7, the search finds no feasible pump.
            algorithms=[{"source": "own.py:search", "sweep": {"step": [1.0, 0.5]}}, "MOEA/D"],
            control="MOEA/D",
            summary="median",
            seeds=5,
            curves=3,
            indicators=["igd", {"source": "own.py:size", "better": "more"}],
            captions={"igd": "Our own words.", "igdd": "For no table."},
            figures={"width": "column", "fronts": [{"problem": "pump"}]},
            experiments={
                "side": {
                    "problems": ["DTLZ1"],
                    "objectives": [2],
                    "curves": 0,
                    "indicators": ["igd"],
                }
            },
        )
        report_here(file)
        return folder, mf.load_study(file)


@pytest.fixture
def presented(_presented, monkeypatch):
    """The study as a notebook has it, from its own working folder."""
    folder, study = _presented
    monkeypatch.chdir(folder)
    return study
