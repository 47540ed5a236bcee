"""PAEA: each parent judges its children along two directions, then angles thin the winners out.

Y. Zhou, Y. Xiang, Z. Chen, J. He and J. Wang, "A scalar projection and angle-based evolutionary
algorithm for many-objective optimization problems", IEEE Transactions on Cybernetics, 2018,
doi:10.1109/TCYB.2018.2819360.

The ideal point is the best seen so far, as in NSGA-III. Ties in fitness go to the parent, then to
the first child. A parent that lies on a reference point has no direction from it, so all of a
child's distance counts as d2. A population smaller than M holds the first N extreme solutions.
"""

import math
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from manyfront.algorithms.paea.elimination import elimination
from manyfront.arrays import Flags, Floats, Ints
from manyfront.engine.parameters import NonNegative
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, coin, other_than
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.normalisation import maxima, minima, normalise_by_intercepts


def paea(
    run: Run,
    *,
    theta: NonNegative = 10.0,
    alpha: NonNegative = 0.5,
    fitness: Literal["both", "g1", "g2"] = "both",
) -> Population:
    """`theta` is the penalty for leaving a parent's direction. An extreme solution gives way to
    the next one if that is shorter by more than the share `alpha`. With `fitness` "g1" or "g2",
    each family keeps its best two by that function alone.
    """
    population = run.first_population()
    ideal = minima(population.F)
    while run.continues(population, cost=2 * run.size):
        children = run.children(population, couples(run.stream, run.size))
        union = population + children
        if children.G is not None:
            union = union[stand_ins(children.feasible)]
        ideal = np.minimum(ideal, minima(union.F))
        Y = normalise_by_intercepts(union.F, ideal)
        S = binary_directions_selection(run.stream, Y, theta, fitness != "g2", fitness != "g1")
        if children.G is not None:
            keep_the_feasible(S, children.feasible)
        population = union[S[elimination(run.stream, Y.take(S, axis=0), run.size, alpha)]]
    return population


@kernel
def couples(stream: Stream, size: int) -> Ints:
    """Each member in turn, followed by a random other one."""
    parents = np.empty(2 * size, np.int64)
    for i in range(size):
        parents[2 * i], parents[2 * i + 1] = i, other_than(stream, size, i)
    return parents


def stand_ins(feasible: Flags) -> Ints:
    """The rows of parents and children, with its parent in the place of each infeasible child."""
    size, child = len(feasible) // 2, np.arange(len(feasible))
    return np.concatenate((np.arange(size), np.where(feasible, size + child, child // 2)))


def keep_the_feasible(S: Ints, feasible: Flags) -> None:
    """A family that has lost a child has no choice to make: its parent and the other go on."""
    twins = feasible.reshape(-1, 2)
    bereft = np.flatnonzero(~twins.all(axis=1))
    S[2 * bereft], S[2 * bereft + 1] = bereft, len(twins) + 2 * bereft + twins[bereft, 1]


@kernel
def binary_directions_selection(
    stream: Stream, Y: Floats, theta: float, uses_g1: bool, uses_g2: bool
) -> Ints:
    """Algorithm 3: two of each family. Y holds N parents, then their children two by two."""
    size = len(Y) // 3
    ideal, nadir = np.zeros(Y.shape[1]), maxima(Y)
    S = np.empty(2 * size, np.int64)
    for i in range(size):
        child = size + 2 * i
        by_g1 = _best_two(Y, i, child, ideal, 1.0, theta)
        by_g2 = _best_two(Y, i, child, nadir, -1.0, theta)
        if not (uses_g1 and uses_g2):
            first, second = by_g1 if uses_g1 else by_g2
        else:
            first, second = by_g1[0], by_g2[0]
            if first == second:
                second = by_g1[1] if coin(stream) else by_g2[1]
        S[2 * i], S[2 * i + 1] = first, second
    return S


@inner
def _best_two(
    Y: Floats, parent: int, child: int, reference: Floats, sense: float, theta: float
) -> tuple[int, int]:
    """The best and second best of a parent, whose fitness is 0, and `child` and `child + 1`."""
    one = _fitness(Y[child], Y[parent], reference, sense, theta)
    two = _fitness(Y[child + 1], Y[parent], reference, sense, theta)
    better, worse = (child, child + 1) if one <= two else (child + 1, child)
    if min(one, two) >= 0:
        return parent, better
    return better, worse if max(one, two) < 0 else parent


@inner
def _fitness(y: Floats, x: Floats, reference: Floats, sense: float, theta: float) -> float:
    """-a1 + theta d2, along the direction from x to `reference` (sense 1) or away from it (-1)."""
    v_squared = product = d2_squared = 0.0
    for m in range(len(x)):
        v_squared += (reference[m] - x[m]) ** 2
        product += (reference[m] - x[m]) * (y[m] - x[m])
    share = product / v_squared if v_squared > 0 else 0.0
    for m in range(len(x)):
        d2_squared += (y[m] - x[m] - share * (reference[m] - x[m])) ** 2
    return -sense * share * math.sqrt(v_squared) + theta * math.sqrt(d2_squared)


def g1(Y: ArrayLike, parent: ArrayLike, theta: float, ideal: ArrayLike = 0.0) -> Floats:
    """Eq. (3) at the points Y, of shape (..., M): the fitness towards the ideal point."""
    return _fitness_of_points(Y, parent, ideal, 1.0, theta)


def g2(Y: ArrayLike, parent: ArrayLike, theta: float, nadir: ArrayLike = 1.0) -> Floats:
    """Eq. (4) at the points Y, of shape (..., M): the fitness away from the nadir point."""
    return _fitness_of_points(Y, parent, nadir, -1.0, theta)


def _fitness_of_points(
    Y: ArrayLike, parent: ArrayLike, reference: ArrayLike, sense: float, theta: float
) -> Floats:
    points = np.ascontiguousarray(Y, dtype=float)
    x, z = (np.full(points.shape[-1], vector, dtype=float) for vector in (parent, reference))
    values = [_fitness(y, x, z, sense, float(theta)) for y in points.reshape(-1, len(x))]
    return np.reshape(values, points.shape[:-1])
