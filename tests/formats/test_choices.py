"""What the reader refuses, what settles it, and what it says."""

import pickle
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from manyfront.errors import InputError
from manyfront.formats.front_files import find_fronts, read_file, read_fronts, read_runs

pytestmark = pytest.mark.usefixtures("here")
FILE = Path("front.csv")
A, B, C = [0.1, 0.9], [0.5, 0.6], [0.9, 0.2]
ROWS = "{}0.1,0.9{}\n{}0.5,0.6{}\n{}0.9,0.2{}\n"


def rows(before=("", "", ""), after=("", "", "")):
    return ROWS.format(*(cell for pair in zip(before, after) for cell in pair))


def read(text, **options):
    FILE.write_text(text)
    return read_file(FILE, **options)


COUNTED, GAP = rows(["1,", "2,", "3,"]), "a,b\n0.1,0.9\n0.5,0.6\n\n0.5,0.6\n"
HISTORY = "gen,a,b\n" + rows(["1,", "2,", "2,"])


@pytest.mark.parametrize(
    ("text", "named", "option", "runs"),
    [
        (COUNTED, "--columns", {"columns": [1, 2]}, [[A, B, C]]),
        ("Entwurf,a,b\n" + COUNTED, "--columns", {"objectives": 2}, [[A, B, C]]),
        ("f1,f2,f1,f2\n0.1,0.9,0.5,0.6\n", "side by side", {"columns": [-2, -1]}, [[B]]),
        ("f1,f2,y1,y2\n0.1,0.9,0.5,0.6\n", "--columns", {"columns": ["F1", "f2"]}, [[A]]),
        ("cost,cv\n" + rows(), "--columns", {"columns": ["cost", "cv"]}, [[A, B, C]]),
        (GAP, "--runs blocks", {"runs": "blocks"}, [[A, B], [B]]),
        (GAP, "--runs one", {"runs": "one"}, [[A, B, B]]),
        (HISTORY, "--runs last", {"runs": "last"}, [[B, C]]),
        ("# gen 1\n0.1,0.9\n0.5,0.6\n# gen 2\n0.9,0.2\n", "last", {"runs": "last"}, [[C]]),
        ("run,a,b\n" + COUNTED, "--runs run", {"runs": "run"}, [[A], [B], [C]]),
        ("0,1\n" + rows(), "--header true", {"header": True}, [[A, B, C]]),
        ("0,1\n" + rows(), "--header false", {"header": False}, [[[0, 1], A, B, C]]),
    ],
)
def test_what_is_ambiguous_names_the_option_that_settles_it(text, named, option, runs):
    with pytest.raises(InputError, match=named):
        read(text)
    assert [F.tolist() for F in read(text, **option).runs] == runs


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("a,b,c\n" + rows(after=[",1 kg"] * 3), {}, "line 2: '1 kg' is not a finite"),
        ("id,a,b\n" + rows(["1,", "2,", "Mean,"]), {}, "line 4: 'Mean'"),
        ("name,a,b\n" + rows(["p,", "q,", "Total,"]), {}, "line 4: 'Total'"),
        ("f1,f2,state\n0.1,0.9,COMPLETE\n0.5,,COMPLETE\n", {}, "line 3: an empty cell"),
        ("cost,mass\n" + rows(), {"columns": ["cots", "mass"]}, "Did you mean 'cost'"),
        (rows(), {"columns": [0, 2]}, "2 columns, and so no 3rd"),
        (rows(), {"columns": [0, -2]}, "twice"),
        (rows(), {"maximize": [2]}, "no 3rd objective"),
        (rows(), {"objectives": 3}, "2 values, but 3 objectives"),
        ("f1,f2,f3\n1,2,3\n", {"objectives": ["f1", "f2"]}, "3 values"),
        ("mass,price\n" + rows(), {"objectives": ["cost", "mass"]}, "in that order"),
        ("# Variables = 2\n# Objectives = 2\n1 2 3\n#\n", {}, "declares 2 variables"),
        ("[[0.1 0.9]\n ...\n [0.9 0.2]]", {}, "1 values"),
    ],
)
def test_what_is_wrong_is_named(text, options, message):
    with pytest.raises(InputError, match=message):
        read(text, **options)


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("CV", [0, 0.5, 0]),
        ("constraint violation", [0, -0.5, 0]),
        ("g1", [-1, 2, 0]),
        ("feasible", [True, False, True]),
        ("status", ["ok", "Failed", "ok"]),
        ("system_attrs_constraints", ['"(-1.0, 0.0)"', '"(-1.0, 1e-05)"', '"(-2e+05, -1.0)"']),
    ],
)
def test_infeasible_rows_are_left_out_with_a_warning(title, cells):
    FILE.write_text(f"cost,mass,{title}\n" + rows(after=[f",{cell}" for cell in cells]))
    with pytest.warns(UserWarning, match=f"1 of 3 rows left out.*{title}"):
        assert read_fronts(FILE)[0].tolist() == [A, C]
    assert read_fronts(FILE, keep_infeasible=True)[0].tolist() == [A, B, C]


@pytest.mark.parametrize(
    "text",
    [
        "a,b\n0.1,0.9\n0.5,0.6\n,\n0.9,0.2\n",
        "a,b,CV\nkg,m,s\n" + rows(after=[",0.0"] * 3),
        "state,f1,f2,\n" + rows(["p,", "q,", "r,"], [",0", ",1", ",2"]),
    ],
)
def test_a_stray_gap_a_row_of_units_and_an_untitled_last_column(text):
    assert [F.tolist() for F in read(text).runs] == [[A, B, C]]


def test_a_front_may_start_at_0_1():
    assert read("0,1\n0.5,0.5\n1,0\n").pooled.tolist() == [[0, 1], [0.5, 0.5], [1, 0]]
    x = np.linspace(0.01, 0.8, 80)
    assert len(read("0,1\n" + "".join(f"{f},{1 - f**0.5}\n" for f in x)).pooled) == 81


def test_moea_framework_says_what_is_maximised_and_keeps_an_empty_run():
    header = "# NumberOfVariables=1\n# NumberOfObjectives=2\n# Objective.2.Definition=Maximize\n"
    FILE.write_text(header + "2,0,1 0.1 0.9\n#\n//\n#\n1,0,2 0.5 0.6\n#\n")
    with pytest.warns(UserWarning, match="declares Obj2 maximised"):
        assert [F.tolist() for F in read_fronts(FILE)] == [[[0.1, -0.9]], [], [[0.5, -0.6]]]


def test_several_tables_need_a_choice():
    np.savez("two.npz", first=[A, B], second=[C, A])
    with pd.ExcelWriter("two.xlsx") as book:
        for name, F in [("first", [A, B]), ("second", [C, A])]:
            pd.DataFrame(F).to_excel(book, sheet_name=name)
    for file in ("two.npz", "two.xlsx"):
        with pytest.raises(InputError, match=r"first, second.*--table"):
            read_fronts(file)
        assert read_fronts(file, table="second")[0].tolist() == [C, A]
        assert len(read_fronts(file, table="*")) == 2


@pytest.mark.parametrize(
    ("data", "kind"),
    [(pickle.dumps([A]), "pickle"), (b"PAR1\0\0", "Parquet"), (b"\x1f\x8b\x08\0", "gzip")],
)
def test_a_format_that_is_not_read_is_named(data, kind):
    FILE.write_bytes(data)
    with pytest.raises(InputError, match=kind):
        read_fronts(FILE)


def test_runs_fill_seeds_across_files():
    files = [Path("1.dat"), Path("2.dat")]
    files[0].write_text("0.1 0.9\n0.5 0.6\n\n0.9 0.2\n")
    files[1].write_text("0.5 0.6\n")
    assert [F.tolist() for F in read_runs(files, 3, 2)[0]] == [[A, B], [C], [B]]
    with pytest.raises(InputError, match="a file for every seed"):
        read_runs(files, 2, 2)
    FILE.write_text("algorithm,a,b\n" + rows(["p,", "p,", "q,"]))
    with pytest.raises(InputError, match="more than one 'algorithm'"):
        read_runs([FILE], 2, 2)


def found(pattern, problem, names, others=()):
    Path("d").mkdir()
    for name in names.split():
        Path("d", name).touch()
    return " ".join(file.name for file in find_fronts(Path(pattern), problem, 3, others))


@pytest.mark.parametrize(
    ("pattern", "problem", "runs", "clutter"),
    [
        ("d", "DTLZ2", "FUN0.csv FUN1.csv", "BEST_HV_FUN.csv MEDIAN_IGD+_VAR.csv VAR0.csv HV EP"),
        ("d/*FUN*", "DTLZ2", "FUN.0.tsv FUN.1.tsv", "BEST_HV_FUN.tsv FUN.1.tsv.bak"),
        ("d", "DTLZ2", "run1.csv run2.csv", "run1.csv~ #run2.csv# ~$run1.csv README Thumbs.db"),
        ("d/{problem}*.csv", "Beam", "Beam_run1.csv Beam_run2.csv", "Beam2_run1.csv Beams_1.csv"),
        ("d/{problem}*.csv", "Beam", "Beam1.csv Beam2.csv", ""),
        ("d/*{problem}*", "P1", "a_P1_1 a_P1_2", "a_P10_1 a_XP1_1"),
        ("d/M{objectives}*", "P", "M3_1 M3_2", "M30_1"),
        ("d", "DTLZ1", "A_DTLZ1_M3_D7_1.mat", "A_DTLZ1_M5_D9_1.mat A_C1_DTLZ1_M3_D7_1.mat"),
        ("d", "DTLZ2", "one.csv two.csv", ""),
    ],
)
def test_only_an_instances_runs_are_found(pattern, problem, runs, clutter):
    assert found(pattern, problem, f"{runs} {clutter}") == runs


def test_another_of_the_studys_problems_is_no_run():
    with pytest.raises(InputError, match="No fronts for Beam"):
        found("d/{problem}*", "Beam", "Beam-long_1 Beam-long_2", others=["Beam-long"])


@pytest.mark.parametrize(
    "names",
    ["r1.csv r2.csv summary.csv", "r1.csv r1-Copy.csv", "X1 F1 X2 F2", "D7_1 D7_2 D9_1 D9_2"],
)
def test_files_that_are_not_one_series_are_refused(names):
    with pytest.raises(InputError, match="do not look like runs of one series"):
        found("d", "DTLZ2", names)
