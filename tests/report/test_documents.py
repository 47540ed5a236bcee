import csv
import html
import platform
import re
import shutil
import subprocess
from importlib.metadata import version
from pathlib import Path

import pytest
from studies import report_here, write_study

from manyfront.report.captions import listing
from manyfront.report.latex import escape
from manyfront.report.pdf import compile_pdf

LABELS = [
    *("my_alg_v2", "R&D 50%", "#1", "MOEA/D", "SPEA2+SDE", "ε-MOEA", "<b>x</b>", "$x$", "=1+1"),
    *("a; b", "../up", "[a]--{b}", "_\\x", "NA"),
]
needs_tex = pytest.mark.skipif(
    not (shutil.which("latexmk") and shutil.which("pdftotext")), reason="needs TeX and Poppler"
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("labels"))
        file = write_study(
            title="100% <i>ours</i> & Müller's 中",
            algorithms=[{"label": x, "name": "MOEA/D", "theta": i} for i, x in enumerate(LABELS)],
            problems=["DTLZ2", {"name": "DTLZ1", "label": "-$P_1"}],
            curves=3,
            seeds=6,
        )
        return report_here(file, seeds=5).study.folder.absolute()


def text_of(pdf):
    return subprocess.check_output(["pdftotext", "-raw", pdf, "-"], text=True)


def test_labels_in_html(folder):
    page = (folder / "report.html").read_text("utf-8")
    cells = {html.unescape(cell) for cell in re.findall(r"<th[^>]*>([^<]*)</th>", page)}
    assert cells >= set(LABELS)
    assert "<b>x</b>" not in page and "<i>" not in page
    assert not re.search(r'(src|href)="(?!data:|#)', page)  # it is self-contained


def test_labels_stay_text_in_a_spreadsheet_and_reach_no_path(folder):
    with open(folder / "scores.csv", encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert {row["algorithm"] for row in rows} == set(LABELS) - {"=1+1"} | {"'=1+1"}
    assert {row["problem"] for row in rows} == {"DTLZ2", "'-$P_1"}
    assert all(re.fullmatch(r"[\w.+-]+", file.name) for file in folder.parents[2].rglob("*"))


@needs_tex
def test_labels_in_latex(folder):
    compile_pdf(folder)
    # The standard fonts draw an underscore as a rule, which reads back as a space.
    printed = text_of(folder / "main.pdf").partition("Figure 1")[0].replace(" ", "")
    assert [x for x in LABELS if re.sub("[ _]", "", x) not in printed] == []


@needs_tex
@pytest.mark.parametrize("name", ["ranks-igd", "boxes-igd", "curves", "fronts-1"])
def test_labels_in_figures(folder, name):
    printed = text_of(folder / f"figures/{name}.pdf").replace(" ", "")
    assert [x for x in LABELS if x.replace(" ", "") not in printed] == []


def test_a_caption_says_what_the_numbers_are(folder):
    table = (folder / "tables/igd.tex").read_text("utf-8")
    for fact in ["5 runs", "lattice points", "5,000", "rank-sum", "Holm", "Partial: 5 of 6 seeds"]:
        assert fact in table
    assert escape("mean that my_alg_v2 is significantly better") in table
    counts = re.findall(r"(\d+)/(\d+)/(\d+)", table)
    assert [sum(map(int, count)) for count in counts] == [2] * (len(LABELS) - 1)


def test_the_report_says_what_made_it(folder):
    provenance = (folder / "report.html").read_text("utf-8").partition('id="provenance"')[2]
    for package in ("manyfront", "numba", "scipy"):
        assert f"{package} {version(package)}" in provenance
    assert platform.machine() in provenance and "theta: 13.0" in provenance


def test_runs_of_problems_are_shortened():
    names = ["DTLZ1", "DTLZ2", "DTLZ3", "DTLZ7", "WFG1", "WFG2", "Mine"]
    assert listing(names) == "DTLZ1-3, DTLZ7, WFG1, WFG2, Mine"


@pytest.mark.usefixtures("here")
def test_one_algorithm_with_one_seed_still_makes_a_report():
    report_here(write_study(algorithms=["MOEA/D"], seeds=1, objectives=[2], indicators=None))
    assert "Mean HV" in Path("paper/full/tiny/report.html").read_text("utf-8")
