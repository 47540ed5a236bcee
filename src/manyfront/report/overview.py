"""The one picture of a report's first page: a map with a cell for each algorithm and instance."""

from collections import Counter
from collections.abc import Mapping, Sequence
from math import ceil, log2
from typing import Any

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize

from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case, Scores
from manyfront.report import captions
from manyfront.report.figure import BLUE, LINE, RED, Axes, Drawing, Figure, breadth, literal, room
from manyfront.report.printed import Printed

_COLOURS = LinearSegmentedColormap.from_list("", [BLUE, "#F4F4F0", RED])
_MOST_ROWS, _ROW = 32, 0.115  # that have a label; and the least height of one, in inches
Cell = tuple[Case, str]


def overview(results: Results, printed: Printed) -> Figure:
    """Our values over the printed ones, or ranks where nothing is printed."""
    if not printed.values:
        return _ranks(results.scores())
    [((grid, indicator), _)] = Counter(cell[:2] for cell in printed.values).most_common(1)
    scores = results.scores(indicator, grid)
    rows = {c[2:4]: row for c, row in printed.values.items() if c[:2] == (grid, indicator)}
    return _ratios(scores, rows)


def _ratios(scores: Scores, rows: Mapping[Cell, Mapping[str, Any]]) -> Figure:
    sign = -1 if scores.larger_is_better else 1
    values = {
        cell: sign * log2(np.clip(np.nan_to_num(row["ratio"], nan=2**sign), 0.5, 2))
        for cell, row in rows.items()
    }
    chart = _Map(scores, values, Normalize(-1, 1))
    misses = [chart.places[cell] for cell, row in rows.items() if row["verdict"] != "agrees"]
    chart.panel.plot(*np.reshape(misses, (-1, 2)).T, "o", color="black", markersize=2.2, mew=0)
    statistic = next(iter(rows.values())).get("statistic", "mean")
    ratios = [0.5, 0.7, 1, 1.4, 2]
    chart.key({sign * log2(each): f"{each:g}" for each in ratios}, "Ours over printed")
    caption = (
        f"Our {statistic} {captions.title(scores)} over the printed one{chart.cells}: "
        "blue where ours is better and red where it is worse, up to a factor of 2. A dot marks a "
        "value that does not agree."
    )
    return Figure("overview", caption, chart.drawing, scores.grid, "Ours over the printed values")


def _ranks(scores: Scores) -> Figure:
    count, rows = len(scores.algorithms), zip(scores.cases, scores.ranks("min").to_dict("records"))
    ranks = {(case, name): rank for case, row in rows for name, rank in row.items()}
    chart = _Map(scores, ranks, Normalize(1, max(2, count)))
    if len(ranks) <= 300 and chart.cell_width > 0.15 and len(chart.rows) <= _MOST_ROWS:
        for cell, rank in ranks.items():
            colour = "white" if abs(2 * (rank - 1) / max(1, count - 1) - 1) > 0.7 else "black"
            look = {"ha": "center", "va": "center_baseline", "size": 8, "in_layout": False}
            chart.panel.text(*chart.places[cell], f"{rank:.0f}", color=colour, **look)
    chart.key({1: "best", max(2, count): "worst"}, f"Rank by {captions.title(scores)}")
    caption = (
        f"Each algorithm's rank by {captions.centre(scores)} of {captions.runs(scores)}"
        f"{chart.cells}: blue is the best and red the worst."
    )
    return Figure("overview", caption, chart.drawing, scores.grid, "Ranks on every instance")


class _Map:
    """A row a problem, and under each algorithm a cell for each objective count.

    Where the instances are few, or differ in their counts, each has a row of its own.
    """

    def __init__(self, scores: Scores, values: Mapping[Cell, float], norm: Normalize) -> None:
        cases = [
            case for case in scores.cases if any((case, x) in values for x in scores.algorithms)
        ]
        names = [x for x in scores.algorithms if any((case, x) in values for case in cases)]
        problems = list(dict.fromkeys(case.problem for case in cases))
        counts = sorted({case.objectives for case in cases})
        nested = len(cases) > max(12, 0.6 * len(problems) * len(counts)) and len(counts) > 1
        self.rows = problems if nested else list(map(str, cases))
        self.cells = f", for M = {captions.joined(map(str, counts))} from left to right" * nested
        span = len(counts) + 0.5 if nested else 1
        self.places = {
            (case, name): (
                column * span + counts.index(case.objectives) * nested + 0.5,
                self.rows.index(case.problem if nested else str(case)) + 0.5,
            )
            for case in cases
            for column, name in enumerate(names)
        }
        across = len(names) * span - 0.5 * nested
        self._frame(names, across, span, (span - 0.5 * nested) / 2)
        self.mesh = self._paint(values, norm)

    def _frame(self, names: Sequence[str], across: float, span: float, middle: float) -> None:
        every = ceil(len(self.rows) / _MOST_ROWS)
        labels = [literal(_shortened(row)) for row in self.rows[::every]]
        left, right = max(map(breadth, labels)) + 0.1, 0.05
        width = min(room()[0] - left - right, len(names) * max(0.9, 0.25 * span))
        heads = [literal(name, max(width / len(names) - 0.04, 0.8)) for name in names]
        top = LINE * max(head.count("\n") + 1 for head in heads) + 0.2
        if upright := max(map(breadth, heads)) > width / len(names):
            heads = [literal(_shortened(name)) for name in names]
            top = max(map(breadth, heads)) + 0.2
        width = max(width, min(2.0, room()[0] - left - right))
        height = min(max(_ROW * len(labels), 2.6), 0.22 * len(labels))
        size = left + width + right, top + height + 0.42
        self.drawing, self.cell_width = Drawing(size), width / across
        self.panel: Axes = self._axes(left, 0.42, width, height)
        self._key = self._axes(
            left + width - min(2.0, width - 0.2) - 0.15, 0.22, min(2.0, width - 0.2), 0.08
        )
        self.panel.set_yticks(np.arange(0, len(self.rows), every) + 0.5, labels)
        self.panel.set_xticks(np.arange(len(names)) * span + middle, heads, rotation=90 * upright)
        self.panel.tick_params(length=0, labeltop=True, labelbottom=False)
        self.panel.set(xlim=(0, across), ylim=(len(self.rows), 0), frame_on=False)

    def _axes(self, *inches: float) -> Axes:
        left, bottom, width, height = np.divide(inches, np.tile(self.drawing.get_size_inches(), 2))
        return self.drawing.add_axes((left, bottom, width, height))

    def _paint(self, values: Mapping[Cell, float], norm: Normalize) -> Any:
        corners = np.array([(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)])
        squares = [corners + self.places[cell] for cell in values]
        look: dict[str, Any] = {
            "edgecolor": "white",
            "linewidth": 0.4,
            "cmap": _COLOURS,
            "norm": norm,
        }
        cells = PolyCollection(squares, array=list(values.values()), **look)
        return self.panel.add_collection(cells, autolim=False)

    def key(self, ticks: Mapping[float, str], title: str) -> None:
        bar = self.drawing.colorbar(self.mesh, self._key, orientation="horizontal")
        bar.set_ticks(list(ticks), labels=list(ticks.values()))
        self._key.spines[:].set_visible(False)
        free = self._key.get_position().x0 * self.drawing.get_figwidth() - 0.2
        self._key.set_ylabel(
            literal(title, free), rotation=0, ha="right", va="center", labelpad=10, size=8
        )


def _shortened(label: str) -> str:
    """Its start and its end, which is where a sweep's labels differ."""
    return label if len(label) <= 40 else f"{label[:14]}…{label[-24:]}"
