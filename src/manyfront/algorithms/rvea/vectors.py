"""RVEA's reference vectors: how they select (Algorithms 2 and 5), and how they adapt (3)."""

import math

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel
from manyfront.kernels.neighbours import nearest
from manyfront.kernels.normalisation import directions, maxima, minima, translate
from manyfront.kernels.vectors import length
from manyfront.kernels.weights import layered_lattice

LEAST_ANGLE = 1e-64  # between two vectors, which may coincide


def uniform_vectors(objectives: int, size: int) -> Floats:
    """The finest lattice that the population can cover, at length 1."""
    return directions(layered_lattice(objectives, size)[:size])


def adapted(uniform: Floats, F: Floats, current: Floats) -> Floats:
    """The uniform vectors stretched to the ranges of F, eq. (11). A zero range would flatten them
    for good, so they then stay as they are."""
    span = maxima(F) - minima(F)
    return directions(uniform * span) if span.all() else current


def next_multiple(progress: float, period: float) -> float:
    """The share of the run at which the vectors adapt next."""
    return (progress // period + 1) * period


def spacing_of(vectors: Floats) -> Floats:
    """The squared chord from each vector to its nearest other, for gamma in eq. (10)."""
    return nearest(vectors, vectors, True)[1]


def elites(F: Floats, violation: Floats, vectors: Floats, spacing: Floats, penalty: float) -> Ints:
    """For each vector that any point is nearest to, the least violation and then the least
    angle-penalised distance. `penalty` is (t / t_max)^alpha."""
    Y = translate(F, minima(F))
    vector, chords = nearest(directions(Y), vectors, False)
    best = _best_of_each(Y, violation, vector, chords, spacing, F.shape[1] * penalty)
    return best[best >= 0]


@kernel
def _best_of_each(
    Y: Floats, violation: Floats, vector: Ints, chords: Floats, spacing: Floats, weight: float
) -> Ints:
    best, distance = np.full(len(spacing), -1), np.empty(len(Y))
    for p in range(len(Y)):
        gamma = max(_angle(spacing[vector[p]]), LEAST_ANGLE)
        distance[p] = (1 + weight * _angle(chords[p]) / gamma) * length(Y[p])  # eqs. (8), (9)
        q = best[vector[p]]
        if q < 0 or (violation[p], distance[p]) < (violation[q], distance[q]):
            best[vector[p]] = p
    return best


@inner
def _angle(squared_chord: float) -> float:
    return 2 * math.asin(math.sqrt(squared_chord) / 2)
