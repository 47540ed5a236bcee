"""How many optimiser runs each change causes, through Snakemake itself."""

import json
import shutil
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from studies import RANDOM_SEARCH, TINY, manyfront, stored, write_study

MINE = {"label": "Mine", "source": "mine.py:search"}
BASE = TINY | {"algorithms": [MINE, "MOEA/D"]}
SCORES = Path("paper/full/tiny/scores.csv")


def new_runs(**environment):
    before = stored()
    manyfront("study", "tiny.yaml", "--cores", "1", "--until", "collect", **environment)
    assert stored().items() >= before.items()
    facts = [json.loads(np.load(file)["about"].item()) for file in stored().keys() - before]
    return sorted((each["identity"]["algorithm"], each["seed"]) for each in facts)


def all_seeds(*names):
    return [(name, seed) for name in names for seed in (1, 2, 3)]


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("reruns"))
        Path("mine.py").write_text(RANDOM_SEARCH)
        write_study(base=BASE)
        assert new_runs() == all_seeds("MOEA/D", "search")
        return Path.cwd()


@pytest.fixture(autouse=True)
def copy(here, finished):
    shutil.copytree(finished, here, dirs_exist_ok=True)


def test_a_comment_a_caption_or_the_order_of_keys():
    write_study(base=dict(reversed(BASE.items())), title="Another title")
    Path("mine.py").write_text(f'"""A docstring."""\n{RANDOM_SEARCH}# a comment\n')
    assert new_runs() == []


def test_a_new_indicator_or_reference_set():
    before = pd.read_csv(SCORES)
    write_study(base=BASE, indicators=[{"name": "igd", "sampling": "area"}, "hv"])
    assert new_runs() == []
    assert "hv" in pd.read_csv(SCORES) and (pd.read_csv(SCORES).igd != before.igd).all()


def test_one_more_seed():
    write_study(base=BASE, seeds=4)
    assert new_runs() == [("MOEA/D", 4), ("search", 4)]


def test_one_algorithms_parameter():
    write_study(base=BASE, algorithms=[MINE, {"name": "MOEA/D", "theta": 1}])
    assert new_runs() == all_seeds("MOEA/D")


def test_one_algorithms_code_and_a_checkout_away_and_back():
    before = SCORES.read_bytes()
    Path("mine.py").write_text(RANDOM_SEARCH.replace("step *", "0.5 * step *"))
    assert new_runs() == all_seeds("search") and SCORES.read_bytes() != before
    Path("mine.py").write_text(RANDOM_SEARCH)
    shutil.rmtree(".snakemake")  # so that Snakemake's own memory cannot help
    assert new_runs() == [] and SCORES.read_bytes() == before
