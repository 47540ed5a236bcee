"""HypE: selection by each solution's expected share of the hypervolume, estimated by sampling.

J. Bader and E. Zitzler, "HypE: An algorithm for fast hypervolume-based many-objective
optimization", Evolutionary Computation 19(1):45-76, 2011.

Written from a secondary description, PlatEMO's code, whose default reference point it takes: the
initial population's largest values, raised by a fifth of their size. The fitness is sampled for
any number of objectives. As published, each removal draws a new set of samples. With
`sampling="generation"` one set serves all of a generation's removals, and the fitness is computed
anew on it after each.
"""

from typing import Annotated, Literal

import numpy as np

from manyfront.algorithms.hype.fitness import least_fit, mating_fitness
from manyfront.algorithms.hype.one_sampling import remove_least_fit, samples_by_point
from manyfront.algorithms.hype.reference import ReferencePoint
from manyfront.algorithms.hype.samples import draw_samples, orders_of
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Formerly, Range
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, permutation
from manyfront.kernels.dominance import fill_fronts
from manyfront.kernels.mating import tournament

MOST_SAMPLES = 10**7  # far above real use: it turns a slip of the finger into a message


def hype(
    run: Run,
    *,
    samples: Annotated[int, Range(1, MOST_SAMPLES)] = 10_000,
    sampling: Literal["removal", "generation"] = "removal",
    bound: float | None = None,
    guard: Annotated[bool, Formerly(False)] = True,
) -> Population:
    """Each estimate takes `samples` points. Survival draws them once a "generation", or again for
    each "removal", which is many times slower. `bound` fixes the reference point at that value in
    every objective. Otherwise it comes from the first solutions, and `guard` leaves out any that
    hold a penalty value.
    """
    population = run.first_population()
    reference = ReferencePoint(population.F, bound, guard)
    widens = bound is None and run.evaluations > run.size  # they were bred, and are no fair sample
    while run.continues(population):
        if widens:
            reference.widen(population.F)
        F = population.F
        drawn = draw_samples(run.stream, F, orders_of(F), reference.point, samples)
        parents = tournament(run.stream, run.size, -mating_fitness(drawn))
        union = population + run.breed(population, parents)
        reference.see(union.F)
        redraws = sampling == "removal"
        population = union[
            survivors(run.stream, union.F, reference.point, run.size, samples, redraws)
        ]
    return population


def survivors(
    stream: Stream, F: Floats, reference: Floats, size: int, samples: int, redraws: bool
) -> Ints:
    accepted, critical = fill_fronts(F, size)
    critical = critical[permutation(stream, len(critical))]  # chance settles equal fitness
    excess, front = len(accepted) + len(critical) - size, F.take(critical, axis=0)
    orders = orders_of(front)
    if redraws:
        for k in range(excess, 0, -1):
            loser = least_fit(draw_samples(stream, front, orders, reference, samples), k)
            critical, front, orders = _without(loser, critical, front, orders)
    elif excess > 0:
        drawn = draw_samples(stream, front, orders, reference, samples)
        critical = critical[remove_least_fit(*samples_by_point(drawn, excess), excess)]
    return np.concatenate((accepted, critical))


def _without(loser: int, members: Ints, F: Floats, orders: Ints) -> tuple[Ints, Floats, Ints]:
    """The later points move up one place. Their orders need no new sorting."""
    stay = np.flatnonzero(members != members[loser])
    orders = orders[orders != loser].reshape(len(orders), -1)
    return members[stay], F.take(stay, axis=0), orders - (orders > loser)
