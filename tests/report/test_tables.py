"""What tables say, and that they fit the journals' pages."""

import io
import re
import shutil
import subprocess
import time
from pathlib import Path

import numpy as np
import openpyxl
import pytest

from manyfront.analysis.scores import Case, Scores
from manyfront.report.fitting import fit
from manyfront.report.latex_tables import latex_files
from manyfront.report.measuring import SPACES
from manyfront.report.score_tables import Style, means_table, rank_table
from manyfront.report.spreadsheets import workbook
from manyfront.report.statistics_tables import statistics_table
from manyfront.report.table import entries, simple

HV = {"name": "hv", "front": "true", "normalise": True, "point": 1.1}
NAMES = ["Mine", "NSGA-III", "MOEA/D (PBI)", "SPEA2+SDE", "MaOEA-DDFC", "KnEA", "MOEA/D-ACD"]
NAMES += ["A variant of ours with a very long label (theta=0.5, neighbours=20)", "=1+1"]
SEEDS = np.arange(8.0)


def scores(rows, names=NAMES, **options):
    cases = [Case(f"Minus-DTLZ{i // 4}", 3 + 4 * (i % 4)) for i in range(len(rows))]
    samples = {case: dict(zip(names, map(np.array, row))) for case, row in zip(cases, rows)}
    return Scores(samples, "hv", True, definitions=dict.fromkeys(cases, HV), **options)


def random_scores(instances, algorithms):
    rng = np.random.default_rng(0)
    return scores(
        rng.random((instances, algorithms, 8)) + 3 * rng.random((instances, algorithms, 1))
    )


def table_of(row, style=None, **options):
    return means_table("t", scores([row], **options), style or Style())


def cells(table, line=0):
    return entries(table.panels[0].body[line])[-len(table.panels[0].columns) + 2 :]


@pytest.mark.parametrize(
    ("means", "texts", "bold"),
    [
        ([1.0, 2.0], ["1.00e+0", "2.00e+0"], [False, True]),
        ([1.23412, 1.23448, 1.0], ["1.2341e+0", "1.2345e+0", "1.00e+0"], [False, True, False]),
        ([2.0, 2.0 + 1e-12, 1.0], ["2.00e+0", "2.00e+0", "1.00e+0"], [True, True, False]),
        ([0.0, 0.0], ["0.00e+0", "0.00e+0"], [False, False]),
    ],
)
def test_enough_digits_show_why_a_value_is_bold(means, texts, bold):
    found = cells(table_of([[mean] for mean in means]))
    assert ([each.text for each in found], [each.bold for each in found]) == (texts, bold)


@pytest.mark.parametrize(
    ("marks", "signs", "counts", "words"),
    [
        ("subject", ["+", "", "−"], ["1/0/0", "", "0/1/0"], "mean that NSGA-III is"),
        ("rival", ["−", "", "+"], ["0/1/0", "", "1/0/0"], "different from NSGA-III,"),
    ],
)
def test_marks_are_against_the_control(marks, signs, counts, words):
    table = table_of([SEEDS, SEEDS + 10, SEEDS + 20], control="NSGA-III", marks=marks)
    assert [each.mark for each in cells(table)] == signs
    assert [each.text for each in cells(table, -1)] == counts
    assert words in table.caption


def test_a_median_comes_with_its_interquartile_range():
    table = table_of([[1.0, 2, 3, 4, 100], [5.0] * 5], summary="median")
    assert [each.words for each in cells(table)] == ["3.00e+0 (2.0e+0)", "5.00e+0 (0.0e+0)"]
    assert [each.bold for each in cells(table)] == [False, True]
    assert table.caption.startswith("Median HV (interquartile range)")


def test_a_table_shows_the_share_of_feasible_runs():
    table = table_of([[9, 9, 9, np.nan], [1.0] * 4, [np.nan] * 4], constrained=True)
    found = cells(table)
    assert [x.words for x in found] == ["9.00e+0 (0.0e+0) [75%]", "1.00e+0 (0.0e+0)", "none [0%]"]
    assert [each.bold for each in found] == [False, True, False]
    assert [each.text for each in cells(table, 2)] == ["75%", "100%", "0%"]


@pytest.mark.parametrize(("rival", "mark"), [(np.zeros(4), "+"), (SEEDS[:4] / 100, "=")])
def test_a_caption_calls_the_runs_too_few_only_beside_no_mark(rival, mark):
    table = table_of([SEEDS[:4] + 1, rival, rival], Style(holm=True))
    assert [each.mark for each in cells(table)] == ["", mark, mark]
    assert ("too few" in table.caption) == (mark == "=")


@pytest.mark.parametrize("width", SPACES)
def test_splitting_loses_no_cell_and_keeps_the_sums_with_their_rows(width):
    table = means_table("t", random_scores(72, 9), Style())
    pieces = [piece for page in fit(table.panels, SPACES[width]) for piece in page]

    def shown(panels):
        abouts = (e.about for panel in panels for line in panel.body for e in entries(line))
        return sorted(repr(about) for about in abouts if about)

    assert len(pieces) > 1
    assert shown(piece.panel for piece in pieces) == shown(table.panels)
    assert all(entries(piece.panel.body[0])[0].text.startswith("Minus") for piece in pieces)


def test_a_table_just_over_a_page_is_split_in_halves():
    table = simple("t", "", "l", ["head"], *[[["row"]] * 4] * 19)
    [first], [second] = fit(table.panels, SPACES["page"])
    assert len(first.panel.body) == pytest.approx(len(second.panel.body), abs=4)


def test_a_wide_table_is_not_broken_inside_a_part_that_fits_a_page():
    rows = np.random.default_rng(0).random((45, 10, 8))
    names = [f"Algorithm {i}" for i in range(10)]
    pages = fit(means_table("t", scores(rows, names), Style()).panels, SPACES["page"], 600)
    assert [[len(piece.panel.body) for piece in page] for page in pages] == [[47], [47]]


def test_a_workbook_holds_the_table_as_text_and_repeats(monkeypatch):
    table = means_table("t", random_scores(2, 9), Style())
    content = workbook(table, "A note.")
    sheet = openpyxl.load_workbook(io.BytesIO(content)).active
    assert [(x.value, x.data_type) for x in sheet[1]] == [
        (x, "s") for x in ["Problem", "M", *NAMES]
    ]
    expected = [(f"{each.words} {each.mark}".strip(), each.bold) for each in cells(table)]
    assert [(cell.value, cell.font.b) for cell in sheet[2][2:]] == expected
    assert [cell.value for cell in sheet[4][2:]] == [float(x.text) for x in cells(table, 2)]
    assert [cell.value for cell in sheet["A"][-2:]] == [table.caption, "A note."]
    monkeypatch.setattr(time, "time", lambda: 2e9)
    assert workbook(table, "A note.") == content
    assert openpyxl.load_workbook(io.BytesIO(content)).properties.modified.year == 1980


def has_tex(*files):
    if not all(map(shutil.which, ("pdflatex", "pdftohtml", "kpsewhich"))):
        return False
    found = subprocess.run(["kpsewhich", *files], capture_output=True, text=True).stdout
    return len(found.split()) == len(files)


@pytest.mark.usefixtures("here")
@pytest.mark.parametrize(
    ("document", "needs", "width"),
    [
        ("{IEEEtran}", ["IEEEtran.cls", "ptmr7t.tfm"], "page"),
        ("[conference]{IEEEtran}", ["IEEEtran.cls", "ptmr7t.tfm"], "column"),
        ("{llncs}", ["llncs.cls"], "lncs"),
        ("{llncs}", ["llncs.cls"], "page"),
        ("{llncs}", ["llncs.cls"], "column"),
        ("{article}", ["booktabs.sty"], "page"),
    ],
)
def test_two_studies_fit_a_journal_in_type_of_seven_points(document, needs, width):
    if not has_tex(*needs):
        pytest.skip("needs TeX with that class, and Poppler")
    large = random_scores(40, 9)
    prose = [["A claim that is long enough to wrap. " * 4, "Evidence for it. " * 6, "holds"]] * 3
    tables = [
        ("one", means_table("igd+", random_scores(6, 4), Style())),
        ("two", means_table("igd+", large, Style())),
        ("two", rank_table("ranks", large, Style(daggers=2))),
        ("two", statistics_table("statistics", [large])),
        ("two", simple("claims", "Claims.", "ppl", ["Claim", "Evidence", "Verdict"], prose)),
    ]
    body = r"\ref{tab:igd+} \ref{tab:one:igd+} \ref{tab:two:igd+}"
    for study, table in tables:
        for name, text in latex_files(table, "A note. " * 20, study, width, True).items():
            (file := Path(study, name)).parent.mkdir(exist_ok=True)
            file.write_text(text)
        body += rf"\input{{{study}/{table.name}.tex}}\clearpage"
    packages = r"\usepackage{booktabs,graphicx}\usepackage[table]{xcolor}"
    Path("a.tex").write_text(
        rf"\documentclass{document}{packages}\begin{{document}}{body}\end{{document}}"
    )
    for _ in range(2):
        subprocess.run(["pdflatex", "-interaction=batchmode", "a"], check=True, capture_output=True)
    faults = "Overfull|too large|manyfront Warning|multiply|undefined"
    assert re.findall(f".*(?:{faults}).*", Path("a.log").read_text("latin-1")) == []
    labels = dict(re.findall(r"\\newlabel\{(.*?)\}\{\{(.*?)\}", Path("a.aux").read_text()))
    assert labels["tab:igd+"] == labels["tab:one:igd+"] != labels["tab:two:igd+"]
    page = subprocess.check_output(
        ["pdftohtml", "-xml", "-stdout", "-zoom", "3", "a.pdf"], text=True
    )
    sizes = dict(re.findall(r'<fontspec id="(\d+)" size="(\d+)"', page))
    fonts = re.findall(r'font="(\d+)">(?:<b>)?[^<]*\de[-+]\d', page)
    assert len(fonts) > 40 and min(int(sizes[font]) for font in fonts) >= 3 * 7
