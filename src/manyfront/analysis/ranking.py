"""Average ranks: how sure they are, and how they change with the budget."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
import pandas as pd

from manyfront.analysis.scores import Case, Curve, Scores, rank_rows
from manyfront.arrays import Floats

RESAMPLES = 10_000
_AT_ONCE = 500


@lru_cache(maxsize=64)
def rank_intervals(scores: Scores) -> pd.DataFrame:
    """Each algorithm's average `rank`, with the `lower` and `upper` end of its 95% interval.

    It is the percentile bootstrap over the instances, so one instance gives no interval.
    """
    ranks, rng = scores.ranks().to_numpy(), np.random.default_rng(0)
    count, ends = len(ranks), np.full((2, ranks.shape[1]), np.nan)
    if count > 1:
        averages = []
        for _ in range(RESAMPLES // _AT_ONCE):
            drawn = rng.integers(count, size=(_AT_ONCE, count)) + count * np.c_[:_AT_ONCE]
            times = np.bincount(drawn.ravel(), minlength=drawn.size).reshape(drawn.shape)
            averages.append(times @ ranks / count)  # sums of halves, so exact on any processor
        ends = np.quantile(np.vstack(averages), [0.025, 0.975], axis=0)
    columns = {"rank": ranks.mean(axis=0), "lower": ends[0], "upper": ends[1]}
    return pd.DataFrame(columns, index=scores.algorithms)


def budget_of(curves: Mapping[str, Curve]) -> float:
    """The most evaluations that any algorithm spent on an instance."""
    return max(curve.evaluations[-1] for curve in curves.values())


def ranks_by_budget(scores: Scores, curves: Mapping[Case, Mapping[str, Curve]]) -> pd.DataFrame:
    """The average rank of each algorithm's mean curve, by the share of each instance's budget.

    Snapshots fall where generations end, which differs between algorithms. So the curves are
    interpolated, and one that ends early keeps its last value. A curve begins when all its runs are
    feasible, and counts as the worst until then. Another tool's results have no curve and no rank.
    """
    firsts = [c.evaluations[0] / budget_of(row) for row in curves.values() for c in row.values()]
    points = max(len(curve.mean) for row in curves.values() for curve in row.values())
    shares = np.linspace(1, min(firsts) if scores.constrained else max(firsts), points)[::-1]
    has_curve = {name for row in curves.values() for name in row}
    names = [x for x in scores.algorithms if x in has_curve or scores.infeasible[x].any()]

    def at_shares(row: Mapping[str, Curve], name: str) -> Floats:
        if name not in row:
            return np.full(points, np.nan)
        spent = row[name].evaluations / budget_of(row)
        has_begun = shares >= spent[0] - 0.5 / points
        return np.where(has_begun, np.interp(shares, spent, row[name].mean), np.nan)

    means = [[at_shares(row, name) for name in names] for row in curves.values()]
    ranks = rank_rows(scores.costs(np.swapaxes(means, 1, 2)))
    return pd.DataFrame(ranks.mean(axis=0), index=shares, columns=names)
