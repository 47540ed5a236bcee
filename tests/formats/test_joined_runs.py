"""Several runs in one table or folder, as pandas, NumPy and people put them together."""

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

import manyfront as mf
from manyfront.errors import InputError
from manyfront.formats.front_files import find_fronts

pytestmark = pytest.mark.usefixtures("here")
RUNS = np.random.default_rng(1).random((3, 4, 2))
FRAMES = [pd.DataFrame(F, columns=["f1", "f2"]) for F in RUNS]


def read(file="a.csv", **options):
    return np.array(mf.read_fronts(file, **options))


@pytest.mark.parametrize(
    ("keys", "runs"), [(None, "blocks"), ([1, 2, 3], "1st"), (["a", "b", "c"], "1st")]
)
def test_what_pandas_has_joined_is_not_taken_for_one_front(keys, runs):
    pd.concat(FRAMES, keys=keys).to_csv("a.csv")
    with pytest.raises(InputError, match=f"runs: {runs}"):
        read()
    assert read(runs=runs) == pytest.approx(RUNS)
    assert read(runs="one").shape == (1, 12, 2)


def test_a_merged_cell_names_the_run_of_all_its_rows():
    pd.concat(FRAMES, keys=[1, 2, 3], names=["run", "id"]).to_excel("a.xlsx")
    assert read("a.xlsx") == pytest.approx(RUNS)


@pytest.mark.parametrize("header", ["", "V1 V2 V3"])
def test_an_untitled_column_of_runs_can_be_chosen(header):
    rows = np.c_[RUNS.reshape(-1, 2), np.repeat([1, 2, 3], 4)]
    np.savetxt("a.csv", rows, header=header, comments="")
    with pytest.raises(InputError, match="seems to number"):
        read()
    assert read(columns=[0, 1], runs=header[-2:] or "3rd") == pytest.approx(RUNS)


@pytest.mark.parametrize(
    "header", ["seed cost mass", "run_seed cost mass", "repeat f1 f2\nof NSGA-II"]
)
def test_numpys_titles_name_the_runs(header):
    np.savetxt("a.csv", np.c_[np.repeat([11, 22, 33], 4), RUNS.reshape(-1, 2)], header=header)
    assert read() == pytest.approx(RUNS)


@pytest.mark.parametrize("prose", ["feasible points", "final set", "without constraints"])
def test_prose_is_not_taken_for_titles(prose):
    np.savetxt("a.csv", RUNS[0], header=prose)
    assert read() == pytest.approx(RUNS[:1])


@pytest.mark.filterwarnings("ignore:.*is taken for column numbers")
@pytest.mark.parametrize("more", [{"note": "nsga2"}, {"run": 1}, {"index": range(4)}])
def test_pandas_numbers_are_titles_beside_names_too(more):
    pd.DataFrame(RUNS[0] + 1).assign(**more).to_csv("a.csv", index=False)
    assert read() == pytest.approx(RUNS[:1] + 1)


def test_sorted_row_numbers_are_no_objective():
    FRAMES[0].iloc[[2, 0, 3, 1]].to_csv("a.csv", header=False)
    with pytest.raises(InputError, match="seems to number"):
        read()
    assert read(objectives=2) == pytest.approx(RUNS[:1, [2, 0, 3, 1]])


def test_a_named_column_of_runs_does_not_pool_generations():
    joined = pd.concat([each.assign(gen=[1, 1, 2, 2]) for each in FRAMES], ignore_index=True)
    joined.assign(attempt=np.repeat([1, 2, 3], 4)).to_csv("a.csv", index=False)
    with pytest.raises(InputError, match="runs: attempt,last"):
        read(objectives=2, runs="attempt")
    assert read(objectives=2, runs="attempt,last") == pytest.approx(RUNS[:, 2:])
    assert read(objectives=2, runs="attempt,one") == pytest.approx(RUNS)


@pytest.mark.parametrize("form", ["stack", "feas", "struct"])
def test_each_run_has_its_own_constraints(form):
    CV = np.tile([0.0, 1, 0, 0], (3, 1))[..., None]
    np.savez("stack.npz", res_F=RUNS, res_CV=CV)
    np.savez("feas.npz", F=RUNS, feas=CV[..., 0] == 0)
    savemat("struct.mat", {"r": np.array(list(zip(RUNS, CV)), [("obj", "O"), ("con", "O")])})
    with pytest.warns(UserWarning, match="3 of 12 rows left out"):
        fronts = read(f"{form}.mat" if form == "struct" else f"{form}.npz")
    assert fronts == pytest.approx(RUNS[:, [0, 2, 3]])


def test_a_folder_gives_no_other_problems_file(here):
    for name in ("ZDT1.dat", "ZDT2.dat"):
        np.savetxt(name, RUNS[0])
    assert find_fronts(here, "ZDT2", 2) == [here / "ZDT2.dat"]
    with pytest.raises(InputError, match="No fronts for ZDT3"):
        find_fronts(here, "ZDT3", 2)
