"""MOEA/D: one scalar subproblem a weight vector, each improved by its neighbours' children.

Q. Zhang and H. Li, "MOEA/D: A multiobjective evolutionary algorithm based on decomposition",
IEEE Transactions on Evolutionary Computation 11(6):712-731, 2007.

Constraints follow C-MOEA/D, of H. Jain and K. Deb, IEEE TEVC 18(4), 2014: between a child and a
neighbour's solution the smaller violation wins, and the subproblem decides between feasible ones.
"""

from typing import Literal, NamedTuple

import numpy as np

from manyfront.algorithms.moead.pools import neighbours_columns
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Count, NonNegative, Share
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, below, other_than
from manyfront.kernels.compilation import inner
from manyfront.kernels.normalisation import directions, minima
from manyfront.kernels.pairwise import blank
from manyfront.kernels.scalarising import pbi, pbi_by_columns, tchebycheff, tchebycheff_by_columns
from manyfront.kernels.variation import Variation, one_child
from manyfront.kernels.vectors import copy_into, lower_to
from manyfront.kernels.weights import ZERO_WEIGHT, lattice_neighbourhoods, weight_vectors
from manyfront.problems.objective import Objective, evaluate


class Subproblems(NamedTuple):
    uses_pbi: bool
    theta: float
    weights: Floats
    neighbours: Ints
    neighbours_weights: Floats  # for each subproblem, as columns
    ideal: Floats
    value: Floats  # of each one's own solution; NaN once the ideal point has moved
    violation: Floats  # of each one's own solution


def moead(
    run: Run,
    *,
    scalarising: Literal["PBI", "Tchebycheff"] = "PBI",
    theta: NonNegative = 5.0,
    neighbours: Count = 20,
    least_weight: Share = ZERO_WEIGHT,
) -> Population:
    """`theta` is PBI's penalty, and `neighbours` the neighbourhood size T. Tchebycheff weights are
    raised to `least_weight`: at 0, a subproblem on the boundary ignores some objectives altogether
    and accepts solutions that are far from the front."""
    population = run.first_population(keep_infeasible=True)
    subproblems = decompose(population.F, scalarising == "PBI", theta, neighbours, least_weight)
    subproblems.violation[:] = population.violation
    population = Population(population.X, population.F)
    room = np.empty(run.problem.variables), np.empty(run.problem.objectives), blank(1, run.size)[0]
    while run.continues(population):
        visit_subproblems(
            run.stream, run.variation, run.objective, subproblems, population.X, population.F, *room
        )
    return population


def decompose(
    F: Floats, uses_pbi: bool, theta: float, neighbours: int, least_weight: float
) -> Subproblems:
    weights = weight_vectors(F.shape[1], len(F))
    nearest = lattice_neighbourhoods(F.shape[1], len(F), neighbours)
    weights = directions(weights) if uses_pbi else np.maximum(weights, least_weight)
    columns = neighbours_columns(weights, nearest)
    unknown = np.full(len(F), np.nan)
    return Subproblems(
        uses_pbi, theta, weights, nearest, columns, minima(F), unknown, np.zeros(len(F))
    )


@inner
def visit_subproblems(
    stream: Stream,
    variation: Variation,
    objective: Objective,
    subproblems: Subproblems,
    X: Floats,
    F: Floats,
    x: Floats,
    f: Floats,
    offers: Floats,
) -> None:
    """One generation: each subproblem breeds a child x from two of its neighbours."""
    for i in range(len(X)):
        pool = subproblems.neighbours[i]
        first = below(stream, len(pool))
        second = other_than(stream, len(pool), first)
        one_child(stream, variation, X[pool[first]], X[pool[second]], x)
        violation = evaluate(objective, x, f)
        if violation == 0:
            replace_neighbours(subproblems, i, X, F, x, f, offers)
        elif violation < np.inf:
            replace_more_violating(subproblems, i, X, F, x, f, violation)


@inner
def replace_neighbours(
    subproblems: Subproblems, i: int, X: Floats, F: Floats, x: Floats, f: Floats, offers: Floats
) -> None:
    """A feasible child takes the place of every neighbour's solution that is no better."""
    uses_pbi, theta, weights, neighbours, neighbours_weights, ideal, value, violation = subproblems
    if lower_to(ideal, f):
        value.fill(np.nan)
    if uses_pbi:
        pbi_by_columns(f, ideal, neighbours_weights[i], theta, offers)
    else:
        tchebycheff_by_columns(f, ideal, neighbours_weights[i], offers)
    for k in range(neighbours.shape[1]):
        j = neighbours[i, k]
        if violation[j] > 0:
            value[j], violation[j] = np.inf, 0.0
        if offers[k] > value[j]:
            continue
        if np.isnan(value[j]):
            w = weights[j]
            value[j] = pbi(F[j], ideal, w, theta) if uses_pbi else tchebycheff(F[j], ideal, w)
        if offers[k] <= value[j]:
            copy_into(X[j], x)
            copy_into(F[j], f)
            value[j] = offers[k]


@inner
def replace_more_violating(
    subproblems: Subproblems, i: int, X: Floats, F: Floats, x: Floats, f: Floats, violation: float
) -> None:
    """An infeasible child takes the place of every neighbour's solution that violates more."""
    if lower_to(subproblems.ideal, f):
        subproblems.value.fill(np.nan)
    for j in subproblems.neighbours[i]:
        if violation < subproblems.violation[j]:
            copy_into(X[j], x)
            copy_into(F[j], f)
            subproblems.violation[j] = violation
