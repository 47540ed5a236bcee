"""Pictures of average ranks: with their intervals and the critical difference, and by budget."""

import numpy as np
from matplotlib.ticker import EngFormatter, MaxNLocator, PercentFormatter

from manyfront.analysis import significance
from manyfront.analysis.ranking import budget_of, rank_intervals, ranks_by_budget
from manyfront.analysis.results import Results
from manyfront.analysis.scores import Scores
from manyfront.report import captions
from manyfront.report.figure import (
    BLUE,
    GREY,
    RED,
    Drawing,
    Figure,
    breadth,
    legend_below,
    line_styles,
    literal,
    room,
)
from manyfront.report.statistics_tables import INTERVAL, friedman_words


def critical_difference_diagram(name: str, scores: Scores) -> Figure:
    """Demšar's diagram, with a row and an interval for each algorithm."""
    ranks = rank_intervals(scores).sort_values("rank", kind="stable")
    count, values = len(ranks), ranks["rank"].to_numpy()
    testable = count > 1 and len(scores) > 1
    gap = significance.critical_difference(count, len(scores)) if testable else 0.0
    cliques = _cliques(values, gap) if testable else []
    width = min(room()[0], 5.0)
    labels = [
        literal(f"{each} ({rank:.2f})", 0.45 * width) for each, rank in zip(ranks.index, values)
    ]
    pitch = 0.125 * max(label.count("\n") + 1 for label in labels)
    bars = 0.06 * (np.arange(len(cliques)) + 1.3)
    rows = 0.06 * len(cliques) + 0.16 + pitch * (np.arange(count) + 0.2)  # inches below the axis
    depth, left = rows[-1] + pitch * 0.7, max(map(breadth, labels)) + 0.12
    drawing = Drawing((width, depth + 0.5))
    panel = drawing.add_axes((left / width, 0, 1 - (left + 0.12) / width, depth / (depth + 0.5)))
    panel.hlines(rows, 1, values, color=GREY, linewidth=0.4, linestyle=":")
    panel.vlines(values, 0, rows, color=GREY, linewidth=0.5)
    ends = values[np.array(cliques, int).reshape(-1, 2).T]
    panel.hlines(bars, *ends, color="black", linewidth=1.8, capstyle="round", clip_on=False)
    colours = [RED if each == scores.subject else BLUE for each in ranks.index]
    if len(scores) > 1:
        panel.hlines(rows, ranks.lower, ranks.upper, color=colours, linewidth=1.1, clip_on=False)
    panel.scatter(values, rows, 12, colours, zorder=3, clip_on=False)
    panel.set(xlim=(1, max(2, count)), ylim=(depth, 0), xticks=range(1, count + 1, 1 + count // 13))
    panel.set_yticks(rows, labels, linespacing=0.95)
    panel.tick_params("y", length=0, pad=5)
    panel.xaxis.set_ticks_position("top")
    panel.spines[["left", "bottom"]].set_visible(False)
    panel.spines["top"].set_visible(True)
    title = f"Average ranks by {captions.title(scores)}"
    heading = title + f"; critical difference {gap:.2f}" * testable
    drawing.text(0.5, 1 - 0.27 / (depth + 0.5), literal(heading, width), ha="center", va="bottom")
    caption = (
        f"Average ranks by {captions.centre(scores)} of {captions.runs(scores)} on "
        f"{captions.counted(len(scores), 'instance')}; lower is better. "
    )
    if testable:
        caption += (
            f"Each has its {INTERVAL}. {friedman_words(scores)}. Black bars join algorithms that "
            f"Nemenyi's test does not tell apart at {significance.LEVEL}. "
        )
    caption += captions.convention(scores)
    return Figure(name, caption, drawing, scores.grid, title, [scores.indicator])


def _cliques(ranks: np.ndarray, gap: float) -> list[tuple[int, int]]:
    """The first and last place of each longest run of sorted ranks that lie within `gap`."""
    reach = [int(np.searchsorted(ranks, rank + gap, "right")) - 1 for rank in ranks]
    return [(i, end) for i, end in enumerate(reach) if end > i and (i == 0 or end > reach[i - 1])]


def budget_plot(name: str, results: Results, scores: Scores) -> Figure:
    """Who would lead, had the runs been stopped earlier."""
    curves = {
        case: row for case, row in results.curves(scores.grid).items() if case in scores.samples
    }
    ranks, budgets = ranks_by_budget(scores, curves), [budget_of(row) for row in curves.values()]
    one_budget = max(budgets) <= 1.05 * min(budgets)  # but for a last generation that did not fit
    drawing = Drawing((min(room()[0], 5.0), 2.4), layout="constrained")
    panel = drawing.subplots()
    spent = ranks.index * (np.mean(budgets) if one_budget else 1)
    handles = [
        panel.plot(spent, ranks[each], markevery=max(1, len(spent) // 10), **style)[0]
        for each, style in zip(ranks, line_styles(ranks.shape[1]))
    ]
    panel.xaxis.set_major_formatter(EngFormatter(sep="") if one_budget else PercentFormatter(1))
    panel.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    panel.set_xlabel("Evaluations" if one_budget else "Share of each instance's budget")
    panel.set_ylabel(literal(f"Average rank by {captions.title(scores)}", 1.9))
    panel.set(xlim=(0, None), ylim=(ranks.shape[1] + 0.1, 0.9))
    legend_below(drawing, handles, list(ranks))
    caption = (
        f"Average ranks against the budget, by the mean {captions.title(scores)} of "
        f"{captions.runs(scores)} on {captions.counted(len(curves), 'instance')}; the best is at "
        f"the top. Curves are interpolated between snapshots. {captions.convention(scores)}"
    )
    title = "Average ranks against the budget"
    return Figure(name, caption, drawing, scores.grid, title, [scores.indicator])
