"""One indicator's values over a grid."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from manyfront.arrays import Floats


class Case(NamedTuple):
    """An instance, as the scores name it."""

    problem: str
    objectives: int

    def __str__(self) -> str:
        return f"{self.problem}, M={self.objectives}"


class Curve(NamedTuple):
    """One cell's indicator over its runs, at each snapshot."""

    evaluations: Floats
    mean: Floats
    lower_quartile: Floats
    upper_quartile: Floats


@dataclass(frozen=True, eq=False)
class Scores:
    """`samples[case][algorithm]` holds one value a seed, from seed 1; NaN if it is infeasible."""

    samples: dict[Case, dict[str, Floats]]
    indicator: str
    larger_is_better: bool = False
    grid: str = "main"
    definitions: dict[Case, dict[str, Any]] | None = None
    control: str = ""
    summary: str = "mean"  # or "median"
    marks: str = "subject"  # whom "+" calls the better in tables, or "rival"
    constrained: bool = False  # whether a run could have been infeasible

    @property
    def cases(self) -> list[Case]:
        return list(self.samples)

    @property
    def problems(self) -> list[str]:
        return list(dict.fromkeys(case.problem for case in self.samples))

    @property
    def algorithms(self) -> list[str]:
        return list(next(iter(self.samples.values()), {}))

    @property
    def runs(self) -> int:
        return min(len(values) for row in self.samples.values() for values in row.values())

    @property
    def most_runs(self) -> int:
        """More than `runs`, where a costly problem has fewer seeds than the others."""
        return max(len(values) for row in self.samples.values() for values in row.values())

    def __len__(self) -> int:
        return len(self.samples)

    def only(
        self,
        problems: Collection[str] = (),
        objectives: Collection[int] = (),
        algorithms: Sequence[str] = (),
    ) -> "Scores":
        """A part of the grid. What is not narrowed stays whole."""
        samples = {
            case: {name: row[name] for name in algorithms or row}
            for case, row in self.samples.items()
            if (not problems or case.problem in problems)
            and (not objectives or case.objectives in objectives)
        }
        return replace(self, samples=samples)

    @property
    def subject(self) -> str:
        """Whom the others are tested against: the control, or else the first."""
        return self.control if self.control in self.algorithms else self.algorithms[0]

    @property
    def rivals(self) -> list[str]:
        subject = self.subject
        return [name for name in self.algorithms if name != subject]

    def _each_cell(self, statistic: Callable[[Floats], float]) -> pd.DataFrame:
        """A row for each case, a column for each algorithm."""
        rows = [[statistic(values) for values in row.values()] for row in self.samples.values()]
        return pd.DataFrame(rows, columns=self.algorithms, dtype=float)

    @cached_property
    def means(self) -> pd.DataFrame:
        return self._each_cell(partial(centre, summary="mean"))

    @cached_property
    def centres(self) -> pd.DataFrame:
        """The means or the medians, as `summary` says."""
        return self._each_cell(partial(centre, summary=self.summary))

    @cached_property
    def infeasible(self) -> pd.DataFrame:
        """The share of runs that found no feasible solution."""
        return self._each_cell(lambda values: np.count_nonzero(np.isnan(values)) / len(values))

    @property
    def all_feasible(self) -> bool:
        return not self.infeasible.to_numpy().any()

    def costs(self, values: Floats) -> Floats:
        """The values such that smaller is better, and an infeasible run is the worst."""
        return np.where(np.isnan(values), np.inf, -values if self.larger_is_better else values)

    def ranks(self, ties: str = "average") -> pd.DataFrame:
        """Of the centres, from 1 for the best.

        They are what they would be if each infeasible run had one very bad value. That orders means
        by the share of such runs first; and medians too, where that share is a half or more.
        """
        shares, centres = self.infeasible.to_numpy(), self.centres.to_numpy()
        if self.summary == "median" and shares.any():
            centres = self._each_cell(lambda values: np.median(self.costs(values))).to_numpy()
            shares, costs = np.where(shares < 0.5, 0, shares), centres
        else:
            costs = self.costs(centres)
        places = rank_rows(shares, "min") * len(self.algorithms) + rank_rows(costs, "min")
        return pd.DataFrame(rank_rows(places, ties), columns=self.algorithms)

    def average_ranks(self) -> "pd.Series[float]":
        return self.ranks().mean()

    def top_two(self, algorithm: str) -> int:
        """How often it has the best or second-best centre. A shared place counts as the worse."""
        return int((self.ranks("max")[algorithm] <= 2).sum())

    def typical_seed(self, case: Case, algorithm: str) -> int:
        """The feasible run whose value is nearest the centre; the first, if none is feasible."""
        values = self.samples[case][algorithm]
        gaps = np.abs(values - centre(values, self.summary))
        return int(np.nan_to_num(gaps, nan=np.inf).argmin()) + 1


def rank_rows(costs: Floats, ties: str = "average") -> Floats:
    """From 1 for the least of each row. `ties` share the "min", "max" or "average" place."""
    own, others = costs[..., :, None], costs[..., None, :]
    first, last = (others < own).sum(axis=-1) + 1.0, (others <= own).sum(axis=-1) + 0.0
    return {"min": first, "max": last, "average": (first + last) / 2}[ties]


def feasible(values: Floats) -> Floats:
    """Those of the runs that found a feasible solution."""
    return values[~np.isnan(values)]


def centre(values: Floats, summary: str = "mean") -> float:
    """The mean or median of the feasible runs, and NaN if there is none."""
    values = feasible(values)
    if not len(values):
        return np.nan
    return float(np.median(values) if summary == "median" else values.mean())


def deviation(values: Floats) -> float:
    """The sample standard deviation of the feasible runs, and 0 for one run."""
    values = feasible(values)
    return float(values.std(ddof=1)) if len(values) > 1 else 0.0


def spread(values: Floats, summary: str = "mean") -> float:
    """The standard deviation for a mean, and the interquartile range for a median."""
    if summary == "mean" or not len(feasible(values)):
        return deviation(values)
    return float(np.ptp(np.quantile(feasible(values), [0.25, 0.75])))
