"""The table that sums up a grid: ranks, Friedman's test, counts of wins, and effect sizes."""

from collections.abc import Sequence

import numpy as np

from manyfront.analysis import significance
from manyfront.analysis.ranking import rank_intervals
from manyfront.analysis.scores import Scores
from manyfront.report import captions
from manyfront.report.score_tables import signed_tallies
from manyfront.report.table import Entry, Line, Table, simple

INTERVAL = "95% percentile bootstrap interval over the instances"


def statistics_table(name: str, all_scores: Sequence[Scores]) -> Table:
    first = all_scores[0]
    caption = (
        f"Summary over {captions.counted(len(first), 'instance')} and {captions.runs(first)}. "
        + f"After each average rank is its {INTERVAL}. " * (len(first) > 1)
        + f"{captions.signs(first, 'row')}, by the two-sided Wilcoxon rank-sum test at "
        f"{significance.LEVEL}{captions.too_few(all_scores, False)}; Holm's correction is over the "
        "rivals on each instance. A is the median over the instances of Vargha and Delaney's "
        f"effect size: the chance that a run of {first.subject} is the better. "
        + " ".join(map(captions.convention, all_scores))
    )
    head = ["Algorithm", "Average rank", "+/−/=", "+/−/= (Holm)", "A"]
    title = "Average ranks, wins and effect sizes"
    blocks = map(_block, all_scores)
    table = simple(name, caption, "lcccc", head, *blocks, grid=first.grid, title=title)
    table.indicators = [scores.indicator for scores in all_scores]
    return table


def friedman_words(scores: Scores) -> str:
    statistic, p = significance.friedman(scores)
    return f"Friedman's χ² = {statistic:.1f}, p = {p:.2g}"


def has_friedman(scores: Scores) -> bool:
    return len(scores.algorithms) > 2 and len(scores) > 1


def _block(scores: Scores) -> list[Line]:
    heading = captions.title(scores)
    if has_friedman(scores):
        heading += f": {friedman_words(scores)}"
    counts = [signed_tallies(scores, holm) for holm in (False, True)]
    tests = significance.contests(scores, scores.subject).values()
    block: list[Line] = [[Entry(heading, bold=True, span=5)]]
    for name, rank, lower, upper in rank_intervals(scores).itertuples():
        interval = f"[{lower:.2f}, {upper:.2f}]" * (len(scores) > 1)
        against = ["", "", ""]
        if name != scores.subject:
            effect = np.median([row[name].effect for row in tests])
            against = [*(str(count[name]) for count in counts), f"{effect:.2f}"]
        block.append([name, Entry(f"{rank:.2f}", detail=interval), *against])
    return block
