"""The package as a user installs it, outside the checkout."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from studies import ROOT

pytestmark = pytest.mark.usefixtures("here")


def shell(script, **environment):
    """In a new environment that has the dependencies at hand, to save fetching them, but not us."""
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", "venv"], check=True)
    [site] = Path("venv").glob("lib/*/site-packages")
    Path("dependencies").mkdir()
    for package in Path(sysconfig.get_path("purelib")).iterdir():
        if "manyfront" not in package.name:
            Path("dependencies", package.name).symlink_to(package)
    (site / "dependencies.pth").write_text(f"{Path('dependencies').absolute()}\n")
    done = subprocess.run(
        ["bash", "-ec", f'pip() {{ python -m pip "$@"; }}\n{script}'],
        env=os.environ | environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )
    assert done.returncode == 0, done.stdout
    return done.stdout


@pytest.mark.skipif(
    not (shutil.which("latexmk") and shutil.which("pdftotext") and (ROOT / ".git").exists()),
    reason="needs TeX, Poppler and a git clone",
)
def test_the_tutorial_word_for_word():
    """It installs the last commit, by a git address."""
    blocks = re.findall(
        r"```sh\n(.*?)```", (ROOT / "docs/tutorial.md").read_text("utf-8"), re.DOTALL
    )
    script = "".join(blocks).removeprefix("python3 -m venv venv\n")
    table = shell(f"{script}pdftotext -layout article.pdf -", REPOSITORY=ROOT.as_uri())
    assert re.search(r"Problem +M +Mine +NSGA-III +1by1EA-II +MOEA/D \(PBI\)", table)
    assert len(re.findall(r"\d\.\d{2,}e[-+]\d \(", table)) == 3 * 2 * 4
    assert Path("front.png").exists() and Path("paper/full/my-study/main.pdf").exists()


def test_a_wheel_brings_the_papers_and_their_records():
    printed = shell(
        """
        . venv/bin/activate
        pip wheel --quiet --no-deps "$CHECKOUT"
        pip install --quiet manyfront-*.whl
        python -c "import manyfront; print(manyfront.__file__)"
        manyfront study 1by1ea-ii --scale recorded --until verdicts
        """,
        CHECKOUT=str(ROOT),
    )
    assert "site-packages/manyfront/__init__.py" in printed
    comparison = "paper/recorded/1by1ea-ii/comparison.csv"
    assert Path(comparison).read_bytes() == (ROOT / comparison).read_bytes()
