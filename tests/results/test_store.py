import json
import shutil
from pathlib import Path

import numpy as np
import pytest
from studies import ROOT, outputs, score_here, stored, write_study

from manyfront.errors import StorageError
from manyfront.results import store

pytestmark = pytest.mark.usefixtures("here")
SAMPLE = ROOT / "tests/fixtures/format-1"


def test_every_version_opens_a_run_of_format_1():
    shutil.copytree(SAMPLE / "results", "results")
    [file] = stored()
    run = store.load(file)
    assert (run.about["format"], run.about["identity"]["algorithm"]) == (1, "MaOEA-DDFC")
    assert run.result.X.shape == (4, 12) and run.result.evaluations == 12
    g = ((run.result.X[:, 2:] - 0.5) ** 2).sum(axis=1)
    np.testing.assert_allclose(np.linalg.norm(run.result.F, axis=1), 1 + g)  # it is DTLZ2's
    assert [(spent, F.shape) for spent, F in run.result.snapshots] == [(4, (4, 3)), (12, (4, 3))]
    assert run.result.notes["tournaments"].sum() == 8


def test_every_version_opens_a_study_and_a_record_of_format_1():
    shutil.copytree(SAMPLE, ".", dirs_exist_ok=True)
    results = score_here("sample.yaml", scale="recorded")
    [(case, row)] = results.scores().samples.items()
    [file] = stored()
    F = store.load(file).result.F
    assert row["MaOEA-DDFC"] == pytest.approx([1.1766298])
    np.testing.assert_allclose(results.array("main", case, "MaOEA-DDFC", 1), F, rtol=1e-6)


def flip_a_byte(data):
    return data[:-900] + bytes([data[-900] ^ 1]) + data[-899:]


@pytest.mark.parametrize("damage", [lambda data: data[:500], lambda data: b"", flip_a_byte])
def test_a_damaged_run_is_set_aside_and_redone(damage, capsys):
    folder = score_here(write_study()).study.folder
    before, runs = outputs(folder), stored()
    victim = min(runs)
    broken = damage(victim.read_bytes())
    victim.write_bytes(broken)
    score_here("tiny.yaml")
    assert f"{victim} is damaged" in capsys.readouterr().err
    assert [file.read_bytes() for file in victim.parent.glob("*.damaged-*")] == [broken]
    assert outputs(folder) == before
    assert [file for file, stamp in stored().items() if stamp != runs[file]] == [victim]


def test_a_run_under_another_runs_name_is_not_believed():
    score_here(write_study())
    first, second, *_ = sorted(stored())
    shutil.copy(first, second)
    assert store.load(second) is None and store.load(first) is not None


def test_a_later_format_is_refused_and_left_alone():
    file = Path("1.npz")
    np.savez(file, about=json.dumps({"format": store.FORMAT + 1}))
    with pytest.raises(StorageError, match="Upgrade"):
        store.load(file)
    assert file.exists()
