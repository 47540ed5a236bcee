"""Average ranks: how sure they are, and how they change with the budget."""

from collections.abc import Mapping
from functools import lru_cache

import numpy as np
import pandas as pd

from manyfront.analysis.scores import Case, Curve, Scores, rank_rows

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
    interpolated, from where all have begun; one that ends early keeps its last value.
    """
    start = max(c.evaluations[0] / budget_of(row) for row in curves.values() for c in row.values())
    points = max(len(curve.mean) for row in curves.values() for curve in row.values())
    shares = np.linspace(1, min(start, 1), points)[::-1]
    names = [name for name in scores.algorithms if all(name in row for row in curves.values())]
    means = [
        [
            np.interp(shares * budget_of(row), row[name].evaluations, row[name].mean)
            for name in names
        ]
        for row in curves.values()
    ]
    ranks = rank_rows(scores.costs(np.swapaxes(means, 1, 2)))
    return pd.DataFrame(ranks.mean(axis=0), index=shares, columns=names)
