"""A random front, written in every form that is supported, is read back as the same numbers."""

import bz2
import gzip
import lzma
import zipfile
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matio import save_to_mat
from matio.utils.matclass import MatlabOpaque, MatlabOpaqueArray
from scipy.io import savemat

from manyfront.formats.front_files import read_fronts

pytestmark = [pytest.mark.usefixtures("here"), pytest.mark.filterwarnings("ignore::UserWarning")]
FILE = Path("front")


def lines(F, separator=" "):
    return "".join(separator.join(map(repr, row)) + "\n" for row in F.tolist())


def frame(F, prefix="f", start=1):
    return pd.DataFrame(F, columns=[f"{prefix}{m + start}" for m in range(F.shape[1])])


def variables(F):
    return np.random.default_rng(0).random((len(F), 3))


def saved(save, name, *arguments, **keywords):
    save(name, *arguments, **keywords)
    return Path(name)


def zipped(F):
    with zipfile.ZipFile("front.zip", "w") as archive:
        archive.writestr("FUN.csv", lines(F, ","))
    return Path("front.zip")


def optuna(F):
    trials = frame(np.vstack([F, F[:1] * np.nan]), "values_", 0)
    trials.insert(0, "number", range(len(trials)))
    trials["datetime_start"] = trials["datetime_complete"] = "2026-01-01 10:00:00.5"
    trials["duration"], trials["params_x"], trials["params_kind"] = "0 days 00:00:01", 0.5, "a, b"
    trials["system_attrs_nsga2:generation"] = trials["number"] // 2
    trials["state"] = ["COMPLETE"] * len(F) + ["FAIL"]
    return trials.to_csv()


def moea_framework(*runs, spent=None):
    text = "# Version=5\n# NumberOfVariables=3\n# NumberOfConstraints=1\n"
    text += f"# NumberOfObjectives={runs[0].shape[1]}\n"
    text += "# Constraint.1.Definition=GreaterThanOrEqual(2.0,1.0E-10)\n"
    for n, F in enumerate(runs):
        rows = np.column_stack([variables(F), F, np.full(len(F), 2.5)])
        infeasible = np.append(rows[0, :-1] - 1, 1.5)
        text += (
            f"//NFE={spent[n] if spent else 1000 + n}\n{lines(np.vstack([infeasible, rows]))}#\n"
        )
    return text


def platemo(F, version):
    def population(F):
        solutions = np.empty((1, len(F)), object)
        for i, f in enumerate(F):
            fields = {"dec": np.ones((1, 3)), "obj": f[None], "con": np.array([[float(i == 0)]])}
            solutions[0, i] = MatlabOpaque(fields, "SOLUTION")
        return MatlabOpaqueArray(solutions, "SOLUTION")

    result = np.empty((2, 2), object)
    result[0, 0], result[0, 1] = np.array([[100.0]]), population(F + 1)
    result[1, 0], result[1, 1] = np.array([[200.0]]), population(np.vstack([F[:1] - 1, F]))
    return saved(save_to_mat, "front.mat", {"result": result}, version=version)


def matlab_cells(runs):
    cells = np.empty((1, len(runs)), object)
    for n, F in enumerate(runs):
        cells[0, n] = F
    return saved(savemat, "front.mat", {"fronts": cells})


def sheets(runs):
    with pd.ExcelWriter("front.xlsx") as book:
        for n, F in enumerate(runs, 9):
            frame(F).to_excel(book, sheet_name=f"Run {n}")
    return Path("front.xlsx")


def long_table(runs):
    return pd.concat([frame(F).assign(seed=10 - n) for n, F in enumerate(runs)])


ONE_RUN = {
    "jMetal": lambda F: lines(F, ","),
    "old jMetal": lambda F: lines(F, "\t").replace("\n", "\t\n"),
    "savetxt": lambda F: saved(np.savetxt, "front", F),
    "savetxt with a header": lambda F: saved(
        np.savetxt, "front", np.hstack([variables(F), F]), header=" ".join(["x1 x2 x3", *frame(F)])
    ),
    "a printed list": lambda F: str(F.tolist()),
    "gzip": lambda F: gzip.compress(lines(F).encode()),
    "bzip2": lambda F: bz2.compress(lines(F).encode()),
    "xz": lambda F: lzma.compress(lines(F).encode()),
    "zip": zipped,
    "pandas": lambda F: pd.DataFrame(F).to_csv(),
    "pandas twice": lambda F: frame(F).rename_axis("Unnamed: 0").reset_index().to_csv(),
    "pandas, columns reversed": lambda F: frame(F).iloc[:, ::-1].to_csv(index=False),
    "csv on Windows": lambda F: frame(F).to_csv(lineterminator="\r\r\n"),
    "R write.csv": lambda F: frame(F, "V").rename(lambda i: str(i + 1)).to_csv(quoting=2),
    "R write.table": lambda F: (
        frame(F, "X").rename(lambda i: str(i + 1)).to_csv(sep=" ", quoting=2, index_label=False)
    ),
    "R write.csv2": lambda F: frame(F).to_csv(sep=";", decimal=","),
    "Excel's CSV": lambda F: (
        frame(F, "Größe in € ").to_csv(sep=";", decimal=",", index=False).encode("cp1252")
    ),
    "Chinese Excel's CSV": lambda F: frame(F, "目标").to_csv(index=False).encode("gbk"),
    "Excel's Unicode text": lambda F: frame(F).to_csv(sep="\t").encode("utf-16"),
    "xlsx": lambda F: saved(frame(F).assign(note="ok").to_excel, "f.xlsx", startrow=2, startcol=1),
    "xlsx, untitled": lambda F: saved(pd.DataFrame(F).to_excel, "f.xlsx"),
    "Optuna": optuna,
    "pymoo's table": lambda F: (
        frame(np.vstack([F, F[:1]]), "F").assign(x1=0.5, CV=[0.0] * len(F) + [0.1]).to_csv()
    ),
    "npy": lambda F: saved(np.save, "front.npy", F),
    "npy with fields": lambda F: saved(np.save, "front.npy", frame(F).to_records()),
    "npz": lambda F: saved(
        np.savez, "f.npz", X=variables(F), F=np.vstack([F, F[:1]]), G=np.eye(len(F) + 1)[:, -1:]
    ),
    "mat": lambda F: saved(savemat, "f.mat", {"PopDec": variables(F), "PopObj": F, "seed": 1}),
    "mat, a struct": lambda F: saved(savemat, "f.mat", {"res": {"x": variables(F), "fval": F}}),
    "PlatEMO": lambda F: platemo(F, "v7"),
    "PlatEMO 7.3": lambda F: platemo(F, "v7.3"),
    "MOEA Framework": moea_framework,
    "MOEA Framework's runtime": lambda F: moea_framework(F + 2, F + 1, F, spent=[100, 200, 300]),
}
SEVERAL_RUNS = {
    "moocore": lambda runs: "\n".join(map(lines, runs)),
    "moocore with comments": lambda runs: "".join(f"# next\n{lines(F)}#\n" for F in runs),
    "headings": lambda runs: "".join(f"Run {n}\n{lines(F, ',')}" for n, F in enumerate(runs)),
    "appended tables": lambda runs: "".join(frame(F).to_csv() for F in runs),
    "a column of seeds": lambda runs: long_table(runs).to_csv(),
    "a sheet with seeds": lambda runs: saved(long_table(runs).to_excel, "front.xlsx"),
    "MOEA Framework": lambda runs: moea_framework(*runs),
    "MOEA Framework's runtime": lambda runs: moea_framework(
        *(each for F in runs for each in (F + 1, F)), spent=[100, 200] * len(runs)
    ),
    "sheets": sheets,
    "npz": lambda runs: saved(np.savez, "f.npz", **{f"run{n}": F for n, F in enumerate(runs, 9)}),
    "cells": matlab_cells,
}


def random_runs(seed, count):
    rng = np.random.default_rng(seed)
    objectives = [2, 3, 12][seed % 3]
    scales = 10.0 ** rng.integers(-9, 9, objectives)
    runs = [rng.normal(size=(rng.integers(2, 9), objectives)) * scales for _ in range(count)]
    return [np.vectorize(lambda f: float(f"{f:.15g}"))(F) for F in runs]  # all that Excel keeps


def read_back(written):
    if not isinstance(written, Path):
        FILE.write_bytes(written.encode() if isinstance(written, str) else written)
    return [F.tolist() for F in read_fronts(written if isinstance(written, Path) else FILE)]


@pytest.mark.parametrize("form", ONE_RUN)
def test_one_run(form):
    for seed in range(9):
        [F] = random_runs(seed, 1)
        assert read_back(ONE_RUN[form](F)) == [F.tolist()]


@pytest.mark.parametrize("form", SEVERAL_RUNS)
def test_several_runs(form):
    for seed in range(9):
        runs = random_runs(seed, 2 + seed % 4)
        assert read_back(SEVERAL_RUNS[form](runs)) == [F.tolist() for F in runs]
