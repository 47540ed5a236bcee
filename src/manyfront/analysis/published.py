"""Our results against the printed ones. docs/reproduction.md states the rule."""

from math import sqrt
from typing import Any

import pandas as pd

from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case, Scores, deviation
from manyfront.analysis.significance import Tally, can_be_significant, tallies
from manyfront.formats.files import SHIPPED
from manyfront.formats.sheets import Row, read_sheet
from manyfront.study.grid import MAIN

NOT_RUN = "not run"
VERDICTS = ("agrees", "inconclusive", "better", "worse")
_VALUE = ["indicator", "problem", "objectives", "algorithm"]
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
    return [r for r in read_sheet(SHIPPED / f"config/published/{kind}.csv") if r["paper"] == paper]


def compare_values(results: Results, grid: str | None = None) -> pd.DataFrame:
    """One row a published value. Each is looked for in its table's grid, unless one is named."""
    rows = []
    for row in printed("cells", results.study.paper):
        scores = _scores_for(row, results, grid)
        rows.append(row | (_compare_value(row, scores) if scores else {"verdict": NOT_RUN}))
    return pd.DataFrame(rows, columns=COMPARISON)


def _scores_for(row: Row, results: Results, grid: str | None = None) -> Scores | None:
    grids = {grid.table: name for name, grid in results.study.grids.items()}
    grid = grid or grids.get(row["table"], MAIN)
    if grid not in results.grids or row["indicator"] not in results.indicators(grid):
        return None
    return results.scores(row["indicator"], grid)


def _compare_value(row: Row, scores: Scores) -> dict[str, Any]:
    case = Case(row["problem"], int(row["objectives"]))
    values = scores.samples.get(case, {}).get(row["algorithm"])
    if values is None:
        return {"verdict": NOT_RUN}
    ours, ours_std, published = float(values.mean()), deviation(values), float(row["mean"])
    published_std = float(row["std"] or ours_std)
    error = sqrt(ours_std**2 / len(values) + published_std**2 / int(row["runs"]))
    return {
        "ours": ours,
        "ours_std": ours_std,
        "ratio": ours / published,
        "verdict": verdict(ours, published, error, scores.larger_is_better),
    }


def distinct(comparison: pd.DataFrame) -> pd.DataFrame:
    """The values that were run, with one that is printed twice counted once."""
    return comparison[comparison.verdict != NOT_RUN].drop_duplicates(_VALUE)


def compare_tallies(results: Results) -> pd.DataFrame:
    rows = [row | _compare_tally(row, results) for row in printed("tallies", results.study.paper)]
    return pd.DataFrame(rows, columns=TALLIES, dtype=object).fillna("")


def _compare_tally(row: Row, results: Results) -> dict[str, Any]:
    scores = _scores_for(row, results)
    scores = scores.only(results.study.groups[row["group"]]) if scores else None
    if not scores or not {row["subject"], row["rival"]} <= set(scores.algorithms):
        return {"verdict": NOT_RUN}
    ours = tallies(scores, row["subject"], holm=False)[row["rival"]]
    agrees = tally_agrees(ours, Tally(*(int(row[field]) for field in Tally._fields)))
    found = ("disagrees", "agrees")[agrees] if can_be_significant(scores.runs) else "inconclusive"
    return {f"ours_{field}": count for field, count in ours._asdict().items()} | {"verdict": found}
