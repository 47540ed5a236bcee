"""Writing a study's tables and figures, then main.tex and report.html around them."""

import base64
import io
import json
import re
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import jinja2

from manyfront.analysis.results import Results
from manyfront.formats.files import read_text, write
from manyfront.formats.sheets import read_sheet
from manyfront.report import latex
from manyfront.report.table import Table, entries

SECTIONS = {"verdicts": "What comes out again", "results": "Results", "statistics": "Statistics"}


@cache
def _templates(kind: str) -> jinja2.Environment:
    """Whatever a template prints is escaped, unless it is marked `safe`."""
    loader = jinja2.FileSystemLoader(Path(__file__).with_name("templates"))
    options: dict[str, Any] = {"autoescape": True}
    if kind == "tex":
        options = {
            **{"block_start_string": "<%", "block_end_string": "%>", "comment_start_string": "<#"},
            **{
                "variable_start_string": "<<",
                "variable_end_string": ">>",
                "comment_end_string": "#>",
            },
            "finalize": lambda value: value if hasattr(value, "__html__") else latex.escape(value),
        }
    environment = jinja2.Environment(
        loader=loader, trim_blocks=True, lstrip_blocks=True, keep_trailing_newline=True,
        undefined=jinja2.StrictUndefined, **options,
    )  # fmt: skip
    environment.filters["entries"] = entries
    return environment


def render(template: str, **values: Any) -> str:
    return _templates(template.split(".")[1]).get_template(f"{template}.j2").render(**values)


def _caption(results: Results, item: Any) -> str:
    """A table or figure that is named after one of a paper's, such as table-S-II, says so."""
    origin = ""
    if results.study.paper and (name := re.match(r"(table|figure)-(S-)?([\dIVX]+)", item.name)):
        origin = f"After the {'supplement' if name[2] else 'paper'}'s {name[1].title()} {name[3]}."
    return " ".join(filter(None, [item.caption.strip(), origin, results.shortfall(item.grid)]))


def write_tables(results: Results, sections: Sequence[Iterable[Table]]) -> None:
    index = []
    for section, tables in zip(SECTIONS, sections):
        for table in tables:
            table.caption = _caption(results, table)
            write(
                results.study.folder / "tables" / f"{table.name}.tex",
                render("table.tex", table=table),
            )
            index.append(
                {"section": section, "name": table.name, "html": render("table.html", table=table)}
            )
    write(results.study.work / "tables.json", json.dumps(index))


def write_figures(results: Results, sections: Sequence[Iterable[Any]]) -> None:
    from matplotlib import style

    from manyfront.report.figure import STYLE

    index = []
    with style.context(["default", STYLE]):
        for section, figures in zip(SECTIONS, sections):
            for figure in figures:
                if shortfall := results.shortfall(figure.grid):
                    figure.drawing.suptitle(
                        shortfall, x=0.99, ha="right", fontsize=5.5, color="grey"
                    )
                pdf, png = io.BytesIO(), io.BytesIO()
                figure.drawing.savefig(png, format="png", dpi=170)
                figure.drawing.set_layout_engine("none")  # laid out once, which takes half the time
                figure.drawing.savefig(pdf, format="pdf", dpi=300, metadata={"CreationDate": None})
                write(results.study.folder / "figures" / f"{figure.name}.pdf", pdf.getvalue())
                index.append(
                    {
                        "section": section,
                        "name": figure.name,
                        "caption": _caption(results, figure),
                        "inches": figure.drawing.get_figwidth(),
                        "png": base64.b64encode(png.getvalue()).decode(),
                    }
                )
    write(results.study.work / "figures.json", json.dumps(index))
    if results.study.scale != "recorded":
        results.save_plotted()


def write_documents(results: Results) -> None:
    study = results.study
    tables, figures = (
        json.loads(read_text(study.work / f"{kind}.json")) for kind in ("tables", "figures")
    )
    sections = [
        {
            "name": name,
            "title": title,
            "tables": [each for each in tables if each["section"] == name],
            "figures": [each for each in figures if each["section"] == name],
        }
        for name, title in SECTIONS.items()
    ]
    values = {
        "study": study,
        "shortfall": results.shortfall(),
        "sections": [each for each in sections if each["tables"] or each["figures"]],
        "provenance": _provenance(results),
        "settings": {
            file.name: read_sheet(file)
            for file in sorted(study.folder.glob("settings*.csv"), key=lambda f: f.stem)
        },
    }
    write(study.folder / "main.tex", render("main.tex", **values))
    write(study.folder / "report.html", render("report.html", **values))


def _provenance(results: Results) -> list[str]:
    facts = results.provenance
    versions = ", ".join(f"{name} {version}" for name, version in facts["versions"].items())
    sentences = [
        f"The scores were gathered by manyfront {facts['versions']['manyfront']} (source "
        f"{facts['source']}) on {facts['machine']}, with {versions}. Every run's resolved settings "
        "are in settings.csv."
    ]
    reused: dict[tuple[str, bool], dict[str, int]] = {}
    for each in (each for grid in facts["grids"].values() for each in grid["reused"]):
        counts = reused.setdefault((each["study"], each["code_changed"]), {})
        counts[each["algorithm"]] = counts.get(each["algorithm"], 0) + each["runs"]
    for (study, changed), counts in reused.items():
        runs = ", ".join(f"{algorithm} ({count:,} runs)" for algorithm, count in counts.items())
        if study == results.study.name:  # an earlier stage, which has every algorithm
            runs = f"{sum(counts.values()):,} runs"
        code = "has changed since, so a rerun may differ" if changed else "has not changed since"
        sentences.append(f"Reused from the record of {study}: {runs}. Their code {code}.")
    return sentences
