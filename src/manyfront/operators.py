"""The operators that a user's algorithm is built from. They check what they are given."""

import numpy as np
from numpy.typing import ArrayLike

from manyfront.arrays import Floats, Ints
from manyfront.engine import feasibility
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.errors import InputError
from manyfront.kernels import (
    association,
    chance,
    crowding,
    dominance,
    mating,
    normalisation,
    pairwise,
    thinning,
    truncation,
    variation,
    weights,
)
from manyfront.kernels.angles import angle_table, directions_at_any_scale, distance_table
from manyfront.limits import check_count

__all__ = [
    "angles",
    "associate",
    "crowding_distances",
    "distances",
    "feasible_first",
    "front_numbers",
    "normalise",
    "normalise_by_intercepts",
    "tournament",
    "truncate",
    "vary",
    "weight_vectors",
]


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


def normalise_by_intercepts(F: ArrayLike, ideal: ArrayLike | None = None) -> Floats:
    """NSGA-III's scale: `ideal` goes to 0, and the intercepts of the extreme rows' plane to 1.

    `ideal` is by default the least of each objective. If there is no such plane, or an intercept
    is not above `ideal`, each objective's largest value goes to 1 instead.

    >>> normalise_by_intercepts([[3, 1], [1, 5], [5, 9]]).tolist()
    [[1.0, 0.0], [0.0, 1.0], [2.0, 2.0]]
    """
    points = _rows(F, "F")
    least = normalisation.minima(points)
    origin = least if ideal is None else _numbers(ideal, "ideal")
    if origin.shape != least.shape or not (np.isfinite(origin) & (origin <= least)).all():
        raise InputError(f"ideal must be {len(least)} finite numbers, none above F's least values.")
    return normalisation.normalise_by_intercepts(points, origin)


def distances(A: ArrayLike, B: ArrayLike | None = None) -> Floats:
    """The Euclidean distance from each row of A to each row of B, which is by default A.

    >>> distances([[0, 0], [3, 4]]).tolist()
    [[0.0, 5.0], [5.0, 0.0]]
    """
    first, second = _two_sets(A, A if B is None else B, "A", "B")
    return distance_table(first, second)


def angles(A: ArrayLike, B: ArrayLike | None = None) -> Floats:
    """The angle at the origin, in radians, between each row of A and each row of B (by default A).

    A row of zeros has no direction, and is at a right angle to every row.

    >>> np.degrees(angles([[1, 0]], [[2, 0], [1, 1], [-1, 1]])).round(9).tolist()
    [[0.0, 45.0, 135.0]]
    """
    first, second = map(directions_at_any_scale, _two_sets(A, A if B is None else B, "A", "B"))
    return angle_table(first, second, B is None)


def associate(Y: ArrayLike, lines: ArrayLike) -> tuple[Ints, Floats]:
    """Each row's nearest reference line, and its perpendicular distance from that line.

    A line runs through the origin and a row of `lines`, such as `weight_vectors` gives.

    >>> line, distance = associate([[4, 1], [2, 5]], [[1, 0], [0, 1]])
    >>> line.tolist(), distance.tolist()
    ([0, 1], [1.0, 2.0])
    """
    points, through = _two_sets(Y, lines, "Y", "lines")
    if through.min() < 0 or not through.any(axis=1).all():
        raise InputError("Each row of lines must have a positive number, and no negative one.")
    units = directions_at_any_scale(through)
    line, _ = association.associate(points, pairwise.as_columns(units))
    own = units.take(line, axis=0)
    across = points - own * (points * own).sum(axis=1, keepdims=True)
    return line, np.sqrt((across * across).sum(axis=1))


def crowding_distances(F: ArrayLike, fronts: ArrayLike | None = None) -> Floats:
    """NSGA-II's crowding distance of each row within its front. The larger, the less crowded.

    `fronts` has a number a row, as from `front_numbers`; without it all rows are one front. The
    distance is infinite at either end of an objective that varies, and for a front's only member.

    >>> crowding_distances([[0, 4], [1, 2], [4, 0]]).tolist()
    [inf, 2.0, inf]
    """
    points = _rows(F, "F")
    labels = np.zeros(len(points)) if fronts is None else _one_a_row(fronts, "fronts", len(points))
    _, front, sizes = np.unique(labels, return_inverse=True, return_counts=True)
    orders = np.argsort(points.T.copy(), kind="stable")
    return np.where(sizes[front] == 1, np.inf, crowding.crowding_distances(points, front, orders))


def truncate(distances: ArrayLike, size: int, cost: ArrayLike | None = None) -> Ints:
    """The ascending indices of `size` solutions, after dropping one of the closest pair in turn.

    `distances` is a square table, such as `distances` or `angles` gives; its diagonal is ignored.
    Of the pair, the one of higher `cost` goes, or the later if they cost the same. Without `cost`
    it is SPEA2's rule: the one whose next nearest is nearer goes.

    >>> table = distances([[0], [1], [3], [7]])
    >>> truncate(table, 3).tolist(), truncate(table, 3, cost=[9, 1, 1, 1]).tolist()
    ([0, 2, 3], [1, 2, 3])
    """
    given, size = _numbers(distances, "distances", copy=False), check_count("size", size)
    if given.ndim != 2 or not 0 < len(given) == given.shape[1]:
        raise InputError(f"distances must be a square table, not of shape {given.shape}.")
    if not thinning.finite_off_diagonal(given):
        raise InputError("distances must be finite numbers, except on the diagonal.")
    count, size = len(given), min(size, len(given))
    if cost is not None:
        return thinning.drop_costlier(given, _one_a_row(cost, "cost", count), size)
    table = pairwise.blank(count, count)
    table[:, :count] = given
    np.fill_diagonal(table, np.nan)
    return truncation.truncate(table, np.arange(count), size)


def _two_sets(A: ArrayLike, B: ArrayLike, *names: str) -> tuple[Floats, Floats]:
    first, second = map(_rows, (A, B), names)
    if first.shape[1] != second.shape[1]:
        raise InputError(
            f"{' and '.join(names)} must have as many columns, "
            f"not {first.shape[1]} and {second.shape[1]}."
        )
    return first, second


def _one_a_row(values: ArrayLike, name: str, count: int) -> Floats:
    numbers = _numbers(values, name)
    if numbers.shape != (count,) or np.isnan(numbers).any():
        raise InputError(f"{name} must be {count} numbers, one a solution, and no NaN.")
    return numbers


def _numbers(values: ArrayLike, name: str, copy: bool = True) -> Floats:
    try:
        return (
            np.array(values, dtype=float, order="C")
            if copy
            else np.require(values, float, ["C", "A", "W", "E"])
        )
    except (TypeError, ValueError):
        raise InputError(f"{name} must be an array of numbers.") from None


def _rows(values: ArrayLike, name: str) -> Floats:
    rows = _numbers(values, name)
    if rows.ndim != 2 or not rows.size or not np.isfinite(rows).all():
        raise InputError(f"{name} must be finite numbers, one row a solution, not {rows.shape}.")
    return rows
