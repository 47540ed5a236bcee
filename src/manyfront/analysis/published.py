"""Our results against the printed ones. docs/reproduction.md states the rule."""

from collections.abc import Mapping
from math import pi, sqrt
from typing import Any

import numpy as np
import pandas as pd

from manyfront.analysis.causes import cause_of_value
from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case, Scores, deviation, feasible
from manyfront.analysis.significance import Tally, can_be_significant, tallies
from manyfront.arrays import Floats
from manyfront.formats.files import SHIPPED
from manyfront.formats.sheets import Row, read_sheet
from manyfront.study.grid import MAIN, Grid

NOT_RUN = "not run"
VERDICTS = ("agrees", "inconclusive", "better", "worse")
_VALUE = ["indicator", "problem", "objectives", "algorithm"]
_QUARTILES = 1.349  # how many standard deviations apart they are, in a normal sample
COMPARISON = [
    "paper",
    "table",
    *_VALUE,
    "mean",
    "std",
    "runs",
    "ours",
    "ours_std",
    "ratio",
    "verdict",
    "cause",
    "statistic",  # "median" where `mean` and `ours` hold medians
]
TALLIES = [
    *("paper", "table", "indicator", "group", "subject", "rival", *Tally._fields),
    *(f"ours_{field}" for field in Tally._fields),
    "verdict",
]


def verdict(ours: float, published: float, error: float, larger_is_better: bool = False) -> str:
    """`error` is the standard error of the difference."""
    gap = abs(ours - published)
    if gap <= 0.1 * abs(published):
        return "agrees"
    if gap <= 3 * error:
        return "agrees" if 1 / 1.5 <= ours / published <= 1.5 else "inconclusive"
    return "better" if (ours > published) == larger_is_better else "worse"


def tally_agrees(ours: Tally, published: Tally) -> bool:
    """Both name the same winner, or both margins are within a tenth of the instances."""
    margins = [tally.better - tally.worse for tally in (ours, published)]
    close = [10 * abs(margin) <= sum(tally) for margin, tally in zip(margins, (ours, published))]
    return margins[0] * margins[1] > 0 or all(close)


def printed(kind: str, paper: str | None) -> list[Row]:
    file = "baselines" if (kind, paper) == ("cells", "baselines") else kind
    return [r for r in read_sheet(SHIPPED / f"config/published/{file}.csv") if r["paper"] == paper]


def compare_values(
    results: Results, grid: str | None = None, labels: Mapping[str, str] | None = None
) -> pd.DataFrame:
    """One row a published value, with the citation of its `source` and the `grid` of our runs.

    Each is looked for in its table's grid, unless one is named. `labels` names another column of
    scores for a published indicator.
    """
    rows = []
    for row in printed("cells", results.study.paper):
        home = _grid_of(row, results)
        source = home.citation or results.study.grids[MAIN].citation
        row = {"statistic": "mean", "source": source, "cause": ""} | row
        row["grid"] = grid or home.name
        label = (labels or {}).get(row["indicator"], row["indicator"])
        scores = _scores_for(label, results, row["grid"])
        row |= _compare_value(row, scores) if scores else {"verdict": NOT_RUN}
        if row["verdict"] not in ("agrees", NOT_RUN):
            row["cause"] = cause_of_value(row, results.study.causes).name
        rows.append(row)
    return pd.DataFrame(rows, columns=[*COMPARISON, "source", "grid"])


def _grid_of(row: Row, results: Results) -> Grid:
    """The first that reproduces the row's table, or else the main one."""
    grids = results.study.grids
    return next((grid for grid in grids.values() if grid.table == row["table"]), grids[MAIN])


def _scores_for(indicator: str, results: Results, grid: str) -> Scores | None:
    if grid not in results.grids or indicator not in results.indicators(grid):
        return None
    return results.scores(indicator, grid)


def _compare_value(row: Row, scores: Scores) -> dict[str, Any]:
    case = Case(row["problem"], int(row["objectives"]))
    values = scores.samples.get(case, {}).get(row["algorithm"])
    if values is None:
        return {"verdict": NOT_RUN}
    values = feasible(values)
    if not len(values):
        return {"verdict": "worse"}
    (ours, spread), published = _estimate(values, row["statistic"]), float(row["mean"])
    error = sqrt(spread**2 / len(values) + float(row["std"] or spread) ** 2 / int(row["runs"]))
    return {
        "ours": ours,
        "ours_std": deviation(values),
        "ratio": ours / published,
        "verdict": verdict(ours, published, error, scores.larger_is_better),
    }


def _estimate(values: Floats, statistic: str) -> tuple[float, float]:
    """The mean or the median, and its standard error times the root of the number of runs.

    The median's comes from the quartiles, so that one failed run cannot excuse a gap.
    """
    if statistic == "mean":
        return float(values.mean()), deviation(values)
    lower, median, upper = np.quantile(values, [0.25, 0.5, 0.75]).tolist()
    return median, sqrt(pi / 2) * (upper - lower) / _QUARTILES


def distinct(comparison: pd.DataFrame) -> pd.DataFrame:
    """The values that were run, with one that a paper prints twice counted once."""
    return comparison[comparison.verdict != NOT_RUN].drop_duplicates([*_VALUE, "source"])


def compare_tallies(results: Results) -> pd.DataFrame:
    rows = [row | _compare_tally(row, results) for row in printed("tallies", results.study.paper)]
    return pd.DataFrame(rows, columns=TALLIES, dtype=object).fillna("")


def _compare_tally(row: Row, results: Results) -> dict[str, Any]:
    scores = _scores_for(row["indicator"], results, _grid_of(row, results).name)
    scores = scores.only(results.study.groups[row["group"]]) if scores else None
    if not scores or not {row["subject"], row["rival"]} <= set(scores.algorithms):
        return {"verdict": NOT_RUN}
    ours = tallies(scores, row["subject"], holm=False)[row["rival"]]
    agrees = tally_agrees(ours, Tally(*(int(row[field]) for field in Tally._fields)))
    found = ("disagrees", "agrees")[agrees] if can_be_significant(scores.runs) else "inconclusive"
    return {f"ours_{field}": count for field, count in ours._asdict().items()} | {"verdict": found}
