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
    for name in ("NSGA2", "NSGA3", "SPEA2", "RVEA", "MOPSO_CD"):
        algorithm = pymoo_bridge.pymoo_algorithm(name)
        yield from runs(algorithm, neutral_values(algorithm), (landscape(SPHERE, 3), 10, 4))


def _values() -> Iterator[ArrayLike]:
    for name, objectives in [("dtlz1", 3), ("dtlz1", 10), ("bnh", 2)]:
        problem = pymoo_bridge.from_pymoo(pymoo_bridge.named_problem(name, objectives, {}), "probe")
        x = problem.upper / 2
        yield from (problem.lower, problem.upper, problem.evaluate(x), problem.constraints(x))
