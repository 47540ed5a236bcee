"""Pictures of scores: curves, the effect of a parameter, and agreement with a paper."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import EngFormatter, MaxNLocator

from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case, Scores, centre, feasible
from manyfront.report import captions
from manyfront.report.figure import (
    BLUE,
    COLOURS,
    GREY,
    RED,
    Axes,
    Drawing,
    Figure,
    breadth,
    capacity,
    legend_below,
    line_styles,
    literal,
    paged,
    panel_width,
    panels,
    set_title,
)
from manyfront.report.rank_plots import critical_difference_diagram
from manyfront.report.scales import log_if_wide

__all__ = ["agreement_plot", "convergence_curves", "critical_difference_diagram", "grouped_bars"]
_ACROSS, _HEIGHT = 3, 0.8


def convergence_curves(
    name: str, results: Results, grid: str, generations: bool = False
) -> Iterator[Figure]:
    scores = results.scores(None, grid)
    size = min(12, capacity(_ACROSS, _HEIGHT, scores.algorithms))
    caption = (
        f"Mean {captions.title(scores)} of {captions.runs(scores)} as they go on; the bands span "
        f"the middle half of the runs. {captions.convention(scores)}"
    )
    caption += " A curve begins when all its runs are feasible." * scores.constrained
    for page, cases in paged(name, scores.cases, size):
        drawing = plot_curves(results, scores, cases, generations)
        title = f"Convergence of {captions.title(scores)}"
        yield Figure(page, caption, drawing, grid, title, [scores.indicator], cases)


def plot_curves(
    results: Results, scores: Scores, cases: Sequence[Case], generations: bool = False
) -> Drawing:
    curves = results.curves(scores.grid)
    styles = dict(zip(scores.algorithms, line_styles(len(scores.algorithms))))
    drawing, axes = panels(len(cases), _ACROSS if len(cases) > 1 else 2, _HEIGHT)
    handles = {}
    for panel, case in zip(axes, cases):
        shown = {name: curve for name, curve in curves.get(case, {}).items() if name in styles}
        for name, (spent, *values) in shown.items():
            if generations:
                spent /= int(results.sheet("settings", scores.grid)[case][name][0]["population"])
            handles[name] = _banded(
                panel, spent, *values, markevery=max(1, len(spent) // 5), **styles[name]
            )
        log_if_wide(panel, np.concatenate([[], *(curve.mean for curve in shown.values())]))
        panel.xaxis.set_major_locator(MaxNLocator(4, steps=[1, 2, 5, 10]))
        panel.xaxis.set_major_formatter(EngFormatter(sep=""))
        unit = "Generations" if generations else "Evaluations"
        panel.set(xlabel=unit, ylabel=literal(captions.title(scores), 1.2))
        set_title(panel, case)
    if names := [name for name in styles if name in handles]:
        legend_below(drawing, [handles[name] for name in names], names)
    return drawing


def _banded(panel: Axes, x: Any, middle: Any, low: Any, high: Any, **style: Any) -> Any:
    panel.fill_between(x, low, high, color=style["color"], alpha=0.12, linewidth=0)
    return panel.plot(x, middle, **style)[0]


def sensitivity_plots(
    name: str, scores: Scores, family: str, members: Mapping[str, Mapping[str, Any]], parameter: str
) -> Iterator[Figure]:
    """The indicator against one swept parameter, with a line for each setting of any others."""
    values = list(
        dict.fromkeys(_spelled(each[parameter]) for each in _in_order(members, parameter))
    )
    lines: dict[str, dict[int, str]] = defaultdict(dict)
    for label, chosen in members.items():
        others = ", ".join(f"{k}={_spelled(v)}" for k, v in chosen.items() if k != parameter)
        lines[others][values.index(_spelled(chosen[parameter]))] = label
    title = f"How {family} depends on {parameter}"
    caption = (
        f"{title}: the {captions.centre(scores)} of {captions.runs(scores)}, in a band that spans "
        f"the middle half of them. The values of {parameter} are evenly spaced. "
        f"{captions.convention(scores)}"
    )
    for page, cases in paged(name, scores.cases, capacity(_ACROSS, _HEIGHT, list(lines))):
        drawing, axes = panels(len(cases), _ACROSS if len(cases) > 1 else 2, _HEIGHT)
        for panel, case in zip(axes, cases):
            handles = [
                _sweep_line(panel, scores, case, line, style)
                for line, style in zip(lines.values(), line_styles(len(lines)))
            ]
            log_if_wide(panel, np.concatenate([line.get_ydata() for line in handles]))
            _label_values(panel, values)
            panel.set(xlabel=literal(parameter), ylabel=literal(captions.title(scores), 1.2))
            set_title(panel, case)
        if len(lines) > 1:
            legend_below(drawing, handles, list(lines))
        yield Figure(page, caption, drawing, scores.grid, title, [scores.indicator], cases)


def _in_order(members: Mapping[str, Mapping[str, Any]], parameter: str) -> list[Mapping[str, Any]]:
    """By size if the values are numbers, and else as they were written."""
    chosen = list(members.values())
    if all(isinstance(each[parameter], int | float) for each in chosen):
        chosen.sort(key=lambda each: each[parameter])
    return chosen


def _spelled(value: Any) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


def _sweep_line(
    panel: Axes, scores: Scores, case: Case, labels: Mapping[int, str], style: dict[str, Any]
) -> Any:
    samples = [feasible(scores.samples[case][labels[place]]) for place in sorted(labels)]
    bands = [np.quantile(each, [0.25, 0.75]) if len(each) else [np.nan] * 2 for each in samples]
    middles = [centre(each, scores.summary) for each in samples]
    return _banded(panel, sorted(labels), middles, *np.array(bands).T, **style)


def _label_values(panel: Axes, values: list[str]) -> None:
    spacing = (panel_width(panel) - 0.6) / len(values)
    every = int(np.ceil(0.14 / spacing))
    slant = {"rotation": 45, "ha": "right", "rotation_mode": "anchor"}
    crowded = max(map(breadth, values)) > every * spacing
    labels = [literal(value, 0.9) for value in values[::every]]
    panel.set_xticks(range(0, len(values), every), labels, **(slant if crowded else {}))


def grouped_bars(panel: Axes, series: Mapping[str, "pd.Series[float]"]) -> None:
    """A cluster for each entry of the series' index, and a bar in it for each series."""
    width = 0.8 / len(series)
    for i, (label, values) in enumerate(series.items()):
        places = np.arange(len(values)) + (i + 0.5) * width - 0.4
        panel.bar(places, values, width, label=literal(label), color=COLOURS[i % len(COLOURS)])
        panel.set_xticks(range(len(values)), map(literal, values.index))


def agreement_plot(parts: Mapping[str, pd.DataFrame], columns: int = 4) -> Drawing:
    """Published against reproduced means, in a titled panel a part."""
    drawing, axes = panels(len(parts), columns, 0.95)
    across = axes[0].get_gridspec().ncols
    for place, (panel, (title, part)) in enumerate(zip(axes, parts.items())):
        part = part[part.ours > 0]
        published, agrees = part["mean"].astype(float), part.verdict == "agrees"
        both = np.append(published[published > 0], part.ours) if len(part) else np.ones(1)
        ends = np.array([0.6 * both.min(), 1.7 * both.max()])
        panel.plot(ends, ends, color=GREY, linewidth=0.6)
        look = {"markersize": 2.4, "markeredgewidth": 0.5, "fillstyle": "none"}
        handles = [
            panel.plot(published[shown], part.ours[shown], marker, color=colour, **look)[0]
            for shown, marker, colour in ((~agrees, "x", RED), (agrees, "o", BLUE))
        ]
        for axis in "xy":
            log_if_wide(panel, ends, axis, most=4)
        panel.set(xlim=ends, ylim=ends, ylabel="Reproduced" * (place % across == 0))
        panel.set_xlabel("Published" * (place + across >= len(axes)))
        set_title(panel, title)
    legend_below(drawing, handles[::-1], ["agrees", "does not"])
    return drawing
