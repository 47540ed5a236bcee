from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

from manyfront.errors import InputError
from manyfront.formats.front_files import find_fronts, read_front

pytestmark = pytest.mark.usefixtures("here")
FRONT = np.array([[0.25, -1.5, 3.0], [1e-05, 2.0, 0.125]])
CLEAN = "0.25,-1.5,3\n1e-05,2,0.125\n"
EUROPEAN = CLEAN.replace(",", ";").replace(".", ",")


def read(content, objectives=3):
    Path("front.txt").write_bytes(content.encode() if isinstance(content, str) else content)
    return read_front(Path("front.txt"), objectives)


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.encode("utf-8-sig"),
        CLEAN.encode("utf-16"),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\n\n,,\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ", "),
        CLEAN.replace(",", "   ").replace("\n", " \n"),
        CLEAN.replace("-1", "\u22121"),
        "f1,f2,f3\n" + CLEAN,
        "Final front of run 1\n\nf1,f2,f3\n" + CLEAN,
        "Run 1\n" + CLEAN,
        CLEAN.replace("\n", ",a note\n"),
        pd.DataFrame(FRONT).to_csv(index=False),
        EUROPEAN.replace(";", " "),
        "f3,f1,f2\n3,0.25,-1.5\n0.125,1e-05,2\n",
        "# a comment\n" + CLEAN,
        EUROPEAN,
        "sep=;\nf1;f2;f3\n" + EUROPEAN,
        EUROPEAN.replace(";", "\t"),
        '"0,25","-1,5","3"\n"1e-05","2","0,125"\n',
        pd.DataFrame(FRONT).to_csv(),
        pd.DataFrame(FRONT, columns=list("abc")).to_csv(),
    ],
)
def test_files_as_people_save_them(content):
    np.testing.assert_array_equal(read(content), FRONT)
    np.testing.assert_array_equal(read(content, None), FRONT)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "holds no rows of numbers"),
        (CLEAN + "1,2\n", "line 3: 2 values.*but the other rows have 3"),
        (CLEAN + "1,,2\n", "line 3: an empty cell"),
        (CLEAN + "1,NaN,2\n", "line 3: 'NaN' is not a finite number"),
        (CLEAN + "#DIV/0!,1,2\n", "line 3: '#DIV/0!'"),
        ("f1,f2,f3\nNA,NA,NA\n" + CLEAN, "line 2: 'NA'"),
        ("#N/A,1,2\n" + CLEAN, "line 1: '#N/A'"),
        ('0.5,"1,234.5",1\n', "line 1: '1,234.5'"),
        (CLEAN + "total,1,2\n", "line 3: 'total'"),
        ("0.5,O.5,1\n" + CLEAN, "line 1: 'O.5'"),
        ("1,,2\n" + CLEAN, "line 1: an empty cell"),
        ("1,234;2;3\n4,567;5;6\n", "line 1: the comma in '1,234'"),
        ("0.5;1,5;3\n", "line 1: the comma in '1,5'"),
        ("0,25,1,5,3,0\n", "line 1: 6 values"),
        ("1,2,3\n" + CLEAN, "line 1: these could be column numbers"),
    ],
)
def test_what_is_broken_or_ambiguous_is_named(content, message):
    with pytest.raises(InputError, match=f"front.txt.*{message}"):
        read(content)


def test_binary_files():
    np.save("a.npy", FRONT)
    savemat("a.mat", {"PopObj": FRONT, "seed": 3})
    for name in ("a.npy", "a.mat"):
        np.testing.assert_array_equal(read_front(Path(name), 3), FRONT)
    np.save("turned.npy", FRONT.T)
    np.save("objects.npy", np.array([{}], dtype=object))
    savemat("two.mat", {"A": FRONT, "B": FRONT})
    for name, cause in [("turned.npy", "shape"), ("objects.npy", "matrix"), ("two.mat", "A, B")]:
        with pytest.raises(InputError, match=f"{name}.*{cause}"):
            read_front(Path(name), 3)


@pytest.mark.parametrize("pattern", ["[a]", "[a]/{problem}/{objectives}", "[a]/{problem}/3/FUN*"])
def test_runs_come_in_the_order_of_their_numbers(pattern):
    folder = Path("[a]/DTLZ2/3")
    folder.mkdir(parents=True)
    for name in ("FUN10", "FUN2", "VAR2", ".DS_Store"):
        (folder / name).touch()
    assert find_fronts(Path(pattern), "DTLZ2", 3) == [folder / "FUN2", folder / "FUN10"]
    with pytest.raises(InputError, match="No fronts for DTLZ1"):
        find_fronts(Path(pattern), "DTLZ1", 3)


def test_a_longer_problems_files_are_not_taken():
    for name in ("1_DTLZ2.csv", "1_Minus-DTLZ2.csv"):
        Path(name).touch()
    for problem in ("DTLZ2", "Minus-DTLZ2"):
        assert find_fronts(Path("*{problem}.csv"), problem, 3) == [Path(f"1_{problem}.csv")]
