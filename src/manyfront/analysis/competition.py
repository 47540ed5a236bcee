"""An algorithm's place among the seven entrants of the CEC 2017 competition on MaF.

R. Cheng, M. Li, Y. Tian, X. Zhang, S. Yang, Y. Jin and X. Yao, "Results of the 2017 IEEE CEC
competition on evolutionary many-objective optimization".

The means of each indicator are ranked on each instance, and a score is the sum of 1 / rank.
"""

from collections.abc import Mapping
from functools import cache
from typing import Any

import numpy as np
import pandas as pd

from manyfront.analysis.results import Results
from manyfront.analysis.scores import Case, centre, rank_rows
from manyfront.formats.files import SHIPPED
from manyfront.problems import catalogue
from manyfront.problems.builtin import BuiltIn
from manyfront.study.cells import Cell

Contest = tuple[str, str, int]  # "igd" or "hv", the problem, and its objectives
_SCORED = {"front": "true", "normalise": False, "sampling": "lattice", "against": "front"}
_DEFINITIONS: dict[str, dict[str, Any]] = {  # by which the entrants' fronts were scored
    "igd": {"name": "igd", **_SCORED, "points": 10_000},
    "hv": {"name": "hv", "front": "true", "normalise": True, "point": 1.1},
}


@cache
def entrants() -> pd.DataFrame:
    """A row a contest, a column an entrant, and NaN where its fronts were not published."""
    rows = pd.read_csv(SHIPPED / "config/published/cec2017.csv", comment="#")
    keys = ["problem", "objectives"]
    means = {name: rows.pivot(index=keys, columns="entrant", values=name) for name in _DEFINITIONS}
    return pd.concat(means, names=["indicator"])


def ranks_among_entrants(label: str, means: Mapping[Contest, float]) -> pd.DataFrame:
    """A row for each of these contests. The first column is `label`'s, and the rest the entrants'.

    Equal means share the mean of their ranks, and a missing one comes last.

    >>> ranks = ranks_among_entrants("Mine", {("igd", "MaF1", 5): 0.0, ("hv", "MaF1", 5): 0.0})
    >>> ranks["Mine"].tolist(), float(points(ranks)["Mine"])
    ([1.0, 8.0], 1.125)
    """
    table = entrants().loc[list(means)].add_suffix(" (2017)")
    table.insert(0, label, list(means.values()), allow_duplicates=True)
    signs = np.where(table.index.get_level_values("indicator") == "hv", -1, 1)
    costs = np.nan_to_num(table.to_numpy() * signs[:, None], nan=np.inf)
    return pd.DataFrame(rank_rows(costs), table.index, table.columns)


def points(ranks: pd.DataFrame) -> "pd.Series[float]":
    """Each column's score by the competition's rule."""
    return (1 / ranks).sum()


def comparable_means(results: Results, algorithm: str) -> dict[Contest, float]:
    """Those of the algorithm's means that were run and scored as the entrants' were.

    Where several grids have one, the first counts.
    """
    means: dict[Contest, float] = {}
    for grid in results.grids:
        settings = results.study.grids[grid]
        cells = (cell for each in settings.instances for cell in settings.cells(each))
        for cell in (cell for cell in cells if cell.label == algorithm and _follows_protocol(cell)):
            problem = cell.instance.problem
            case = Case(cell.instance.label, problem.objectives)
            for scores in (results.scores(label, grid) for label in results.indicators(grid)):
                definition = (scores.definitions or {}).get(case)
                for name in (name for name, same in _DEFINITIONS.items() if same == definition):
                    contest = name, problem.name, problem.objectives
                    means.setdefault(contest, centre(scores.samples[case][algorithm]))
    return means


def _follows_protocol(cell: Cell) -> bool:
    """Of another tool's fronts the budget is not known, and is taken on trust."""
    problem = cell.instance.problem
    budget = max(100_000, 10_000 * problem.variables)
    size = max(map(len, cell.imported.runs)) if cell.imported else cell.population
    return (
        isinstance(problem, BuiltIn)
        and ("igd", problem.name, problem.objectives) in entrants().index
        and problem.options == catalogue.problem(problem.name, problem.objectives).options
        and size <= 25 * problem.objectives
        and (cell.imported is not None or cell.evaluations == budget)
    )
