"""Box plots of many instances.

All the panels of a figure are drawn on one pair of axes, measured in inches. Axes of their own
would take ten times as long, and a paper has a hundred panels.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from math import ceil
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection

from manyfront.analysis.scores import Case, Scores, feasible
from manyfront.arrays import Floats
from manyfront.report import captions
from manyfront.report.figure import (
    BLUE,
    LINE,
    RED,
    Axes,
    Drawing,
    Figure,
    breadth,
    literal,
    paged,
    room,
)
from manyfront.report.scales import is_wide, log_ticks, number, round_ticks

_PITCH = 0.115  # inches from one box to the next
_GAP = 0.24  # between panels
_LOOKS: dict[str, dict[str, Any]] = {
    "thin": {"color": "black", "linewidth": 0.5},
    "subject": {"color": RED, "linewidth": 4.5},
    "rival": {"color": BLUE, "linewidth": 4.5},
    "median": {"color": "black", "linewidth": 0.8},
}


class _Layout:
    def __init__(self, scores: Scores) -> None:
        width = room()[0]
        self.labels = [literal(name, min(1.6, 0.4 * width)) for name in scores.algorithms]
        self.left = max(map(breadth, self.labels)) + 0.1
        self.across = max(1, min(4, int((width - self.left) / 1.25)))
        self.width = (width - self.left) / self.across
        self.pitch = _PITCH * max(label.count("\n") + 1 for label in self.labels)
        self.top = 0.08 + LINE * max(self.title(case).count("\n") + 1 for case in scores.cases)
        self.height = self.top + self.pitch * len(self.labels) + 0.19

    def title(self, case: Case) -> str:
        return literal(case, self.width - 0.05)

    @property
    def capacity(self) -> int:
        rows = min(5.0 / (0.35 + 0.065 * len(self.labels)), (room()[1] - 0.1) / self.height)
        return self.across * max(1, int(rows))


def box_plots(name: str, scores: Scores) -> Iterator[Figure]:
    caption = (
        f"{captions.title(scores)} over {captions.runs(scores)}: the median, the quartiles and the "
        f"whole range. {captions.convention(scores)}"
    )
    for page, cases in paged(name, scores.cases, _Layout(scores).capacity):
        title = f"Box plots of {captions.title(scores)}"
        drawing = plot_boxes(scores, cases)
        yield Figure(page, caption, drawing, scores.grid, title, [scores.indicator], cases)


def plot_boxes(scores: Scores, cases: Sequence[Case]) -> Drawing:
    layout, lines = _Layout(scores), defaultdict(list)
    width = layout.left + layout.width * min(layout.across, len(cases))
    height = layout.height * ceil(len(cases) / layout.across) + 0.2
    drawing = Drawing((width, height))
    sheet = drawing.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    sheet.set_axis_off()
    for place, case in enumerate(cases):
        row, column = divmod(place, layout.across)
        corner = layout.left + column * layout.width, row * layout.height + layout.top
        for look, line in _panel(sheet, scores, case, layout, *corner):
            lines[look].append(line)
        for i, label in enumerate(layout.labels * (column == 0)):
            y = corner[1] + (i + 0.5) * layout.pitch
            sheet.text(
                layout.left - 0.05, y, label, ha="right", va="center", size=8, linespacing=0.95
            )
    for look, style in _LOOKS.items():
        sheet.add_collection(LineCollection(lines[look], **style), autolim=False)
    title = literal(captions.title(scores))
    sheet.text((layout.left + width - _GAP) / 2, height - 0.03, title, ha="center", va="bottom")
    return drawing


def _panel(
    sheet: Axes, scores: Scores, case: Case, layout: _Layout, left: float, top: float
) -> Iterator[tuple[str, list[tuple[float, float]]]]:
    """Writes its words, and yields its lines."""
    samples = {name: feasible(values) for name, values in scores.samples[case].items()}
    right, bottom = left + layout.width - _GAP, top + layout.pitch * len(samples) + 0.02
    sheet.text((left + right) / 2, top - 0.04, layout.title(case), ha="center")
    yield "thin", [(left, top), (left, bottom), (right, bottom)]
    values = np.concatenate(list(samples.values()))
    x, ticks = _scale(values if len(values) else np.zeros(1), left, right)
    for tick in ticks if len(values) else []:
        sheet.text(x(tick), bottom + 0.14, number(tick), ha="center", size=8)
        yield "thin", [(x(tick), bottom), (x(tick), bottom + 0.03)]
    for i, (name, sample) in enumerate(samples.items()):
        y = top + (i + 0.5) * layout.pitch
        if not len(sample):
            sheet.text(left + 0.05, y, "none feasible", va="center", size=8, color="grey")
            continue
        low, first, median, third, high = x(np.quantile(sample, [0, 0.25, 0.5, 0.75, 1]))
        yield "thin", [(low, y), (high, y)]
        yield "subject" if name == scores.subject else "rival", [(first, y), (third, y)]
        yield "median", [(median, y - 0.045), (median, y + 0.045)]


def _scale(values: Floats, left: float, right: float) -> tuple[Callable[[Any], Any], Floats]:
    """From a value to its place in inches, and ticks whose labels do not meet."""
    low, high = float(values.min()), float(values.max())
    if high - low <= 1e-9 * abs(high):
        return lambda value: 0 * value + (left + right) / 2, np.array([float(f"{low:.6g}")])
    warp: Any = np.log if is_wide(low, high) else np.asarray
    start, span = warp(low), warp(high) - warp(low)

    def x(value: Any) -> Any:
        return left + (right - left) * (0.05 + 0.9 * (warp(value) - start) / span)

    ticks = log_ticks(low, high, 3) if warp is np.log else round_ticks(low, high, 5)
    ticks = ticks[(x(ticks) >= left) & (x(ticks) <= right)]
    widest = max(breadth(number(tick)) for tick in ticks)
    inside = ticks[
        (x(ticks) >= left + (widest - _GAP) / 2) & (x(ticks) <= right - (widest - _GAP) / 2)
    ]
    ticks = inside if len(inside) else ticks
    step = np.diff(x(ticks)).min(initial=np.inf)
    return x, ticks[:: max(1, ceil((widest + 0.07) / step))]
