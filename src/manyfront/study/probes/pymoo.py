"""Probes of the bridge to pymoo.

pymoo's own behaviour is identified by its version, so another version gives other identities
whatever these probes read.
"""

from collections.abc import Iterator
from functools import cache

from numpy.typing import ArrayLike

from manyfront.adapters import pymoo_bridge
from manyfront.revisions.parts import Part
from manyfront.study.probes.algorithms import neutral_values, runs
from manyfront.study.probes.landscapes import SPHERE, landscape

_MODULES = ["study.probes.pymoo"]


@cache
def pymoo_part(what: str) -> Part:
    probe = {"algorithms": _driven, "problems": _values}[what]
    return Part("engine", f"pymoo {what}", _MODULES, lambda: {"base": probe})


def _driven() -> Iterator[ArrayLike]:
    for name in ("NSGA2", "NSGA3"):
        algorithm = pymoo_bridge.pymoo_algorithm(name)
        yield from runs(algorithm, neutral_values(algorithm), (landscape(SPHERE, 3), 10, 4))


def _values() -> Iterator[ArrayLike]:
    problem = pymoo_bridge.from_pymoo(pymoo_bridge.named_problem("dtlz1", 3, {}), "probe")
    yield from (problem.lower, problem.upper, problem.evaluate(problem.upper / 2))
