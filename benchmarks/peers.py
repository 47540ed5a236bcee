"""pygmo's and pymoo's NSGA-III and MOEA/D, on their own code for the same problems.

Their set-up and first population are left out of their time, though ours are in ours.
"""

from math import comb
from typing import Any

import numpy as np
import pygmo
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.decomposition.pbi import PBI
from pymoo.problems import get_problem
from timing import Case, Timing, cpu_seconds

from manyfront.kernels.weights import layered_lattice, weight_vectors
from manyfront.problems.builtin import BuiltIn


def pygmo_nsga3(case: Case, generations: int, seed: int = 1) -> Timing:
    """Its population must be a multiple of four, so it is rounded up, within the same budget."""
    size, rate = -(-case.population // 4) * 4, 1 / case.problem.variables
    outer, inner = _divisions(case.problem.objectives, case.population)
    steps = generations * case.population // size - 1
    algorithm = pygmo.nsga3(steps, mut=rate, divisions=outer, divisions_inner=inner, seed=seed)
    return _evolve(case.problem, algorithm, size, seed)


def pygmo_moead(case: Case, generations: int, seed: int = 1) -> Timing:
    """PBI, as ours. It varies by differential evolution, and has no two-layer lattice."""
    objectives = case.problem.objectives
    outer, _ = _divisions(objectives, case.population)
    weights = "grid" if _points(objectives, outer) == case.population else "low discrepancy"
    algorithm = pygmo.moead(generations - 1, weights, decomposition="bi", seed=seed)
    return _evolve(case.problem, algorithm, case.population, seed)


def _points(objectives: int, divisions: int) -> int:
    return comb(divisions + objectives - 1, objectives - 1)


def _divisions(objectives: int, size: int) -> tuple[int, int]:
    """Those of the outer and the inner layer of our own reference points."""
    count = len(layered_lattice(objectives, size))
    outer = max(d for d in range(1, count) if _points(objectives, d) <= count)
    rest = count - _points(objectives, outer)
    return outer, next((d for d in range(1, rest) if _points(objectives, d) == rest), 0)


def _family(problem: BuiltIn) -> tuple[str, int]:
    """A Minus, scaled or convex problem stands for the plain one, which costs as much."""
    return "wfg" if "WFG" in problem.name else "dtlz", int(problem.name[-1])


def _evolve(problem: BuiltIn, algorithm: Any, size: int, seed: int) -> Timing:
    family, number = _family(problem)
    shape = number, problem.variables, problem.objectives
    theirs = pygmo.wfg(*shape, problem.options["k"]) if family == "wfg" else pygmo.dtlz(*shape)
    first, solver = pygmo.population(theirs, size, seed=seed), pygmo.algorithm(algorithm)
    seconds, last = cpu_seconds(lambda: solver.evolve(first))
    return Timing(1e6 * seconds / (last.problem.get_fevals() - size), last.get_x(), last.get_f())


def pymoo_nsga3(case: Case, generations: int, seed: int = 1) -> Timing:
    lines = layered_lattice(case.problem.objectives, case.population)
    return _advance(case, NSGA3(lines, pop_size=case.population), generations, seed)


def pymoo_moead(case: Case, generations: int, seed: int = 1) -> Timing:
    weights = weight_vectors(case.problem.objectives, case.population)
    return _advance(case, MOEAD(weights, n_neighbors=20, decomposition=PBI()), generations, seed)


def _advance(case: Case, algorithm: Any, generations: int, seed: int) -> Timing:
    problem, size = case.problem, case.population
    family, number = _family(problem)
    options = {"k": problem.options["k"]} if family == "wfg" else {}
    shape = {"n_var": problem.variables, "n_obj": problem.objectives}
    theirs = get_problem(f"{family}{number}", **shape, **options)
    algorithm.setup(theirs, termination=("n_eval", generations * size), seed=seed)
    algorithm.next()

    def finish() -> None:
        while algorithm.evaluator.n_eval < generations * size:
            algorithm.next()

    seconds, _ = cpu_seconds(finish)
    X, F = map(np.array, algorithm.pop.get("X", "F"))
    return Timing(1e6 * seconds / (algorithm.evaluator.n_eval - size), X, F)
