"""How each indicator is applied: its reference set, its scaling and its bounds."""

from collections.abc import Callable
from functools import cache, cached_property
from typing import Literal

import moocore
import numpy as np

from manyfront import indicators
from manyfront.arrays import Floats
from manyfront.engine.parameters import Count, Positive
from manyfront.errors import match_name
from manyfront.indicators.hypervolume import monte_carlo_hv
from manyfront.problems.base import Problem
from manyfront.problems.fronts.front import Sampling

Score = Callable[[Floats, list[Floats]], float]  # of one front, and the rivals' of the same seed


class Truth:
    """What is known of an instance's front. Failing all else, the best of all its runs."""

    def __init__(self, problem: Problem, all_fronts: Callable[[], list[Floats]]) -> None:
        self.problem, self.all_fronts = problem, all_fronts
        self.reference = cache(self._reference)

    @cached_property
    def pooled(self) -> Floats:
        return moocore.filter_dominated(np.vstack(self.all_fronts()))

    def _reference(self, points: int, sampling: str) -> Floats:
        if self.problem.ideal is None:
            return self.pooled
        if self.problem.given_front is not None:
            return self.problem.given_front
        return self.problem.front(points, sampling=sampling)  # type: ignore[call-arg]

    def scaler(self, normalise: bool) -> Callable[[Floats], Floats]:
        """Takes the ideal point to 0 and the nadir to 1."""
        if not normalise:
            return lambda F: F
        ideal, nadir = self.problem.ideal, self.problem.nadir
        if ideal is None or nadir is None:
            ideal, nadir = self.pooled.min(axis=0), self.pooled.max(axis=0)
        span = np.where(nadir > ideal, nadir - ideal, 1.0)
        return lambda F: (F - ideal) / span


def _distance(indicator: Callable[[Floats, Floats], float]) -> Callable[..., Score]:
    def prepare(
        truth: Truth,
        *,
        normalise: bool = True,
        sampling: Sampling = "lattice",
        points: Count = 5000,
        against: Literal["front", "rivals"] = "front",
    ) -> Score:
        scale = truth.scaler(normalise)
        if against == "rivals":
            return lambda F, rivals: indicator(scale(F), scale(np.vstack(rivals)))
        reference = scale(truth.reference(points, sampling))
        return lambda F, _: indicator(scale(F), reference)

    return prepare


def _volume(indicator: Callable[[Floats, Floats], float]) -> Callable[..., Score]:
    def prepare(truth: Truth, *, normalise: bool = True, point: float = 1.1) -> Score:
        scale = truth.scaler(normalise)
        return lambda F, _: indicator(scale(F), np.full(F.shape[1], point))

    return prepare


def _pure_diversity(
    truth: Truth,
    *,
    normalise: bool = True,
    point: Positive = 1.0,
) -> Score:
    """Of the solutions inside the box from 0 to `point`, which is scaled to the unit cube."""
    scale = truth.scaler(normalise)

    def score(F: Floats, _: list[Floats]) -> float:
        Y = scale(F) / point
        return indicators.pd(Y[((Y >= 0) & (Y <= 1)).all(axis=1)])

    return score


def _spacing(truth: Truth, *, normalise: bool = True) -> Score:
    scale = truth.scaler(normalise)
    return lambda F, _: indicators.spacing(scale(F))


KINDS: dict[str, Callable[..., Score]] = {
    "igd": _distance(indicators.igd),
    "igd+": _distance(indicators.igd_plus),
    "gd": _distance(indicators.gd),
    "epsilon+": _distance(indicators.epsilon_plus),
    "hv": _volume(indicators.hv),
    "hv-sampled": _volume(monte_carlo_hv),
    "pd": _pure_diversity,
    "sp": _spacing,
}
LARGER_IS_BETTER = {"hv", "hv-sampled", "pd"}
OTHER_NAMES = {
    "igd_plus": "igd+",
    "epsilon_plus": "epsilon+",
    "spacing": "sp",
    "hypervolume": "hv",
}


def indicator_name(name: object) -> str:
    return match_name(OTHER_NAMES.get(str(name).casefold(), name), KINDS, "indicator")
