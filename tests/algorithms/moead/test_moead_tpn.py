import numpy as np
import pytest

import manyfront as mf
from manyfront.algorithms.moead.moead_tpn import (
    decompose,
    differential_child,
    is_convex,
    niche_count,
    visit_subproblems,
)
from manyfront.algorithms.moead.pools import holders_of
from manyfront.engine.launch import variation_settings
from manyfront.engine.run import Run
from manyfront.kernels.chance import new_stream
from manyfront.kernels.weights import neighbourhoods, weight_vectors


def test_niche_count():
    F = np.array([[0.0, 0], [0.3, 0.4], [0, 0], [3, 4], [0, 0]])
    assert niche_count(F, 0, np.arange(4), 2.0) == pytest.approx(1 + 0.75 + 1 + 0)


@pytest.mark.parametrize(("rate", "expected"), [(1.0, [0.7, 1, 0]), (0.0, [0.5, 0.9, 0.1])])
def test_differential_child(rate, expected):
    problem = mf.problem("DTLZ2", 2, variables=3)
    how, child = variation_settings(problem, crossover_rate=rate, mutation_rate=0.0), np.empty(3)
    base, a, b = np.array([[0.5, 0.9, 0.1], [0.6, 1, 0], [0.2, 0, 1]])
    differential_child(new_stream(1), how, base, a, b, child)
    assert child == pytest.approx(expected)


@pytest.mark.parametrize(
    ("M", "N", "power", "convex"),
    [(2, 100, 0.5, True), (2, 100, 2, False), (3, 300, 0.5, True), (8, 156, 0.5, False)],
)
def test_convexity_is_recognised_where_there_are_intermediate_weights(M, N, power, convex):
    targets = weight_vectors(M, N)
    F = targets / (targets**power).sum(axis=1, keepdims=True) ** (1 / power)
    assert is_convex(targets, neighbourhoods(targets, 20), F) is convex


@pytest.mark.parametrize(("radius", "leaves"), [(1e-9, False), (1e9, True)])
def test_only_a_crowded_subproblem_reaches_outside_its_neighbourhood(radius, leaves):
    """Children are copies of their first parent, and too poor to replace anything."""
    seen = []
    problem = mf.Problem(lambda x: seen.append(x[0]) or [9.0, 9.0], [0.0], [60.0], 2)
    how = variation_settings(problem, crossover_rate=0.0, mutation_rate=0.0)
    run = Run(problem, 60, 1000, 1, how)
    population = run.random_population()
    population.X[:, 0], population.F[:] = np.arange(60), weight_vectors(2, 60)
    pools, outsiders = decompose(population.F, 6)
    fixed = holders_of(population), radius, False, np.empty(1), np.empty(2)
    visit_subproblems(run.stream, how, run.objective, *fixed, pools, outsiders, np.zeros(2), True)
    outside = np.mean([parent not in near for parent, near in zip(seen[60:], pools.neighbours)])
    assert outside == (pytest.approx(0.5, abs=0.15) if leaves else 0)


@pytest.mark.parametrize("crossover", ["DE", "SBX"])
def test_second_phase_fills_the_tails_of_a_convex_front(crossover):
    problem = mf.problem("ConvexDTLZ2", 2)
    both = mf.minimize(problem, "MOEA/D-TPN", crossover=crossover).F
    first_only = mf.minimize(problem, "MOEA/D-TPN", crossover=crossover, first_phase=1).F
    assert len(first_only) == 100 < len(both) <= 200
    front = problem.front(1000)
    assert mf.indicators.igd(both, front) < 0.7 * mf.indicators.igd(first_only, front)


def test_a_concave_front_has_no_second_phase():
    problem = mf.problem("DTLZ2", 2)
    default, first_only = (mf.minimize(problem, "MOEA/D-TPN", first_phase=s) for s in (0.7, 1))
    assert np.array_equal(default.F, first_only.F)
