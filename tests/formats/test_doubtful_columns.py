"""Columns whose titles could lead the reader astray."""

import pytest

import manyfront as mf
from manyfront.errors import InputError

ROWS = "{0},0.1,0.9\n{0},0.9,0.1\n{1},0.2,0.8\n{1},0.8,0.2\n"


def read(folder, text, **options):
    (folder / "a.csv").write_text(text)
    return [F.tolist() for F in mf.read_fronts(folder / "a.csv", **options)]


@pytest.mark.parametrize("title", ["random_seed", "run_idx", "Run #"])
def test_more_titles_of_runs(tmp_path, title):
    assert len(read(tmp_path, f"{title},f1,f2\n" + ROWS.format(7, 9), objectives=2)) == 2


@pytest.mark.parametrize("names", [("a.out", "b.out"), (17, 42)])
def test_any_other_column_that_parts_the_rows_is_asked_about(tmp_path, names):
    text = "origin,f1,f2\n" + ROWS.format(*names)
    with pytest.raises(InputError, match="runs: origin"):
        read(tmp_path, text, objectives=2)
    assert len(read(tmp_path, text, objectives=2, runs="origin")) == 2
    assert len(read(tmp_path, text, objectives=2, runs="one")) == 1


def test_numbers_in_names_do_not_reorder_the_columns(tmp_path):
    assert read(tmp_path, "p99,p50\n9.5,1.5\n8.5,2.5\n") == [[[9.5, 1.5], [8.5, 2.5]]]


def test_a_column_that_is_left_out_on_a_guess_is_named(tmp_path):
    with pytest.warns(UserWarning, match="var_95 left out"):
        read(tmp_path, "loss,var_95,fee\n0.5,1.5,2.5\n1.5,0.5,2.25\n")


@pytest.mark.parametrize(
    ("title", "met", "broken"),
    [
        ("feasible", "[ True]", "[False]"),
        ("feasible", "VRAI", "FAUX"),
        ("system_attrs_constraints", "[-1.0]", "[nan]"),
        ("g1", "-1", ""),
        ("violation", "", "2"),
    ],
)
def test_more_marks_of_infeasible_rows(tmp_path, title, met, broken):
    with pytest.warns(UserWarning, match="1 of 2 rows left out"):
        fronts = read(tmp_path, f"f1,f2,{title}\n0.1,0.9,{met}\n0.9,0.1,{broken}\n")
    assert fronts == [[[0.1, 0.9]]]


def test_a_mark_that_is_neither_true_nor_false_is_refused(tmp_path):
    text = "f1,f2,feasible\n0.1,0.9,true\n0.9,0.1,hardly\n"
    with pytest.raises(InputError, match="line 3: 'hardly'"):
        read(tmp_path, text)
    assert len(read(tmp_path, text, keep_infeasible=True, runs="one")[0]) == 2


def test_a_variables_value_is_no_mark(tmp_path):
    assert len(read(tmp_path, "params_kind,f1,f2\nerror,0.1,0.9\nplain,0.9,0.1\n")[0]) == 2


def test_a_row_that_starts_with_a_hash_does_not_vanish(tmp_path):
    assert len(read(tmp_path, "name,cost,mass\n#1,1.5,2.5\n#2,2.5,1.5\nbase,2.8,1.4\n")[0]) == 3
    with pytest.warns(UserWarning, match="line 2 is taken for a comment"):
        assert read(tmp_path, "cost,mass,fee\n#1,1.5,2.5\n2,2.5,1.5\n") == [[[2, 2.5, 1.5]]]
    with pytest.raises(InputError, match="line 3"):
        read(tmp_path, "cost,mass\n1.5,2.5\n#ЗНАЧ!,1.5\n2.5,0.5\n")


@pytest.mark.parametrize(("page", "title"), [("cp932", "質量"), ("cp1251", "масса")])
def test_a_title_is_found_in_its_code_page(tmp_path, page, title):
    (tmp_path / "a.csv").write_text(f"{title},cost\n1.5,2.5\n", page)
    assert mf.read_fronts(tmp_path / "a.csv", ["cost", title])[0].tolist() == [[2.5, 1.5]]
