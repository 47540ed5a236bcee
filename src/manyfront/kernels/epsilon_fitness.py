"""IBEA's selection by the additive epsilon indicator (Zitzler and Künzli, 2004).

On objectives scaled to their ranges, I(a, b) = max_m (a_m - b_m), and its largest size c is 1. The
*loss* of b, which is minus its fitness, is the sum of exp(-I(a, b) / kappa) over all other a. That
term is min_m exp(-a_m / kappa) exp(b_m / kappa), so no pair needs an exponential of its own.
"""

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.elementary import exponential
from manyfront.kernels.lanes import WIDTH, load, minimum, store
from manyfront.kernels.normalisation import scale_to_range
from manyfront.kernels.pairwise import argmax, blank

LEAST_KAPPA = 0.002  # exp(1 / kappa) must stay finite


def fittest(F: Floats, size: int, kappa: float) -> tuple[Ints, Floats]:
    """Those left by removing the point of greatest loss until `size` remain, and their losses."""
    loss = _losses_after_removals(scale_to_range(F), size, kappa)
    kept = np.flatnonzero(~np.isnan(loss))
    return kept, loss[kept]


@kernel
def _losses_after_removals(Y: Floats, size: int, kappa: float) -> Floats:
    rising, falling, loss = blank(Y.shape[1], len(Y)), np.empty(Y.shape), blank(1, len(Y))[0]
    for i in range(len(Y)):
        loss[i] = 0.0
        for m in range(Y.shape[1]):
            rising[m, i] = exponential(Y[i, m] / kappa)
            falling[i, m] = 1 / rising[m, i]
    _remove_worst(rising, falling, size, loss)
    return loss


@inner
def _remove_worst(rising: Floats, falling: Floats, size: int, loss: Floats) -> None:
    for a in range(len(falling)):
        own = loss[a]
        _add_terms(rising, falling[a], 1.0, loss)
        loss[a] = own
    for _ in range(len(falling) - size):
        worst = argmax(loss)
        loss[worst] = np.nan
        _add_terms(rising, falling[worst], -1.0, loss)


@inner
def _add_terms(rising: Floats, a: Floats, sign: float, loss: Floats) -> None:
    for start in range(0, len(loss), WIDTH):
        term = load(rising[0], start) * a[0]
        for m in range(1, len(a)):
            term = minimum(load(rising[m], start) * a[m], term)
        store(loss, start, load(loss, start) + term * sign)
