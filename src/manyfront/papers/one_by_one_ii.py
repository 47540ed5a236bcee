"""The 1by1EA-II paper's Table 1, and Figs. 1, 2, 4 and 5."""

from collections.abc import Iterator

import numpy as np

from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case
from manyfront.problems.catalogue import problem
from manyfront.report.figure import Figure
from manyfront.report.front_plots import plot_fronts
from manyfront.report.score_tables import Style, means_table
from manyfront.report.table import Table

REGULAR, INVERTED = Case("DTLZ2", 3), Case("Minus-DTLZ2", 3)
TYPICAL = "in the run whose IGD is nearest the mean. The true front is in grey."


def tables(results: Results) -> Iterator[Table]:
    style = Style(deviations=False, grey_scale=True, daggers=1)
    yield means_table("table-1", results.scores(), style, results.study.groups)


def figures(results: Results) -> Iterator[Figure]:
    truth = {case: problem(*case).front(1500, "area") for case in (REGULAR, INVERTED)}
    drawing = plot_fronts({case.problem: problem(*case).front(400) for case in truth}, columns=3)
    yield Figure("figure-1", "The true fronts with three objectives.", drawing)

    scores = results.scores(None, "corners")
    runs = {f"{case.problem}, {name}": (case, name) for case in truth for name in scores.algorithms}
    drawing = plot_fronts(
        {title: results.typical(scores, *run) for title, run in runs.items()},
        {title: truth[case] for title, (case, _) in runs.items()},
    )
    yield Figure(
        "figure-2", f"1by1EA without and with corner solutions, {TYPICAL}", drawing, "corners"
    )

    scores = results.scores(None, "one-indicator")
    estimated, true = scores.algorithms
    every_run = [results.array(scores.grid, REGULAR, true, seed + 1) for seed in range(scores.runs)]
    fronts = {
        f"(a) {estimated}": results.typical(scores, REGULAR, estimated),
        f"(b) {true}": np.vstack(every_run),
    }
    caption = (
        "1by1EA-II on DTLZ2 with the distance from the nadir point as its only convergence "
        f"indicator: (b) in all {scores.runs} runs, and (a) {TYPICAL}"
    )
    drawing = plot_fronts(fronts, dict.fromkeys(fronts, truth[REGULAR]), columns=3)
    yield Figure("figure-4", caption, drawing, scores.grid, "1by1EA-II with one indicator")

    scores = results.scores()
    fronts = {name: results.typical(scores, INVERTED, name) for name in scores.algorithms}
    drawing = plot_fronts(fronts, dict.fromkeys(fronts, truth[INVERTED]), columns=3)
    yield Figure("figure-5", f"Solutions on Minus-DTLZ2 with three objectives, {TYPICAL}", drawing)
