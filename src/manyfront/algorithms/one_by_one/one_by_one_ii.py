"""1by1EA-II: 1by1EA without corners, selecting from the boundary and the middle by turns.

Y. Liu, H. Ishibuchi, Y. Nojima, N. Masuyama and K. Shang, "Improving 1by1EA to handle various
shapes of Pareto fronts", Parallel Problem Solving from Nature XV, LNCS 11101:311-322, 2018.

The rest is 1by1EA, with the cosine distance and R = 1. As in the authors' code, the ideal and nadir
points come from the non-dominated parents and children of each generation.
"""

from typing import Literal

import numpy as np

from manyfront.algorithms.one_by_one.indicators import CDI, CDN, indicator_rows
from manyfront.algorithms.one_by_one.selection import Assessment, evolve
from manyfront.arrays import Floats
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.errors import InputError
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import dominating
from manyfront.kernels.lanes import WIDTH
from manyfront.kernels.normalisation import minima, translate
from manyfront.kernels.pairwise import argmax, as_columns

TURNS = {"both": (CDN, CDI), "CdN": (CDN,), "CdI": (CDI,)}


def one_by_one_ea_ii(
    run: Run, *, convergence: Literal["both", "CdN", "CdI"] = "both", true_nadir: bool = False
) -> Population:
    """`convergence` may keep just one of the two indicators: CdN is the paper's c_1, CdI its c_2.

    With `true_nadir`, CdN measures from the problem's own nadir point and not from an estimate.
    """
    nadir = run.problem.nadir if true_nadir else None
    if true_nadir and nadir is None:
        raise InputError(
            f"1by1EA-II: true_nadir needs the nadir point of {run.problem.name}, which is not "
            "known. Give the problem its front, or leave true_nadir off."
        )
    return evolve(run, lambda F: assess(F, TURNS[convergence], nadir))


def assess(F: Floats, turns: tuple[int, ...], true_nadir: Floats | None) -> Assessment:
    ideal = minima(F)
    nadir = estimate_nadir(F) if true_nadir is None else true_nadir
    criteria = np.concatenate([indicator_rows(kind, F, ideal, nadir, False) for kind in turns])
    return Assessment(translate(F, ideal), criteria, corners=0)


@kernel
def estimate_nadir(F: Floats) -> Floats:
    """The greatest values among the non-dominated rows. Only the worst rows need be tested."""
    columns, candidates = as_columns(F), as_columns(F)
    nadir = np.empty(len(columns))
    for m in range(len(nadir)):
        worst = argmax(candidates[m])
        while _is_dominated(columns, F[worst]):
            for later in range(m, len(nadir)):
                candidates[later, worst] = np.nan
            worst = argmax(candidates[m])
        nadir[m] = F[worst, m]
    return nadir


@inner
def _is_dominated(columns: Floats, f: Floats) -> bool:
    start = 0
    while start < columns.shape[1] and not dominating(columns, start, f):
        start += WIDTH
    return start < columns.shape[1]
