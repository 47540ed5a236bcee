"""Constraints, signs, failures, first designs and watched files, from a study file."""

import sys
from pathlib import Path

import moocore
import numpy as np
import pandas as pd
import pytest
from studies import report_here, score_here, stored, write_study

import manyfront as mf
from manyfront.cli import main
from manyfront.errors import InputError
from manyfront.results.obtaining import obtain
from manyfront.study.study_file import load_study

MODEL = """
import manyfront as mf

def plain(x):
    return x[0], 1 - x[0] + x[1]

def pump(x):
    if x[1] == 3:
        raise RuntimeError("no convergence")
    return [x[0], x[0] - x[1]], [0.3 - x[0]]

def never(x):
    return [1.0]

def first(run):
    return run.random_population()

def stop(result):
    return result.evaluations >= 30

shared = mf.Problem(plain, [0, 0], [1, 1], 2)
"""
PLAIN = {"source": "model.py:plain", "lower": [0, 0], "upper": [1, 1], "objectives": 2}
PUMP = {
    "source": "model.py:pump",
    "lower": [0, 0],
    "upper": [1, 3],
    "objectives": ["cost", "flow"],
    "maximize": ["flow"],
    "constraints": 1,
    "names": ["bore", "blades"],
    "integers": ["blades"],
    "on_failure": "worst",
}


@pytest.fixture(autouse=True)
def model(here):
    Path("model.py").write_text(MODEL)


def scores(**changes):
    results = score_here(write_study(**{"algorithms": ["MOEA/D"], "seeds": 2} | changes))
    return pd.read_csv(results.study.folder / "scores.csv"), results


def only_cell(**changes):
    grid = load_study(write_study(**{"algorithms": ["MOEA/D"]} | changes)).grids["main"]
    return grid.cells(grid.instances[0])[0]


def test_only_feasible_solutions_are_scored_in_the_users_signs():
    Path("front.txt").write_text("0.3 0.3\n0.6 0.6\n1.0 1.0\n")
    volume = {"name": "hv", "normalise": False, "point": [2, -1]}
    settings = {"problems": [PUMP | {"front": "front.txt"}], "indicators": [volume, "igd+"]}
    found, results = scores(**settings, algorithms=[{"source": "model.py:first"}])
    grid = results.study.grids["main"]
    result = obtain(grid.cells(grid.instances[0])[0], 1).result
    assert 0 < result.feasible.sum() < len(result.F) and "flow" in result.to_frame()
    F, larger = result.F[result.feasible], [False, True]
    assert found.hv[0] == pytest.approx(moocore.hypervolume(F, ref=[2, -1], maximise=larger))
    distance = moocore.igd_plus(F, ref=np.loadtxt("front.txt"), maximise=larger)
    assert found["igd+"][0] == pytest.approx(distance / 0.7)
    assert list(found)[-2:] == ["feasible", "failures"] and found.failures[0] == result.failures > 0
    assert any("no convergence" in note for note in results.provenance["notes"])


def test_a_run_with_no_feasible_solution_has_no_score():
    found, _ = scores(problems=[PLAIN | {"constraints": "model.py:never"}], curves=2)
    assert list(found.feasible) == [0, 0] and found.igd.isna().all()


def test_figures_say_what_became_of_infeasible_runs():
    hopeless = PLAIN | {"label": "hopeless", "constraints": "model.py:never"}
    file = write_study(problems=[hopeless, "DTLZ2"], algorithms=["MOEA/D", "IBEA"], curves=2)
    report_here(file)
    assert "no feasible run comes last" in Path("paper/full/tiny/report.html").read_text("utf-8")
    with pytest.raises(InputError, match="found no feasible solution"):
        mf.plot.curves(mf.load_study(file), problem="hopeless")


def test_renaming_reruns_nothing_and_any_other_change_does():
    renamed = {"objectives": ["a", "b"], "maximize": [1], "names": ["u", "v"], "integers": ["v"]}
    changes = [{}, renamed, {"maximize": []}, {"integers": []}, {"on_failure": "raise"}]
    changes += [{"workers": 2, "checkpoint": True}, {"initial": [[0.5, 1]]}]
    first, *others = (only_cell(problems=[PUMP | each]).settings for each in changes)
    assert [each == first for each in others] == [True, False, False, False, True, False]


def test_entries_that_share_a_problem_keep_their_own_fronts():
    Path("a.csv").write_text("0.0,1.0\n1.0,0.0\n")
    Path("b.csv").write_text("5.0,6.0\n6.0,5.0\n")
    entries = [{"label": x, "source": "model.py:shared", "front": f"{x}.csv"} for x in "ab"]
    found, results = scores(problems=[*entries, {"source": "model.py:shared"}], seeds=1)
    assert found.igd[0] < 0.3 and found.igd[1] > 5 and found.igd[2] == 0
    assert [each["front"] == "pooled" for each in results.scores().definitions.values()][2]


def test_a_front_and_a_box_given_for_a_built_in_problem_are_used():
    Path("run.txt").write_text("2.0 2.0 2.0 2.0\n")
    Path("front.txt").write_text("1.0 3.0 1.0 3.0\n3.0 1.0 3.0 1.0\n")
    entry = {"name": "RE41", "front": "front.txt"}
    entries = [entry, entry | {"label": "boxed", "ideal": 0, "nadir": [4, 4, 4, 20]}]
    for each, igd, hv in zip(entries, [1, np.sqrt(3 / 16 + 1 / 400)], [0.6**4, 0.6**3]):
        theirs = [{"label": "Theirs", "fronts": "run.txt"}]
        found, _ = scores(problems=[each], algorithms=theirs, seeds=1, indicators=["igd", "hv"])
        assert (found.igd[0], found.hv[0]) == pytest.approx((igd, hv))


@pytest.mark.parametrize("watch", ["data/k.txt", "data", "data/*.txt"])
def test_a_watched_file_identifies_the_runs(watch):
    Path("data").mkdir()
    codes = []
    for text in ("1", "2", "1"):
        Path("data/k.txt").write_text(text)
        codes.append(only_cell(problems=[PLAIN | {"watch": [watch]}]).code)
    assert codes[0] == codes[2] != codes[1]
    with pytest.raises(InputError, match=r"line \d+: There is no file"):
        only_cell(problems=[PLAIN | {"watch": ["data/none.txt"]}])


def test_a_callback_that_stops_a_run_early_is_reported():
    _, results = scores(problems=[PLAIN | {"callback": "model.py:stop", "checkpoint": True}])
    [note] = results.provenance["notes"]
    assert "MOEA/D stopped far short of its budget in 2 run(s)" in note and "30 of 300" in note
    assert len(stored()) == 2 == len(list(Path("results/runs").glob("*/*")))


def test_a_run_writes_designs_that_another_starts_from(capsys):
    words = ["lower=0,0", "upper=[1, 3]", "objectives=cost,flow", "maximize=flow", "constraints=1"]
    words += ["names==bore,blades", "integers=blades", "on_failure=worst", "--population", "10"]
    command = ["run", "MOEA/D", "model.py:pump", *words]
    assert main([*command, "--evaluations", "200", "--front", "a.csv"]) == 0
    assert "(10 feasible)" in (printed := capsys.readouterr().out) and "no convergence" in printed
    designs = pd.read_csv("a.csv")
    assert list(designs) == ["cost", "flow", "'=bore", "blades", "g1", "feasible"]
    assert list(designs.flow) == pytest.approx(list(designs.cost - designs.blades))
    assert main([*command, "--evaluations", "10", "--front", "b.csv", "--initial", "a.csv"]) == 0
    assert Path("b.csv").read_text() == Path("a.csv").read_text()


def test_a_run_checks_its_files_first_and_can_write_a_workbook(capsys):
    command = ["run", "MOEA/D", "model.py:shared", "--population=10", "--evaluations=20"]
    Path("out").mkdir()
    for words, said in [(["out"], "is a folder"), (["a", "--checkpoint", "./a"], "both name")]:
        assert main([*command, "--front", *words]) == 1
        printed = capsys.readouterr()
        assert said in printed.err and not printed.out
    assert main([*command, "--front", "a.xlsx"]) == main([*command, "--front", "a.csv"]) == 0
    pd.testing.assert_frame_equal(pd.read_excel("a.xlsx", engine="openpyxl"), pd.read_csv("a.csv"))


@pytest.mark.parametrize("formula", ["1e9 + x[0]", "1e100 * x[0]"])
def test_a_drawn_front_keeps_its_shape_in_any_units(formula):
    Path("far.py").write_text(f"def f(x):\n    return {formula}, 1 - x[0] + x[1]\n")
    study = {"problems": [PLAIN | {"source": "far.py:f"}], "algorithms": ["NSGA-II"]}
    _, results = scores(**study, seeds=1)
    [case] = results.scores().cases
    run = obtain(only_cell(**study), 1).result
    assert results.typical(results.scores(), case, "NSGA-II").tolist() == run.F.tolist()


def test_variables_are_added_to_a_bare_problems_file_on_request():
    command = ["run", "MOEA/D", "DTLZ2", "--evaluations", "200", "--front", "a.csv", "--variables"]
    assert main(command) == 0
    rows = np.loadtxt("a.csv", delimiter=",", skiprows=1)
    np.testing.assert_array_equal(rows[:, :3], mf.problem("DTLZ2").evaluate(rows[:, 3:]))


def test_a_seed_whose_evaluations_all_fail_counts_as_infeasible():
    Path("model.py").write_text("def plain(x):\n    raise RuntimeError('no licence')\n")
    found, _ = scores(problems=[PLAIN | {"on_failure": "worst"}])
    assert list(found.feasible) == [0, 0] and list(found.failures) == [300, 300]


def test_a_front_identifies_the_runs_that_read_it_and_no_others():
    Path("own.py").write_text("def reads(run):\n    run.problem.nadir\n")
    digests = []
    for last in (1.0, 2.0):
        Path("a.csv").write_text(f"0.0,1.0\n{last},0.0\n")
        for source in ("own.py:reads", "model.py:first"):
            cell = only_cell(problems=[PLAIN | {"front": "a.csv"}], algorithms=[{"source": source}])
            digests.append(cell.settings)
    assert digests[0] != digests[2] and digests[1] == digests[3]


def importing_from(folder, helper):
    """A problem whose function imports a helper, of a name that no other test has."""
    Path("code/vendor/models").mkdir(parents=True)
    Path("code/model.py").write_text(
        "import os, sys\nHERE = os.path.dirname(__file__)\ndef plain(x):\n"
        f"    sys.path.insert(0, {folder})\n    import {helper.stem}\n    return x\n"
    )
    helper.write_text("k = 1")
    return PLAIN | {"source": "code/model.py:plain"}


@pytest.mark.parametrize(
    ("folder", "helper"),
    [
        ("os.path.join(HERE, 'vendor', 'models')", "code/vendor/models/joined_helper.py"),
        ("HERE + '/vendor'", "code/vendor/added_helper.py"),
        ("f'{HERE}/vendor/models'", "code/vendor/models/spelled_helper.py"),
        ("os.path.dirname(HERE)", "upper_helper.py"),
    ],
)
def test_a_helper_behind_a_joined_path_is_watched(folder, helper):
    problem = importing_from(folder, Path(helper))
    before = only_cell(problems=[problem]).code
    Path(helper).write_text("k = 2")
    assert only_cell(problems=[problem]).code != before


@pytest.mark.filterwarnings("always:.*was imported during a run")
@pytest.mark.parametrize("watched", [False, True])
def test_a_helper_that_only_a_run_finds_is_reported(monkeypatch, watched):
    helper = Path(f"code/vendor/late_{watched}.py")
    monkeypatch.setenv("MODELS", str(helper.parent.absolute()))
    monkeypatch.setattr("sys.path", [*sys.path])
    problem = importing_from("os.environ['MODELS']", helper)
    _, results = scores(problems=[problem | {"watch": [str(helper)] * watched}])
    assert (helper.name in str(results.provenance.get("notes"))) != watched


def test_an_edited_function_resumes_with_a_warning():
    def resume(function):
        problem = mf.Problem(function, [0, 0], [1, 1], 2)
        mf.minimize(problem, "MOEA/D", population=4, evaluations=8, checkpoint="run.ckpt")

    resume(lambda x: [x[0], x[1]])
    with pytest.warns(UserWarning, match="has changed since"):
        resume(lambda x: [x[0], x[1] + 5 * (x[0] > 2)])


@pytest.mark.filterwarnings("always:This algorithm evaluates")
def test_the_report_is_told_that_workers_are_of_no_use():
    _, results = scores(problems=[PLAIN | {"workers": 2}], seeds=1, evaluations=30)
    assert "one child at a time" in results.provenance["notes"][0]
