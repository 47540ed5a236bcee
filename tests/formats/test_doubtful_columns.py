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
