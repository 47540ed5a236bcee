"""pygmo's, pymoo's and geatpy-rs's algorithms, on their own code for the same problems.

Their set-up and first population are left out of their time, though ours are in ours.
"""

import time
from contextlib import chdir
from importlib.util import find_spec
from math import comb
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np
import pygmo
from pymoo.algorithms.moo.moead import MOEAD
from pymoo.algorithms.moo.nsga3 import NSGA3
from pymoo.decomposition.pbi import PBI
from pymoo.problems import get_problem
from timing import Case, Ours, Timing, cpu_seconds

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


def geatpy_nsga3(case: Case, generations: int, seed: int = 1) -> Timing:
    """With its log off. It calls back before each generation, and the clock starts at the first."""
    import geatpy

    with TemporaryDirectory() as room, chdir(room):  # it saves its reference set where it is
        theirs = getattr(geatpy.benchmarks, case.problem.name)(
            case.problem.objectives, case.problem.variables
        )
    starts: list[float] = []
    algorithm = geatpy.moea_NSGA3_templet(
        theirs,
        geatpy.Population("RI", NIND=case.population),
        MAXGEN=generations,
        logTras=0,
        outFunc=lambda *_: starts.append(time.process_time()),
    )
    algorithm.population.Field = geatpy.crtfld("RI", theirs.varTypes, theirs.ranges, theirs.borders)
    algorithm.verbose, algorithm.drawing = False, 0
    np.random.seed(seed)
    _, last = algorithm.run()
    microseconds = 1e6 * (starts[-1] - starts[0]) / (algorithm.evalsNum - last.sizes)
    return Timing(microseconds, last.Phen, last.ObjV)


def pymoo_nsga3(case: Case, generations: int, seed: int = 1) -> Timing:
    lines = layered_lattice(case.problem.objectives, case.population)
    return pymoo_timing(case, NSGA3(lines, pop_size=case.population), generations, seed)


def pymoo_moead(case: Case, generations: int, seed: int = 1) -> Timing:
    weights = weight_vectors(case.problem.objectives, case.population)
    return pymoo_timing(
        case, MOEAD(weights, n_neighbors=20, decomposition=PBI()), generations, seed
    )


def pymoo_timing(case: Case, algorithm: Any, generations: int, seed: int) -> Timing:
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


# (our algorithm, the peer): how to time the peer's form, and the most generations to give it
PEERS = {
    ("NSGA-III", "geatpy-rs"): (geatpy_nsga3, None),
    ("NSGA-III", "pygmo"): (pygmo_nsga3, None),
    ("MOEA/D", "pygmo"): (pygmo_moead, None),
    ("NSGA-III", "pymoo"): (pymoo_nsga3, 10),
    ("MOEA/D", "pymoo"): (pymoo_moead, 2),
}
if find_spec("geatpy") is None:
    del PEERS["NSGA-III", "geatpy-rs"]


def race(name: str, peer: str, case: Case, evaluations: int, rounds: int) -> tuple[Timing, Timing]:
    """The fastest of our runs and of the peer's, taken by turns."""
    theirs, most = PEERS[name, peer]
    generations, ours = evaluations // case.population, Ours(name)
    ours.warm_up(case)
    pairs = [
        (ours.time(case, generations), theirs(case, most or generations)) for _ in range(rounds)
    ]
    our_best, their_best = (min(side, key=lambda run: run.microseconds) for side in zip(*pairs))
    np.testing.assert_allclose(case.problem.evaluate(their_best.X), their_best.F, atol=1e-6)
    return our_best, their_best
