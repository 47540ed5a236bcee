"""1by1EA-norm: 1by1EA on objectives that are scaled by the corner solutions.

Y. Liu, D. Gong, J. Sun and Y. Jin, "A many-objective evolutionary algorithm using a one-by-one
selection strategy", IEEE Transactions on Cybernetics 47(9):2689-2702, 2017, section III-E.

Eq. (17) takes each objective's upper bound from its corner solution. A corner may lie near zero on
its own axis; dividing by that stretches the objective without limit, and the population collapses.
The paper gives no guard. Ours takes the population's range for an objective whose corner spans less
than a tenth of it. With or without the guard, a span of zero is taken as 1.

The paper does not say whether corners are sought again once the objectives are scaled. As in the
authors' code they are not: the c_m that set the scale also pick the corners that survive.
"""

import numpy as np

from manyfront.algorithms.one_by_one.indicators import (
    INDICATORS,
    Convergence,
    Distribution,
    indicator_rows,
)
from manyfront.algorithms.one_by_one.one_by_one import Ratio
from manyfront.algorithms.one_by_one.selection import Assessment, Ties, evolve, least, tie_breaker
from manyfront.arrays import Floats
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.compilation import kernel
from manyfront.kernels.normalisation import maxima, minima, rescale

LEAST_SPAN = 0.1  # of the population's range


def one_by_one_ea_norm(
    run: Run,
    *,
    convergence: Convergence = "EdI",
    distribution: Distribution = "cosine",
    ratio: Ratio = 1.0,
    corners: bool = True,
    guard: bool = True,
    ties: Ties = "converged",
) -> Population:
    """The parameters of 1by1EA. Without `guard`, eqs. (16) and (17) apply to the letter.

    `corners` concerns the selection alone: the scale always comes from the corner solutions.
    """
    return evolve(
        run, lambda F: assess(F, convergence, corners, guard, ties), distribution, ratio, ties
    )


def assess(
    F: Floats, convergence: Convergence, corners: bool, guard: bool, ties: Ties = "converged"
) -> Assessment:
    kind, ideal, worst = INDICATORS.index(convergence), minima(F), maxima(F)
    criteria = indicator_rows(kind, F, ideal, worst, True)
    span = spans(F, criteria, tie_breaker(criteria, ties), ideal, worst, guard)
    Y = rescale(F, ideal, span)  # eq. (16)
    criteria[-1:] = indicator_rows(kind, Y, np.zeros_like(ideal), maxima(Y), False)
    return Assessment(Y, criteria, len(ideal)) if corners else Assessment(Y, criteria[-1:], 0)


@kernel
def spans(
    F: Floats, all_but_one: Floats, ties: Floats, ideal: Floats, worst: Floats, guard: bool
) -> Floats:
    """Eqs. (13) and (17): how far each corner solution lies along its own axis."""
    span, everyone = np.empty(len(ideal)), np.zeros(len(ties))
    for m in range(len(span)):
        span[m] = F[least(all_but_one[m], ties, everyone), m] - ideal[m]
        if guard and span[m] < LEAST_SPAN * (worst[m] - ideal[m]):
            span[m] = worst[m] - ideal[m]
    return span
