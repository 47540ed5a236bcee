"""docs/design-problems.md, run as its reader would."""

import re
import shutil

import numpy as np
import pandas as pd
import pytest
from studies import ROOT, score_here

PAGE = (ROOT / "docs/design-problems.md").read_text("utf-8")
EXAMPLE = ROOT / "examples/design-problem"
BLOCKS = re.findall(r"```python\n(.*?)```", PAGE, re.DOTALL)


def test_the_page_leads_to_a_feasible_design(here, capsys):
    names = {"__name__": "reader"}
    with pytest.warns(UserWarning, match="evaluations failed.*too tight"):
        exec("\n".join(BLOCKS), names)
    result, designs = names["result"], pd.read_csv("designs.csv")
    chosen = designs.iloc[result.pick()]
    f, g = names["simulate"](chosen[["wire", "diameter", "coils"]].to_numpy())
    assert chosen[["mass", "length", "energy"]].tolist() == pytest.approx(f) and max(g) <= 0
    assert designs.coils.dtype == np.int64 and designs.feasible.all()
    assert designs.mass[result.pick({"mass": 3})] < chosen.mass < designs.mass.max()
    assert capsys.readouterr().out.splitlines()[0].split() == list(designs.columns)
    assert names["refined"].evaluations == 184 and names["mine"].feasible.all()


def test_the_page_shows_the_examples_files():
    for block, file in zip(BLOCKS, ("spring.py", "choose.py")):
        assert (EXAMPLE / file).read_text("utf-8").endswith(block)


def test_the_study_is_the_same_with_the_pages_keywords(here):
    shutil.copytree(EXAMPLE, here, dirs_exist_ok=True)
    study = (here / "design-problem.yaml").read_text("utf-8")
    entry = re.search(r"```yaml\n(.*?)```", PAGE, re.DOTALL)[1]
    (here / "keywords.yaml").write_text(entry + study[study.index("algorithms:") :], "utf-8")
    first, second = (score_here(f"{name}.yaml", seeds=1) for name in ("design-problem", "keywords"))
    means = first.scores().means.values
    assert np.isfinite(means).all() and (means == second.scores().means.values).all()
