"""report.html: one file, in which a cell opens on its seeds, its front and its printed value."""

import base64
import shlex
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

import numpy as np

from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case, Scores, centre, spread
from manyfront.analysis.significance import contests
from manyfront.arrays import Floats
from manyfront.formats.sheets import read_sheet
from manyfront.problems.naming import numbered
from manyfront.report import captions, contents
from manyfront.report.front_plots import axis_names
from manyfront.report.outline import Item, Section
from manyfront.report.printed import Printed, as_printed
from manyfront.report.rendering import render
from manyfront.report.table import Entry, Panel, Shown, entries, placed
from manyfront.study.grid import MAIN
from manyfront.study.inheritance import shipped_studies

FRONT_BYTES = 2_000_000  # for all the fronts, at a byte a coordinate
_ROWS = 50, 500  # the fewest and the most solutions that a front is thinned to


def web_page(results: Results, printed: Printed, values: dict[str, Any]) -> str:
    cells = Cells(results)
    sections = [*values["sections"], *_other_scores(results, values["sections"])]
    files = sorted(results.study.folder.glob("settings*.csv"), key=lambda file: file.stem)
    cases = [case for grid in results.grids for case in results.scores(None, grid).cases]
    return render(
        "report.html",
        **values | {"sections": sections},
        rows=cells.rows,
        data=cells.data(printed),
        problems=list(dict.fromkeys(case.problem for case in cases)),
        counts=sorted({case.objectives for case in cases}),
        indicators={each.indicator: captions.title(each) for each in cells.sheets},
        settings={file.name: read_sheet(file) for file in files},
    )


def _other_scores(results: Results, sections: list[Section]) -> Iterator[Section]:
    """A paper's tables leave some scores out, and here every run can be reached."""
    tables = (item.table for section in sections for item in section.items if item.table)
    lines = (line for table in tables for panel in table.panels for line in panel.body)
    abouts = (entry.about for line in lines for entry in line if isinstance(entry, Entry))
    shown = {about[:2] for about in abouts if isinstance(about, Shown)}
    items = []
    for grid in results.grids:
        for indicator in results.indicators(grid):
            if (grid, indicator) not in shown:
                table = contents.means_of(results, indicator, grid)
                title = table.title + f" ({grid})" * (grid != MAIN)
                item = Item(
                    f"other-{table.name}", grid, title, table.caption, "", [indicator], table
                )
                items.append(item)
    if items:
        yield Section("other", "The other scores", items, "These tables are on this page only.")


class Cells:
    """Numbers each cell as "sheet.case.algorithm", where a sheet is an indicator on a grid."""

    def __init__(self, results: Results) -> None:
        self.results = results
        self.sheets = [
            results.scores(x, grid) for grid in results.grids for x in results.indicators(grid)
        ]
        self.keys = {
            Shown(scores.grid, scores.indicator, case, name): f"{sheet}.{row}.{column}"
            for sheet, scores in enumerate(self.sheets)
            for row, (case, names) in enumerate(scores.samples.items())
            for column, name in enumerate(names)
        }

    def rows(self, panel: Panel) -> Iterator[str]:
        """The HTML of its head and of each block. A row about an instance says which."""
        head = "".join(f"<tr>{self._cells(panel, line, 'th')}</tr>" for line in panel.head)
        yield f"<thead>{head}</thead>"
        problem, about = "", ""
        for block in panel.blocks:
            rows = []
            for line in map(entries, block):
                if not line[0].faint:
                    cases = [each.about.case for each in line if isinstance(each.about, Shown)]
                    if panel.stub == 2 and line[0].span == 1 and line[1].text.isdigit():
                        problem = line[0].text or problem
                        line[0], cases = Entry(problem), [Case(problem, int(line[1].text))]
                    counts = " ".join(dict.fromkeys(str(case.objectives) for case in cases))
                    about = (
                        f' data-problem="{escape(cases[0].problem)}" data-m="{counts}"'
                        if cases
                        else ""
                    )
                printed = ' class="printed"' * line[0].faint
                rows.append(f"<tr{printed}{about}>{self._cells(panel, line, 'td')}</tr>\n")
            yield f"<tbody>\n{''.join(rows)}</tbody>"

    def _cells(self, panel: Panel, line: Any, tag: str) -> str:
        return "".join(self._cell(panel, at, entry, tag) for at, entry in placed(line))

    def _cell(self, panel: Panel, at: int, entry: Entry, tag: str) -> str:
        kind = ("c" if at else "l") if entry.span > 1 else panel.columns[at]
        attributes = f' class="{kind}"' + f' colspan="{entry.span}"' * (entry.span > 1)
        if entry.shade:
            attributes += f' style="background:rgb(0 0 0/{0.36 * entry.shade:.2f})"'
        if isinstance(entry.about, Shown):
            attributes += f' data-cell="{self.keys[entry.about._replace(is_rank=False)]}"'
        text = f"<b>{escape(entry.text)}</b>" if entry.bold else escape(entry.text)
        text += f" {escape(entry.detail)}" * bool(entry.detail)
        text += f"<span> {escape(entry.mark)}</span>" * bool(entry.mark)
        return f"<{tag}{attributes}>{text}</{tag}>"

    def data(self, printed: Printed) -> dict[str, Any]:
        """All that report.js needs."""
        results, fronts = self.results, _Fronts(self.results)
        return {
            "sheets": [self._sheet(scores) for scores in self.sheets],
            "grids": {grid: fronts.of(results.scores(None, grid)) for grid in results.grids},
            "printed": {self.keys[cell]: _printed(row) for cell, row in printed.values.items()},
            "causes": {c.name: [c.status, c.evidence] for c in results.study.causes},
        }

    def _sheet(self, scores: Scores) -> dict[str, Any]:
        runs, holm = self.results.sheet("scores", scores.grid), self.results.study.holm
        tests = contests(scores, scores.subject)

        def cell(case: Case, name: str) -> list[str]:
            values, test = scores.samples[case][name], tests[case].get(name)
            return [
                ",".join(run[scores.indicator] for run in runs[case][name]),
                f"{centre(values, scores.summary):.5g}",
                f"{spread(values, scores.summary):.2g}",
                *([test.outcome(holm), f"{test.p_holm if holm else test.p:.2g}"] if test else []),
            ]

        return {
            "grid": scores.grid,
            "title": captions.title(scores),
            "larger": scores.larger_is_better,
            "summary": scores.summary,
            "spread": captions.SPREADS[scores.summary],
            "subject": scores.subject,
            "holm": holm,
            "cells": [[cell(case, name) for name in row] for case, row in scores.samples.items()],
        }


def _printed(row: dict[str, Any]) -> dict[str, Any]:
    cause = row.get("cause")
    return {
        "value": as_printed(row["mean"]),
        "deviation": as_printed(row["std"]),
        "table": row["table"],
        "ratio": f"{row['ratio']:.2f}",
        "verdict": row["verdict"],
        "cause": cause if isinstance(cause, str) else "",
    }


class _Fronts:
    """Each cell's typical front while there is room, and the command that draws any other."""

    def __init__(self, results: Results) -> None:
        self.results, self.room = results, FRONT_BYTES
        grids = [results.scores(None, grid) for grid in results.grids]
        width = sum(case.objectives * len(each.algorithms) for each in grids for case in each.cases)
        self.rows = int(np.clip(FRONT_BYTES // width, *_ROWS))

    def of(self, scores: Scores) -> dict[str, Any]:
        names = {
            (x.label, x.objectives): axis_names(x.problem.objective_names, x.problem.signs)
            for x in self.results.study.grids[scores.grid].instances
        }
        words = ["manyfront", "run", "--study", self._study()]
        return {
            "cases": scores.cases,
            # A record may hold an instance that has since left the study file.
            "names": [names.get(c, numbered("f", c.objectives)) for c in scores.cases],
            "algorithms": scores.algorithms,
            "typical": captions.typical(scores),
            "command": shlex.join(words + ["--experiment", scores.grid] * (scores.grid != MAIN)),
            "quoted": {x: shlex.quote(x) for x in (*scores.problems, *scores.algorithms)},
            "fronts": [
                [self._front(scores, c, name) for name in scores.algorithms] for c in scores.cases
            ],
        }

    def _study(self) -> str:
        """As one would give it in the working folder. No other path is given away."""
        study = self.results.study
        file, shipped = study.file.resolve(), shipped_studies().get(study.name)
        if shipped and shipped.resolve() == file:
            return study.name
        return str(file.relative_to(Path.cwd())) if file.is_relative_to(Path.cwd()) else file.name

    def _front(self, scores: Scores, case: Case, algorithm: str) -> dict[str, Any]:
        seed = scores.typical_seed(case, algorithm)
        has_room = self.room >= self.rows * case.objectives
        F = self.results.front_at_hand(scores.grid, case, algorithm, seed) if has_room else None
        if F is None:
            return {"seed": seed}
        self.room -= min(len(F), self.rows) * case.objectives + 16 * case.objectives
        return {"seed": seed, "size": len(F), **(_packed(F, self.rows) if len(F) else {})}


def _packed(F: Floats, most: int) -> dict[str, Any]:
    """Each coordinate as one of 256 steps from its objective's least value to its greatest."""
    low, high = F.min(axis=0), F.max(axis=0)
    kept = F[np.linspace(0, len(F) - 1, min(len(F), most)).astype(int)]
    steps = np.rint(255 * (kept - low) / np.where(high > low, high - low, 1)).astype(np.uint8)
    ends = {name: [float(f"{x:.14g}") for x in end] for name, end in (("low", low), ("high", high))}
    return {**ends, "steps": base64.b64encode(steps.tobytes()).decode()}
