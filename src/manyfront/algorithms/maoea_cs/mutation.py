"""MaOEA-CS's exploitative search, eq. (5): a mutation whose steps shrink as the run goes on."""

import numpy as np

from manyfront.arrays import Floats
from manyfront.kernels.chance import Stream, below, uniform
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.variation import Variation
from manyfront.kernels.vectors import copy_into


@kernel
def mutants(stream: Stream, how: Variation, X: Floats, count: int, progress: float) -> Floats:
    """`count` children of the rows of X in turn, each changed in at least one variable."""
    alpha = -0.7 * (1 - progress)
    children = np.empty((count, X.shape[1]))
    for i in range(count):
        child, changed = children[i], False
        copy_into(child, X[i % len(X)])
        for j in range(len(child)):
            if uniform(stream) < how.mutation_rate:
                child[j], changed = _moved(stream, how, j, child[j], alpha), True
        if not changed:
            j = below(stream, len(child))
            child[j] = _moved(stream, how, j, child[j], alpha)
    return children


@inner
def _moved(stream: Stream, how: Variation, j: int, x: float, alpha: float) -> float:
    """A step past a bound lands in the half of the way to that bound that is next to it."""
    lower, upper = how.lower[j], how.upper[j]
    step = 0.5 * (uniform(stream) - 0.5) * (1 - (1 - uniform(stream)) ** alpha)
    value = x + step * (upper - lower)
    bound = min(max(value, lower), upper)
    return value if value == bound else bound + 0.5 * uniform(stream) * (x - bound)
