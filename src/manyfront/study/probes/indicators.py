"""Probes of the indicators, under every option of their protocols."""

from collections.abc import Iterator, Mapping
from functools import cache, partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Floats
from manyfront.engine.arguments import defaults_of
from manyfront.problems.base import Problem
from manyfront.revisions.parts import Part, Probe
from manyfront.study.probes.options import variants
from manyfront.study.protocols import KINDS, Truth


@cache
def indicator_part(name: str) -> Part:
    defaults = defaults_of(KINDS[name])

    def probes() -> dict[str, Probe]:
        options = variants(defaults, KINDS[name])
        # Which points are sampled is a matter of the reference sets.
        tried = {key: each for key, each in options.items() if not key.startswith("sampling")}
        return {key: partial(_scores, name, each) for key, each in tried.items()}

    return Part("indicator", name, ["study.probes.indicators"], probes, list(defaults))


def _scores(name: str, options: Mapping[str, Any]) -> Iterator[ArrayLike]:
    random = np.random.RandomState(0)
    for objectives in (2, 3, 6, 8):
        truth = _on_sphere(random, 70, objectives)
        # Near the front and far from it, since an estimate of a volume may go either way.
        fronts = [_on_sphere(random, 40, objectives) * size for size in (0.4, 1.05, 1.6)]
        for known in (truth, None):
            problem = Problem(list, [0], [1], objectives, front=known)
            score = KINDS[name](Truth(problem, fronts[1:].copy), **options)
            # As scores.csv has them. A library may add in another order from version to version.
            yield [float(f"{score(F, [truth]):.8g}") for F in fronts]


def _on_sphere(random: np.random.RandomState, count: int, objectives: int) -> Floats:
    points = random.random_sample((count, objectives))
    return (
        points / np.sqrt((points * points).sum(axis=1, keepdims=True)) * (1 + np.arange(objectives))
    )
