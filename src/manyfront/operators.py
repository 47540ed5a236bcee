"""The operators that a user's algorithm is built from. They check what they are given."""

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Floats, Ints
from manyfront.engine import feasibility
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.errors import InputError
from manyfront.kernels import chance, dominance, mating, normalisation, variation, weights
from manyfront.limits import check_count

__all__ = ["feasible_first", "front_numbers", "normalise", "tournament", "vary", "weight_vectors"]


def vary(run: Run, X: ArrayLike) -> Floats:
    """One child a row of X, by SBX between random pairs of rows and polynomial mutation."""
    parents = _rows(X, "X")
    if parents.shape[1] != run.problem.variables:
        raise InputError(f"vary takes rows of {run.problem.variables} variables, such as X.")
    if ((parents < run.problem.lower) | (parents > run.problem.upper)).any():
        raise InputError("vary takes rows inside the problem's bounds. Clip them first.")
    pairs = chance.permutation(run.stream, len(parents))
    return variation.offspring(run.stream, run.variation, parents, pairs)


def tournament(run: Run, cost: ArrayLike) -> Ints:
    """The indices of `run.size` winners of binary tournaments. The lower cost wins."""
    costs = _numbers(cost, "cost")
    if costs.ndim != 1 or not len(costs) or np.isnan(costs).any():
        raise InputError("tournament takes one number a solution, and no NaN.")
    return mating.tournament(run.stream, run.size, costs)


def feasible_first(candidates: Population, size: int) -> Population:
    """Those among whom selection may choose `size`: all the feasible, if they are so many.

    Otherwise it is the feasible and the least violating, `size` in all. The failed come last.

    >>> X, F, G = np.zeros((3, 1)), np.eye(3), np.array([[2.0], [-1.0], [0.5]])
    >>> feasible_first(Population(X, F, G), 2).violation.tolist()
    [0.0, 0.5]
    """
    if not isinstance(candidates, Population):
        raise InputError(f"feasible_first takes a Population, not {type(candidates).__name__}.")
    return feasibility.feasible_first(candidates, check_count("size", size))


def front_numbers(F: ArrayLike) -> Ints:
    """Each row's front in a non-dominated sorting, from 0 for those that nothing dominates."""
    points = _rows(F, "F")
    return dominance.front_numbers(points, len(points))


def normalise(F: ArrayLike) -> Floats:
    """Each objective from 0 at its least to 1 at its greatest. A constant one becomes 0."""
    return normalisation.scale_to_range(_rows(F, "F"))


def weight_vectors(objectives: int, count: int) -> Floats:
    """Exactly `count` evenly spread vectors that sum to 1."""
    objectives, count = check_count("objectives", objectives, 2), check_count("population", count)
    return weights.weight_vectors(objectives, count)


def _numbers(values: ArrayLike, name: str) -> Floats:
    try:
        return np.array(values, dtype=float, order="C")
    except (TypeError, ValueError):
        raise InputError(f"{name} must be an array of numbers.") from None


def _rows(values: ArrayLike, name: str) -> Floats:
    rows = _numbers(values, name)
    if rows.ndim != 2 or not rows.size or not np.isfinite(rows).all():
        raise InputError(f"{name} must be finite numbers, one row a solution, not {rows.shape}.")
    return rows
