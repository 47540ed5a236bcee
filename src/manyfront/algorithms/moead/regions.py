"""MOEA/DD's census: which solutions live in each weight's region, and their values there."""

from typing import NamedTuple

import numpy as np

from manyfront.algorithms.moead.levels import (
    Levels,
    arrive,
    empty_levels,
    empty_sets,
    toggle,
)
from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.kernels.chance import Stream, below
from manyfront.kernels.compilation import inner
from manyfront.kernels.lanes import WIDTH, lowest_bit
from manyfront.kernels.normalisation import directions, minima
from manyfront.kernels.pairwise import as_columns, blank
from manyfront.kernels.scalarising import pbi


class Slots(NamedTuple):
    """The population, in one more row than it has members."""

    X: Floats
    F: Floats
    region: Ints
    value: Floats  # PBI under its region's weight
    spare: Ints  # one number: the empty slot
    violation: Floats  # 0 in the empty slot
    infeasible: Ints  # one number: how many are


class Regions(NamedTuple):
    """Each weight's region holds the solutions that are nearer to it in angle than to another."""

    ideal: Floats
    theta: float
    whole: bool  # whether any resident of a crowded region may go, or just the last level's
    units: Floats
    columns: Floats  # the same weights
    residents: Ints  # a set of slots each
    crowd: Floats  # how many they are, as a padded row
    burden: Floats  # the sum of their values
    translated: Floats  # room for f - ideal
    along: Floats  # and for its projections


def settle(
    population: Population, weights: Floats, theta: float, whole: bool
) -> tuple[Slots, Regions, Levels]:
    """Solution i starts in region i, wherever it lies."""
    size, M = weights.shape
    rows, units = population + population[0], directions(weights)
    violation = np.append(population.violation, 0.0)
    spare, infeasible = np.array([size]), np.array([np.count_nonzero(violation)])
    slots = Slots(
        rows.X, rows.F, np.arange(size + 1), np.zeros(size + 1), spare, violation, infeasible
    )
    crowd = blank(1, size)[0]
    crowd[:size] = 1
    census = empty_sets(size, size + 1), crowd, np.zeros(size)
    room = np.empty(M), blank(1, size)[0]
    regions = Regions(minima(population.F), theta, whole, units, as_columns(units), *census, *room)
    levels = empty_levels(M, size + 1)
    for i in range(size):
        toggle(regions.residents[i], i)
        arrive(levels, i, slots.F[i])
    revalue(slots, regions)
    return slots, regions, levels


@inner
def revalue(slots: Slots, regions: Regions) -> None:
    """Bring the values up to date with the ideal point."""
    regions.burden.fill(0.0)
    for i in range(len(slots.F)):
        if i != slots.spare[0]:
            r = slots.region[i]
            slots.value[i] = pbi(slots.F[i], regions.ideal, regions.units[r], regions.theta)
            regions.burden[r] += slots.value[i]


@inner
def register(slots: Slots, regions: Regions, i: int, change: int) -> None:
    """Enter (+1) or strike (-1) slot i in its region. The sum is made afresh, lest it drift."""
    r = slots.region[i]
    toggle(regions.residents[r], i)
    regions.crowd[r] += change
    burden = 0.0
    for word in range(regions.residents.shape[1]):
        bits = regions.residents[r, word]
        while bits:
            burden += slots.value[word * WIDTH + lowest_bit(bits)]
            bits &= bits - 1
    regions.burden[r] = burden


@inner
def any_resident(stream: Stream, regions: Regions, r: int) -> int:
    skipped = below(stream, int(regions.crowd[r]))
    for word in range(regions.residents.shape[1]):
        bits = regions.residents[r, word]
        while bits:
            if skipped == 0:
                return word * WIDTH + lowest_bit(bits)
            bits &= bits - 1
            skipped -= 1
    return -1
