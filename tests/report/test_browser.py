"""report.html in Chromium, with no network."""

import shlex
import shutil
from types import SimpleNamespace

import pandas as pd
import pytest

from manyfront import papers
from manyfront.analysis.published import compare_values
from manyfront.analysis.results import Results
from manyfront.cli import parser
from manyfront.report import contents
from manyfront.report.documents import write_report
from manyfront.results.study_folder import collect
from manyfront.study.study_file import load_study

webdriver = pytest.importorskip("selenium.webdriver")
BROWSER, DRIVER = shutil.which("chromium"), shutil.which("chromedriver")
pytestmark = pytest.mark.skipif(not (BROWSER and DRIVER), reason="needs chromium and chromedriver")


class Page:
    def __init__(self, driver):
        self.driver = driver

    def open(self, file, width):
        screen = {"width": width, "height": 800, "deviceScaleFactor": 1, "mobile": width < 500}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", screen)
        self.driver.get(file.absolute().as_uri())

    def texts(self, selector):
        """Of the elements that can be seen."""
        found = "[...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility())"
        return self.driver.execute_script(f"return {found}.map(e => e.textContent)", selector)

    def click(self, selector):
        element = self.driver.find_element("css selector", selector)
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'center'})", element)
        element.click()

    def choose(self, **choices):
        for name, value in choices.items():
            self.driver.find_element("css selector", f"#{name} [value='{value}']").click()


@pytest.fixture(scope="module")
def page():
    options = webdriver.ChromeOptions()
    options.binary_location = BROWSER
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    for flag in (
        *(
            "headless",
            "no-sandbox",
            "disable-gpu",
            "disable-dev-shm-usage",
            "remote-debugging-pipe",
        ),
        *("disable-background-networking", "host-resolver-rules=MAP * ~NOTFOUND"),
    ):
        options.add_argument(f"--{flag}")
    with webdriver.Chrome(options, webdriver.ChromeService(DRIVER)) as driver:
        yield Page(driver)
        assert driver.get_log("browser") == []


@pytest.mark.parametrize("width", [375, 1200])
def test_a_reader_filters_and_opens_a_cell(page, presented, width):
    page.open(presented.report, width)
    assert page.driver.execute_script("return document.documentElement.scrollWidth") <= width
    page.choose(problem="DTLZ2", objectives=3, indicator="igd")
    [row] = page.texts("main tbody tr")
    assert row.startswith("DTLZ23")
    page.click("#table-igd tr:not([hidden]) [data-cell]")
    assert page.texts("#cell-title") == ["search (step=1.0) on DTLZ2, M=3"]
    runs = presented.scores.query("objectives == 3 and algorithm == 'search (step=1.0)'")
    assert list(map(float, page.texts("#seeds li"))) == list(runs.igd)
    assert len(page.texts("#front circle")) == 15
    page.click("#cell button")
    page.choose(problem="pump", objectives="")
    page.click("#table-igd tr:not([hidden]) td:nth-child(4)")
    assert page.texts("#seeds li") == ["infeasible"] * 5
    page.click("#cell button")
    page.click("#table-igd tr:not([hidden]) td:last-child")
    assert "flow (max)" in page.texts("#front text") and page.texts("#front polyline")


@pytest.mark.usefixtures("here")
def test_a_papers_cell_leads_to_its_cause_and_to_the_command_for_its_front(page, monkeypatch):
    study = load_study("1by1ea-ii", "recorded")
    collect(study, [])
    for name in ("verdict_figures", "statistics_figures"):  # figures take time, and are not read
        monkeypatch.setattr(contents, name, lambda results: [])
    own = SimpleNamespace(tables=papers.contents_of(study.paper).tables, figures=lambda _: [])
    write_report(results := Results(study), own)
    values = compare_values(results)
    miss = values.query("verdict != 'agrees' and problem != 'Minus-DTLZ2'").iloc[0]
    page.open(study.folder / "report.html", 1200)
    page.choose(problem=miss.problem, objectives=miss.objectives)
    column = results.scores().algorithms.index(miss.algorithm) + 3
    ours, printed = page.texts(f"#table-table-1 td:nth-child({column})")
    assert float(ours.split()[0]) == pytest.approx(miss.ours, rel=1e-3)
    assert float(printed.split()[0]) == float(miss["mean"]) and printed[-1] in "bw?"
    page.click(f"#table-table-1 tr:not([hidden]) td:nth-child({column})")
    evidence = {cause.name: cause.evidence for cause in study.causes}
    assert evidence.get(miss.cause, "No cause is known.") in page.texts("#cause")[0]
    asked = parser().parse_args(shlex.split(page.texts("#command")[0])[1:])
    cells = pd.read_csv(study.folder / "scores.csv").groupby(["problem", "objectives", "algorithm"])
    runs = cells.get_group((asked.problem, asked.objectives, asked.algorithm)).set_index("seed")
    assert (asked.study, runs.igd.mean()) == ("1by1ea-ii", pytest.approx(miss.ours))
    assert asked.seed == (runs.igd - miss.ours).abs().idxmin()
