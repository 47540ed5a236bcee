"""Writing a study's tables and figures, then main.tex and report.html around them."""

from typing import Any

from manyfront.analysis.results import Results
from manyfront.formats.files import write
from manyfront.report import contents, findings, latex
from manyfront.report.cautions import cautions, provenance
from manyfront.report.exhibits import Exhibits
from manyfront.report.figure import styled
from manyfront.report.fonts import fonts_for
from manyfront.report.outline import sections
from manyfront.report.overview import overview
from manyfront.report.printed import Printed
from manyfront.report.rendering import render
from manyfront.report.verdict_tables import verdict_tables
from manyfront.report.web_page import web_page

_TIMES = "Running times vary between reruns, and are kept apart in tables/{}.xlsx and .tex."


def write_report(results: Results, own: Any) -> list[str]:
    """`own` is a module with `tables(results)` and `figures(results)`, and perhaps `cautions`.

    Returns the warnings about the report itself, which it also shows.
    """
    study, printed, exhibits, labels = (
        results.study,
        Printed(results),
        Exhibits(results),
        _labels(results),
    )
    with styled(study.figures.width, labels):
        [picture] = exhibits.write_all([], [overview(results, printed)])
        parts = [
            exhibits.write_all(map(printed.beside, own.tables(results)), own.figures(results)),
            exhibits.write_all(verdict_tables(results), contents.verdict_figures(results)),
            exhibits.write_all(
                contents.statistics_tables(results), contents.statistics_figures(results)
            ),
        ]
    # They stay out of the report, which is then the same whenever its runs are made again.
    times = exhibits.write_all(contents.times_tables(results) if own is contents else [])
    if study.scale != "recorded":
        results.save_plotted()
    warnings = list(filter(None, [*exhibits.unused_captions(), fonts_for(labels).warning]))
    own_cautions = list(own.cautions(results)) if hasattr(own, "cautions") else []
    values = {
        "study": study,
        "title": findings.heading(results),
        "facts": findings.what_was_compared(results),
        "findings": findings.findings(results, printed),
        "cautions": cautions(results) + own_cautions + warnings,
        "picture": picture,
        "sections": sections(study, *parts),
        "provenance": provenance(results) + [_TIMES.format(each.name) for each in times[:1]],
    }
    lacking = latex.unprintable(labels + study.title)
    write(
        study.folder / "main.tex",
        render("main.tex", **values, lacking=bool(lacking), label=latex.label),
    )
    write(study.folder / "report.html", web_page(results, printed, values))
    return warnings


def _labels(results: Results) -> str:
    """All of the user's words that a figure may show."""
    words = []
    for grid in results.study.grids.values():
        words += [entry["label"] for entry in grid.algorithms]
        for instance in grid.instances:
            words += [instance.label, *instance.problem.objective_names]
    return " ".join(dict.fromkeys(words))
