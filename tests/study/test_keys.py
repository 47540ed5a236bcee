"""Sweeps, the control, indicators of one's own, and the choice of figures."""

from pathlib import Path

import pandas as pd
import pytest
from studies import score_here, stored, write_study

from manyfront.errors import InputError
from manyfront.study.study_file import load_study

pytestmark = pytest.mark.usefixtures("here")
SWEEP = {"name": "MOEA/D", "sweep": {"theta": [1, 5], "population": [15, 21]}}
SPREAD = """
def spread(F, reference, power=1):
    value = (F.max() / reference.max()) ** power
    F[:] = reference[:] = 0
    return value
"""


def cells(grid="main", **changes):
    study = load_study(write_study(**changes))
    study.check()
    return {cell.label: cell for cell in study.grids[grid].cells(study.grids[grid].instances[0])}


def test_a_sweep_is_the_same_runs_as_its_entries_written_out():
    overrides = [{"where": {"algorithm": "MOEA/D"}, "theta": 9, "neighbours": 4}]
    swept = cells(algorithms=[SWEEP], overrides=overrides)
    assert list(swept) == [f"MOEA/D (theta={t}, population={n})" for t in (1, 5) for n in (15, 21)]
    plain = cells(algorithms=[{"name": "MOEA/D", "theta": 1, "population": 21, "neighbours": 4}])
    assert swept["MOEA/D (theta=1, population=21)"].settings == plain["MOEA/D"].settings
    side = cells("side", algorithms=[SWEEP, "KnEA"], experiments={"side": {"algorithms": "MOEA/D"}})
    assert list(side) == list(swept)


@pytest.mark.parametrize("signature", ["sweep=None", "**others"])
def test_a_users_own_parameter_called_sweep_still_gets_its_value(signature):
    Path("mine.py").write_text(f"def mine(run, *, x=1, {signature}): ...")
    found = cells(algorithms=[{"source": "mine.py:mine", "sweep": {"x": [1, 2]}}])
    assert found["mine"].parameters["sweep"] == {"x": [1, 2]}


def test_the_control_of_each_grid():
    experiments = {"has": {}, "lacks": {"algorithms": ["KnEA"]}, "own": {"control": "NSGA-III"}}
    grids = load_study(write_study(control="moea/d", experiments=experiments)).grids
    assert [grid.control for grid in grids.values()] == ["MOEA/D", "MOEA/D", "KnEA", "NSGA-III"]


def test_an_indicator_of_ones_own_is_scored_again_when_it_is_edited():
    own = {"label": "mine", "source": "own.py:spread", "better": "more"}
    Path("own.py").write_text(SPREAD)
    write_study(indicators=[own, own | {"label": "squared", "power": 2}, "igd"])
    folder = score_here("tiny.yaml").study.folder
    scores, runs = pd.read_csv(folder / "scores.csv"), stored()
    assert list(scores.squared) == pytest.approx(list(scores.mine**2)) and scores.mine.min() > 1
    Path("other.py").write_text(SPREAD.replace("return value", "return -value"))
    write_study(indicators=[own | {"source": "other.py:spread"}, "igd"])
    again = pd.read_csv(score_here("tiny.yaml").study.folder / "scores.csv")
    assert list(again.mine) == list(-scores.mine) and list(again.igd) == list(scores.igd)
    assert stored() == runs


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"control": "KnEA"}, "Unknown algorithm 'KnEA'"),
        ({"algorithms": [{"name": "PAEA", "sweep": {"theta": 5}}]}, "lists of values"),
        ({"algorithms": [{"name": "PAEA", "sweep": {"thetta": [5]}}]}, "Did you mean 'theta'"),
        ({"algorithms": [{"name": "PAEA", "sweep": {"theta": [5, 5]}}]}, "listed twice"),
        ({"algorithms": [SWEEP | {"theta": 2}]}, "both set and swept"),
        ({"indicators": [{"source": "own.py:spread"}]}, "better: less"),
        ({"indicators": [{"source": "own.py:spread", "better": "less", "p": 1}]}, "'p'"),
        ({"indicators": [{"name": "hv", "point": [1, 2]}]}, "each of 3 objectives"),
        ({"figures": {"fronts": [{"problem": "DTLZ2", "objectives": 9}]}}, "9 objectives"),
    ],
)
def test_slips_are_refused_at_their_line(changes, message):
    Path("own.py").write_text(SPREAD)
    with pytest.raises(InputError, match=rf"tiny.yaml, line \d+: .*{message}"):
        cells(**changes)


def test_no_is_a_word_to_a_parameter_that_takes_text():
    Path("mine.py").write_text("def mine(run, *, mode='x', kind: str | None = None, on=True): ...")
    file = write_study(algorithms=[{"source": "mine.py:mine", "mode": 1, "kind": 1, "on": 1}])
    file.write_text(file.read_text().replace(": 1\n", ": no\n"))
    grid = load_study(file).grids["main"]
    given = grid.cells(grid.instances[0])[0].parameters
    assert (given["mode"], given["kind"], given["on"]) == ("no", "no", False)


@pytest.mark.parametrize(
    "where",
    [
        {"objectives": 7},
        {"problem": "RE41", "objectives": 3},
        {"objectives": [4, 9], "problem": "DTLZ2"},
    ],
)
def test_a_where_that_matches_nothing_is_refused(where):
    with pytest.raises(InputError, match=r"line \d+: this `where` matches no run"):
        cells(problems=["DTLZ2", "RE41"], overrides=[{"where": where, "population": 20}])


def test_the_runs_of_one_file_fill_the_seeds_and_the_report_is_told_how():
    Path("runs.csv").write_text("run,time,a,b\n1,9.5,0.2,0.9\n1,9.5,0.9,0.2\n2,8.5,1.5,1.5\n")
    Path("front.csv").write_text("p,q,r\n0.0,1.0,7.5\n1.0,0.0,7.5\n1.0,1.0,7.5\n")
    Path("p.py").write_text("def f(x): ...")
    problem = {"source": "p.py:f", "lower": [0], "upper": [1], "objectives": 2}
    problem["front"] = {"file": "front.csv", "columns": ["p", "q"]}
    theirs = {"label": "T", "fronts": "runs.csv", "columns": ["a", "b"]}
    volume = {"name": "hv", "point": [1, 1.5]}
    file = write_study(problems=[problem], algorithms=[theirs], seeds=2, indicators=[volume])
    results = score_here(file)
    assert list(pd.read_csv("paper/full/tiny/scores.csv").hv) == pytest.approx([0.55, 0])
    notes = " ".join(results.provenance["notes"])
    for words in ("columns a, b", "columns p, q", "1 of the 3 reference", "hv is 0 in 1 run"):
        assert words in notes
    with pytest.raises(InputError, match=r"has 2 front\(s\)"):
        cells(problems=[problem], algorithms=[theirs])


def test_a_costly_problem_may_have_fewer_seeds():
    results = score_here(write_study(problems=["DTLZ1", {"name": "DTLZ2", "seeds": 1}]))
    runs = [len(row["MOEA/D"]) for row in results.scores().samples.values()]
    assert runs == [3, 1] and len(stored()) == results.study.grids["main"].run_count
    with pytest.raises(InputError, match="fewer seeds than the study"):
        cells(problems=[{"name": "DTLZ2", "seeds": 4}])


def test_the_quick_scale_may_leave_algorithms_out_but_never_the_control():
    file = write_study(algorithms=["KnEA", "BiGE", "GrEA"], quick={"algorithms": "grea"})
    grid = load_study(file, "quick").grids["main"]
    assert [each.label for each in grid.contenders] == ["KnEA", "GrEA"]
