import numpy as np
import pytest
from plain_pareto import fronts, point_sets, truncated

from manyfront.algorithms.picea_g.picea_g import (
    fittest_goals,
    fittest_solutions,
    random_goals,
    thinned,
)
from manyfront.algorithms.picea_g.ranking import are_dominated, meet_goals, ranking
from manyfront.engine.population import Population
from manyfront.kernels.chance import new_stream


@pytest.mark.parametrize("F", list(point_sets(1)))
def test_fitness_and_survival_follow_the_formulas(F):
    goals = np.concatenate((random_goals(new_stream(1), F, 195), F[:5]))
    meets = (F[:, None] <= goals).all(axis=2)
    counts = meets.sum(axis=0)
    solution_fitness = [sum(1 / counts[row]) for row in meets]
    goal_fitness = [1 / (1 + ((n - 1) / (len(F) - 1) if n else 1)) for n in counts]
    first = fronts(F)[0]
    solutions = sorted(range(len(F)), key=lambda p: (p not in first, -solution_fitness[p]))
    best_goals = sorted(range(200), key=lambda g: -goal_fitness[g])

    ranks, levels, best = ranking(F)
    fitness, met_by = meet_goals(levels, best, goals)
    assert fitness == pytest.approx(solution_fitness)
    assert (met_by == counts).all()
    assert fittest_solutions(are_dominated(ranks, best), fitness, 35).tolist() == solutions[:35]
    assert fittest_goals(met_by, len(F), 100).tolist() == best_goals[:100]


def test_goals_fill_the_widened_box_of_negative_objectives_too():
    goals = random_goals(new_stream(1), np.array([[-3.0, 5], [-1, 0]]), 5000)
    assert goals.min(axis=0) == pytest.approx([-3, 0], abs=0.01)
    assert goals.max(axis=0) == pytest.approx([-0.6, 6], abs=0.01)


@pytest.mark.parametrize("F", list(point_sets(2)))
def test_the_archive_is_the_truncated_first_front(F):
    distances = np.array([[sum((a - b) ** 2) for b in F] for a in F])
    archive = thinned(Population(np.arange(len(F))[:, None], F), 20)
    assert archive.X.ravel().tolist() == truncated(distances, fronts(F)[0], 20)


@pytest.mark.parametrize("count", [1, 2, 64, 65, 200])
@pytest.mark.parametrize("scale", [0, 5e-324, 1e-12, 1, 1e12, 1e300])
def test_ranks_tell_dominance_and_met_goals_at_any_scale(count, scale):
    rng = np.random.default_rng(count)
    F = rng.integers(-5, 6, (count, 3)) * float(scale)
    goals = rng.integers(-7, 8, (300, 3)) * float(scale)
    ranks, levels, best = ranking(F)
    assert (levels[:, :-1] == np.sort(F.T)).all()
    assert np.flatnonzero(~are_dominated(ranks, best)).tolist() == list(fronts(F)[0])
    assert (meet_goals(levels, best, goals)[1] == (F[:, None] <= goals).all(axis=2).sum(0)).all()
