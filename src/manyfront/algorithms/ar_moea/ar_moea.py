"""AR-MOEA: selection by the indicator IGD-NS, against reference points that adapt to the front.

Y. Tian, R. Cheng, X. Zhang, F. Cheng and Y. Jin, "An indicator-based multiobjective evolutionary
algorithm with reference point adaptation for better versatility", IEEE Transactions on
Evolutionary Computation 22(4):609-622, 2018.

The authors' code lifts coordinates to at least 1e-6, and takes a range below that as about 1. Where
every range is below 1, the largest is the unit of both here, so that small objectives still work.
"""

from typing import NamedTuple

import numpy as np

from manyfront.algorithms.ar_moea.igd_ns import best_subset, contributions
from manyfront.algorithms.ar_moea.references import adapt, adjusted
from manyfront.arrays import Floats, Ints
from manyfront.engine.population import Population
from manyfront.engine.run import Run
from manyfront.kernels.dominance import fill_fronts
from manyfront.kernels.duplicates import distinct_front
from manyfront.kernels.mating import tournament
from manyfront.kernels.normalisation import maxima, minima, translate
from manyfront.kernels.weights import layered_lattice

FLOOR = 1e-6


class Frame(NamedTuple):
    """Where objectives are measured from, how far they reach, and the least that counts."""

    ideal: Floats
    span: Floats
    floor: float

    def place(self, F: Floats) -> Floats:
        return np.maximum(translate(F, self.ideal), self.floor)

    def stretch(self, lattice: Floats) -> Floats:
        return np.maximum(lattice * self.span, self.floor)


def ar_moea(run: Run) -> Population:
    """The reference points start as the finest lattice that the population can cover."""
    lattice = layered_lattice(run.problem.objectives, run.size)
    population = run.first_population()
    archive, ideal = population.F[distinct_front(population.F)], minima(population.F)
    frame = frame_of(ideal, maxima(archive))
    archive, references = updated(archive, lattice, frame)
    while run.continues(population):
        Y = frame.place(population.F)
        parents = tournament(run.stream, run.size, -contributions(Y, adjusted(references, Y)))
        children = run.breed(population, parents)
        archive = np.concatenate((archive, children.F))
        ideal = np.minimum(ideal, minima(archive))
        frame = frame_of(ideal, maxima(population.F))
        archive, references = updated(archive[distinct_front(archive)], lattice, frame)
        union = population + children
        population = union[survivors(union.F, references, frame, run.size)]
    return population


def frame_of(ideal: Floats, worst: Floats) -> Frame:
    span = worst - ideal
    unit = min(1.0, span.max()) or 1.0
    return Frame(ideal, np.where(span < FLOOR * unit, unit, span), FLOOR * unit)


def updated(archive: Floats, lattice: Floats, frame: Frame) -> tuple[Floats, Floats]:
    """The archive's objectives, cut down, and the reference points that suit them."""
    if len(archive) == 1:
        return archive, frame.stretch(lattice)
    kept, references = adapt(frame.place(archive), frame.stretch(lattice))
    return archive.take(kept, axis=0), references


def survivors(F: Floats, references: Floats, frame: Frame, size: int) -> Ints:
    accepted, critical = fill_fronts(F, size)
    Y = frame.place(F.take(critical, axis=0))
    if len(accepted) + len(critical) > size:
        critical = critical[best_subset(Y, adjusted(references, Y), size - len(accepted))]
    return np.concatenate((accepted, critical))
