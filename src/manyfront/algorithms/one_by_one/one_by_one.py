"""1by1EA: survivors are taken one by one, and each sets aside its neighbours and those it beats.

Y. Liu, D. Gong, J. Sun and Y. Jin, "A many-objective evolutionary algorithm using a one-by-one
selection strategy", IEEE Transactions on Cybernetics 47(9):2689-2702, 2017.

As in the authors' code, the density of eq. (15) takes floor(N/10) neighbours (here at least one),
and no solution is its own neighbour. A solution at the ideal point has no direction, and is
equally far from all that have one.
"""

from typing import Annotated

from manyfront.algorithms.one_by_one.indicators import (
    INDICATORS,
    Convergence,
    Distribution,
    indicator_rows,
)
from manyfront.algorithms.one_by_one.selection import Assessment, Ties, evolve
from manyfront.arrays import Floats
from manyfront.engine.parameters import Range
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.normalisation import maxima, minima, translate

Ratio = Annotated[float, Range(0, 2, open_below=True)]


def one_by_one_ea(
    run: Run,
    *,
    convergence: Convergence = "EdI",
    distribution: Distribution = "cosine",
    ratio: Ratio = 1.0,
    corners: bool = True,
    ties: Ties = "converged",
) -> Population:
    """`convergence` orders the solutions, and `distribution` says which are neighbours.

    `ratio` is R: niches adapt until one pass selects about R times the population. With `corners`,
    the M solutions that are best in all objectives but one are selected first. A tie for a
    corner goes to the better converged. The authors' code has `ties="earlier"`, under which a
    solution on an axis stays for ever, however far it is from the front.
    """
    return evolve(run, lambda F: assess(F, convergence, corners), distribution, ratio, ties)


def assess(F: Floats, convergence: Convergence, corners: bool) -> Assessment:
    """The ideal and nadir points are the least and greatest values in F."""
    ideal = minima(F)
    criteria = indicator_rows(INDICATORS.index(convergence), F, ideal, maxima(F), corners)
    return Assessment(translate(F, ideal), criteria, len(criteria) - 1)
