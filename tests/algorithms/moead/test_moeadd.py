import numpy as np
import pytest
from plain_pareto import fronts, point_sets

import manyfront as mf
from manyfront.algorithms.moead.levels import arrive, depart, empty_levels
from manyfront.algorithms.moead.moeadd import admit, choose_parents
from manyfront.algorithms.moead.regions import revalue, settle
from manyfront.engine.population import Population
from manyfront.kernels.chance import new_stream
from manyfront.kernels.normalisation import directions
from manyfront.kernels.scalarising import pbi
from manyfront.kernels.weights import weight_vectors


def test_levels_equal_a_fresh_sort_after_every_change():
    rng = np.random.default_rng(1)
    for F in point_sets(1):
        levels, present = empty_levels(F.shape[1], len(F)), set()
        for i in rng.integers(len(F), size=200):
            if i in present:
                depart(levels, i)
            else:
                arrive(levels, i, F[i])
            present ^= {i}
            slots = np.array(sorted(present), int)
            expected = fronts(F[slots])
            assert levels.last[0] == max(len(expected) - 1, 0)
            assert all((levels.level[slots[front]] == k).all() for k, front in enumerate(expected))


def plain_losers(F, region, value, as_printed):
    """Every solution that the update procedure may delete: more than one only on a tie."""

    def most_crowded(among):
        crowding = {r: ((region == r).sum(), sum(value[region == r])) for r in among}
        return [r for r in among if crowding[r] == max(crowding.values())]

    def worst(among):
        return {i for i in among if value[i] == value[among].max()}

    levels = fronts(F)
    if len(levels) > 1:
        crowded = most_crowded(set(region[levels[-1]]))
        if (region == crowded[0]).sum() > 1:
            pool = range(len(F)) if as_printed and len(levels[-1]) > 1 else levels[-1]
            return set().union(*(worst([i for i in pool if region[i] == r]) for r in crowded))
    losers = set()
    for r in most_crowded(set(region)):
        on_levels = [[i for i in level if region[i] == r] for level in levels]
        losers |= worst([residents for residents in on_levels if residents][-1])
    return losers


@pytest.mark.parametrize("size", [6, 32, 40])
@pytest.mark.parametrize("as_printed", [True, False])
def test_update_follows_the_pseudocode(size, as_printed):
    for points in point_sets(size, count=size + 80):
        weights = weight_vectors(points.shape[1], size)
        units, ideal = directions(weights), points[:size].min(axis=0)
        slots, regions, levels = settle(Population(points, points)[:size], weights, 5.0, as_printed)
        F, region = slots.F.copy(), np.arange(size + 1)
        for f in points[size:]:
            if (f < ideal).any():
                regions.ideal[:] = ideal = np.minimum(ideal, f)
                revalue(slots, regions)
            child = slots.spare[0]
            admit(slots, regions, levels, f, f, 0.0)
            F[child], region[child] = f, slots.region[child]
            along = units @ (f - ideal)
            assert along[region[child]] == pytest.approx(along.max())
            value = np.array([pbi(g, ideal, units[r], 5.0) for g, r in zip(F, region)])
            assert slots.spare[0] in plain_losers(F, region, value, as_printed)
            assert (slots.F == F).all() and (slots.X == F).all()


def test_the_most_violating_leaves_unless_it_is_alone_in_its_region():
    """Algorithm 7 of the paper."""
    rng, size, spared = np.random.default_rng(1), 15, 0
    F, G = rng.random((size, 3)), rng.normal(size=(size, 1))
    slots, regions, levels = settle(Population(F, F, G), weight_vectors(3, size), 5.0, True)
    violation = np.append(G.clip(0), 0)
    for f, new in zip(rng.random((60, 3)), rng.normal(1, size=60).clip(0)):
        violation[slots.spare[0]] = new
        admit(slots, regions, levels, f, f, new)
        if infeasible := sorted(np.flatnonzero(violation), key=lambda i: -violation[i]):
            sharing = [i for i in infeasible if (slots.region == slots.region[i]).sum() > 1]
            assert slots.spare[0] == (sharing or infeasible)[0]
            spared += slots.spare[0] != infeasible[0]
        violation[slots.spare[0]] = 0
    assert spared


def test_parents_come_from_two_regions_and_mostly_near_ones():
    F = np.random.default_rng(1).random((40, 3))
    _, regions, _ = settle(Population(F, F), weight_vectors(3, 40), 5.0, True)
    stream, near, room = new_stream(1), np.array([3, 17, 35]), np.empty(40, np.int64)
    pairs = np.array([choose_parents(stream, regions, near, room) for _ in range(3000)])
    assert (pairs[:, 0] != pairs[:, 1]).all() and len(np.unique(pairs)) == 40
    assert np.isin(pairs, near).all(axis=1).mean() == pytest.approx(0.9, abs=0.02)


def test_every_weight_gets_its_point_of_the_sphere():
    F = mf.minimize(mf.problem("DTLZ2", 5), "MOEA/DD", population=70).F
    gaps = np.linalg.norm(F[:, None] - directions(weight_vectors(5, 70)), axis=2)
    assert gaps.min(axis=0).max() < 0.02
