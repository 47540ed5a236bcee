"""The one picture of a report's first page: a map with a cell for each algorithm and instance."""

from collections import Counter
from collections.abc import Mapping
from math import ceil, log2
from typing import Any, NamedTuple

import numpy as np
from matplotlib.collections import PolyCollection
from matplotlib.colors import LinearSegmentedColormap, Normalize

from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case, Scores
from manyfront.report import captions
from manyfront.report.figure import BLUE, LINE, RED, Axes, Drawing, Figure, breadth, literal, room
from manyfront.report.printed import Printed

_COLOURS = LinearSegmentedColormap.from_list("", [BLUE, "#F4F4F0", RED])
_MOST_ROWS, _MOST_LABELS = 18, 40
_ROW = 0.115  # inches: the least height of a row that has a label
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
    count, never_feasible = len(scores.algorithms), scores.infeasible.to_numpy() == 1
    places = scores.ranks("min").mask(never_feasible, count)
    rows = zip(scores.cases, places.to_dict("records"))
    ranks = {(case, name): rank for case, row in rows for name, rank in row.items()}
    chart = _Map(scores, ranks, Normalize(1, max(2, count)))
    if len(ranks) <= 300 and chart.holds_digits:
        for cell, rank in ranks.items():
            colour = "white" if abs(2 * (rank - 1) / max(1, count - 1) - 1) > 0.7 else "black"
            look = {"ha": "center", "va": "center_baseline", "size": 8, "in_layout": False}
            chart.panel.text(*chart.places[cell], f"{rank:.0f}", color=colour, **look)
    chart.key({1: "best", max(2, count): "worst"}, f"Rank by {captions.title(scores)}")
    caption = (
        f"Each algorithm's rank by {captions.centre(scores)} of {captions.runs(scores)}"
        f"{chart.cells}: blue is the best and red the worst."
    )
    if never_feasible.any():
        caption += " One with no feasible run comes last."
    return Figure("overview", caption, chart.drawing, scores.grid, "Ranks on every instance")


class _Side(NamedTuple):
    """One side of a map: its length in cells, and its labels with their places."""

    length: float
    places: list[float]
    labels: list[str]

    def thinned(self, most: int) -> "_Side":
        every = ceil(len(self.labels) / most)
        return _Side(self.length, self.places[::every], self.labels[::every])


class _Map:
    """A row a problem, and under each algorithm a cell for each objective count.

    Where the instances are few, or differ in their counts, each has a row of its own. A map that
    would be too tall for the first page is turned on its side.
    """

    def __init__(self, scores: Scores, values: Mapping[Cell, float], norm: Normalize) -> None:
        cases = [c for c in scores.cases if any((c, x) in values for x in scores.algorithms)]
        names = [x for x in scores.algorithms if any((case, x) in values for case in cases)]
        problems = list(dict.fromkeys(case.problem for case in cases))
        counts = sorted({case.objectives for case in cases})
        nested = len(cases) > max(12, 0.6 * len(problems) * len(counts)) and len(counts) > 1
        rows = problems if nested else list(map(str, cases))
        cells, gap = (len(counts), 0.5) if nested else (1, 0)
        starts = [(cells + gap) * column for column in range(len(names))]
        order = -1 if len(rows) > max(_MOST_ROWS, len(names)) else 1
        way = "left to right" if order == 1 else "top to bottom"
        self.cells = f", for M = {captions.joined(map(str, counts))} from {way}" * nested
        self.places = {
            (case, name): (
                start + counts.index(case.objectives) * nested + 0.5,
                rows.index(case.problem if nested else str(case)) + 0.5,
            )[::order]
            for case in cases
            for start, name in zip(starts, names)
        }
        sides = [
            _Side(starts[-1] + cells, [start + cells / 2 for start in starts], names),
            _Side(len(rows), [row + 0.5 for row in range(len(rows))], rows),
        ]
        self._frame(*sides[::order])
        self.mesh = self._paint(values, norm)

    def _frame(self, across: _Side, down: _Side) -> None:
        down = down.thinned(_MOST_LABELS)
        labels = [literal(_shortened(label)) for label in down.labels]
        left = max(map(breadth, labels)) + 0.1
        width = min(
            room()[0] - left - 0.05, max(2.0, 1.0 * len(across.labels), 0.25 * across.length)
        )
        height = min(max(_ROW * len(labels), 2.2), 0.22 * down.length)
        across = across.thinned(max(1, int(width / _ROW)))
        spacing = width / len(across.labels)
        heads = [literal(label, max(spacing - 0.02, 0.8)) for label in across.labels]
        top = LINE * max(head.count("\n") + 1 for head in heads) + 0.1
        if upright := max(map(breadth, heads)) > spacing:
            heads = [literal(_shortened(label)) for label in across.labels]
            top = max(map(breadth, heads)) + 0.1
        self.drawing = Drawing((left + width + 0.05, top + height + 0.42))
        self.holds_digits = width / across.length > 0.15 and height / down.length >= _ROW
        self.panel: Axes = self._axes(left, 0.42, width, height)
        key = min(2.0, 0.6 * width)
        self._key = self._axes(left + width - key - 0.15, 0.22, key, 0.08)
        self.panel.set_yticks(down.places, labels)
        self.panel.set_xticks(across.places, heads, rotation=90 * upright, linespacing=1.0)
        self.panel.tick_params(length=0, labeltop=True, labelbottom=False)
        self.panel.set(xlim=(0, across.length), ylim=(down.length, 0), frame_on=False)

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
