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

from manyfront.algorithms.hype.reference import ReferencePoint
from manyfront.algorithms.hype.samples import BITS, dominating_sets, samples_by_point, set_sizes
from manyfront.arrays import Floats, Ints
from manyfront.engine.parameters import Formerly, Range
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.chance import Stream, permutation
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.dominance import fill_fronts
from manyfront.kernels.lanes import lowest_bit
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
        sets = dominating_sets(run.stream, population.F, reference.point, samples)
        parents = tournament(run.stream, run.size, -mating_fitness(sets, run.size))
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
    while (k := len(accepted) + len(critical) - size) > 0:
        sets = dominating_sets(stream, F.take(critical, axis=0), reference, samples)
        covered, sharers = samples_by_point(sets, len(critical), k)
        critical = critical[remove_least_fit(covered, sharers, k, 1 if redraws else k)]
    return np.concatenate((accepted, critical))


@kernel
def mating_fitness(sets: Ints, count: int) -> Floats:
    """The fitness with k = `count`: each sample is shared equally by the points that dominate it.

    Shares are added up by the bytes of the sets, eight points at a time, and as whole multiples of
    2^-32 so that equal points get equal sums.
    """
    share = set_sizes(sets)
    for s in range(len(share)):
        share[s] = np.int64(2.0**32 / max(share[s], 1))
    fitness, by_byte = np.zeros(count), np.empty(256, np.int64)
    for first in range(0, count, 8):
        by_byte.fill(0)
        word, shift = sets[first // BITS], first % BITS
        for s in range(len(share)):
            by_byte[word[s] >> shift & 255] += share[s]
        for bit in range(min(8, count - first)):
            total = 0
            for byte in range(256):
                total += by_byte[byte] * (byte >> bit & 1)
            fitness[first + bit] = total / 2.0**32
    return fitness


@kernel
def remove_least_fit(covered: Ints, sharers: Ints, k: int, removals: int) -> Ints:
    """The points that are left after the first `removals` of the k that must go.

    `covered` holds each point's samples, and `sharers` how many points dominate each sample, in
    ascending order.
    """
    count = len(covered)
    left, alpha = np.arange(count), np.zeros(k + 1)
    fewest = sharers[::BITS].copy()  # the least of `sharers` from each word on
    for removed in range(removals):
        fill_shares(alpha, count - removed, k - removed)
        loser = _least_fit(covered, sharers, fewest, alpha, left[: count - removed])
        _withdraw(covered[left[loser]], sharers, fewest)
        for i in range(loser, count - removed - 1):
            left[i] = left[i + 1]
    return left[: count - removals]


@inner
def fill_shares(alpha: Floats, count: int, k: int) -> None:
    """alpha_i = (1 / i) prod_{0 < l < i} (k - l) / (count - l), which is 0 for i > k."""
    alpha.fill(0.0)
    product = 1.0
    for i in range(1, k + 1):
        alpha[i] = product / i
        product *= (k - i) / (count - i)


@inner
def _least_fit(covered: Ints, sharers: Ints, fewest: Ints, alpha: Floats, left: Ints) -> int:
    """The place in `left` of the first point of least fitness.

    Samples with large shares come first. So a point's sum can soon stop: when it passes the least
    so far, or when no later share is large enough to change its last bit.
    """
    loser, least = 0, np.inf
    for i in range(len(left)):
        fitness = 0.0
        for word in range(len(fewest)):
            if fitness >= least or fitness + alpha[max(fewest[word], 1)] == fitness:
                break
            bits = covered[left[i], word]
            while bits and fitness < least:
                fitness += alpha[sharers[word * BITS + lowest_bit(bits)]]
                bits &= bits - 1
        if fitness < least:
            loser, least = i, fitness
    return loser


@inner
def _withdraw(samples: Ints, sharers: Ints, fewest: Ints) -> None:
    """Take a point out of the counts of its samples."""
    lowest = np.iinfo(np.int64).max
    for word in range(len(samples) - 1, -1, -1):
        bits = samples[word]
        while bits:
            s = word * BITS + lowest_bit(bits)
            sharers[s] -= 1
            lowest = min(lowest, sharers[s])
            bits &= bits - 1
        fewest[word] = min(fewest[word], lowest)
