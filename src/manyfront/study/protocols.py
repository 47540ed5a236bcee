"""How each indicator is applied: its reference set, its scaling and its bounds."""

from collections.abc import Callable, Mapping
from functools import cache, cached_property
from typing import Any, Literal

import moocore
import numpy as np

from manyfront import indicators
from manyfront.arrays import Floats
from manyfront.engine.parameters import Count, Positive
from manyfront.errors import InputError, match_name
from manyfront.indicators.hypervolume import monte_carlo_hv
from manyfront.problems.base import Problem
from manyfront.problems.fronts.front import Sampling

Score = Callable[[Floats, list[Floats]], float]  # of one front, and the rivals' of the same seed


class Truth:
    """What is known of an instance's front. Failing all else, the best of all its runs."""

    def __init__(
        self,
        problem: Problem,
        all_fronts: Callable[[], list[Floats]],
        ideal: Floats | None = None,
        nadir: Floats | None = None,
    ) -> None:
        """An `ideal` or a `nadir` that is given takes the place of the front's."""
        self.problem, self.all_fronts = problem, all_fronts
        self._ideal, self._nadir = ideal, nadir
        self.reference = cache(self._reference)

    @cached_property
    def pooled(self) -> Floats:
        return moocore.filter_dominated(np.vstack(self.all_fronts()))

    def _reference(self, points: int, sampling: str) -> Floats:
        if self.problem.given_front is not None:
            return self.problem.given_front
        if self.problem.ideal is None:
            return self.pooled
        return self.problem.front(points, sampling=sampling)  # type: ignore[call-arg]

    def scaler(self, normalise: bool) -> Callable[[Floats], Floats]:
        """Takes the ideal point to 0 and the nadir to 1."""
        if not normalise:
            return lambda F: F
        ideal, nadir = self._corner(self._ideal, "ideal"), self._corner(self._nadir, "nadir")
        is_given = self._ideal is not None or self._nadir is not None
        if is_given and (nadir <= ideal).any():
            raise InputError(
                f"The nadir must be worse than the ideal point in every objective, and in "
                f"objective {(nadir <= ideal).argmax() + 1} it is not."
            )
        span = np.where(nadir > ideal, nadir - ideal, 1.0)
        return lambda F: (F - ideal) / span

    def _corner(self, given: Floats | None, which: str) -> Floats:
        if given is None and self.problem.given_front is None:
            given = getattr(self.problem, which)
        if given is not None:
            return given
        front = self.reference(0, "")
        return front.min(axis=0) if which == "ideal" else front.max(axis=0)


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
    def prepare(truth: Truth, *, normalise: bool = True, point: float | list[float] = 1.1) -> Score:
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


def own_protocol(
    truth: Truth, *, normalise: bool = True, sampling: Sampling = "lattice", points: Count = 5000
) -> Callable[[Floats], tuple[Floats, Floats]]:
    """What a user's indicator is called with: copies of a front and of the reference set."""
    scale = truth.scaler(normalise)
    reference = scale(truth.reference(points, sampling))
    return lambda F: (scale(F).copy(), reference.copy())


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


def larger_is_better(definition: Mapping[str, Any]) -> bool:
    """Of a column of scores, by its definition in provenance.json."""
    return definition["name"] in LARGER_IS_BETTER or definition.get("better") == "more"


def indicator_name(name: object) -> str:
    return match_name(OTHER_NAMES.get(str(name).casefold(), name), KINDS, "indicator")
