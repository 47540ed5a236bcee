"""Weight vectors: evenly spread points of the unit simplex."""

from functools import lru_cache
from itertools import chain, combinations
from math import comb

import numpy as np

from manyfront.arrays import Floats, Ints

ZERO_WEIGHT = 1e-6  # stands in for 0 wherever a weight divides or multiplies a maximum


def lattice(objectives: int, divisions: int) -> Floats:
    """Das and Dennis's lattice: every vector of multiples of 1/divisions that sums to 1."""
    places = divisions + objectives - 1
    choices = chain.from_iterable(combinations(range(places), objectives - 1))
    bars = np.fromiter(choices, np.int64).reshape(-1, objectives - 1)
    return (np.diff(bars, prepend=-1, append=places) - 1) / divisions


def _most_divisions(objectives: int, limit: int) -> int:
    divisions = 0
    while comb(divisions + objectives, objectives - 1) <= limit:
        divisions += 1
    return divisions


def layered_lattice(objectives: int, limit: int) -> Floats:
    """The finest lattice of at most `limit` points, or the axes if `limit` is fewer.

    One with fewer divisions than objectives lies wholly on the boundary. It gets a second layer,
    shrunk halfway to the centre, where there is room (Deb and Jain, 2014).
    """
    divisions = max(1, _most_divisions(objectives, limit))
    outer = lattice(objectives, divisions)
    inner_divisions = _most_divisions(objectives, limit - len(outer))
    if divisions >= objectives or inner_divisions == 0:
        return outer
    return np.vstack([outer, lattice(objectives, inner_divisions) / 2 + 0.5 / objectives])


def weight_vectors(objectives: int, count: int) -> Floats:
    """Exactly `count` weights: the layered lattice, and any more that are needed in its gaps."""
    return _weight_vectors(objectives, count).copy()


@lru_cache(maxsize=16)
def _weight_vectors(objectives: int, count: int) -> Floats:
    weights = list(layered_lattice(objectives, count)[:count])
    if len(weights) < count:
        candidates = layered_lattice(objectives, 8 * count)
        candidates = np.vstack([candidates, (candidates + 2 / objectives) / 3])
        gap = np.full(len(candidates), np.inf)
        for i in range(count):
            if i == len(weights):
                weights.append(candidates[gap.round(12).argmax()])
            gap = np.minimum(gap, ((candidates - weights[i]) ** 2).sum(axis=1))
    return np.array(weights)


def lattice_neighbourhoods(objectives: int, count: int, size: int) -> Ints:
    """The `neighbourhoods` of `weight_vectors`, which take as long to find as many generations."""
    return _lattice_neighbourhoods(objectives, count, size).copy()


@lru_cache(maxsize=4)
def _lattice_neighbourhoods(objectives: int, count: int, size: int) -> Ints:
    return neighbourhoods(_weight_vectors(objectives, count), size)


def inverse(weights: Floats, floor: float = ZERO_WEIGHT) -> Floats:
    """Weights under which max_m w_m y_m is least along the given vectors."""
    reciprocal = 1 / np.maximum(weights, floor)
    return reciprocal / reciprocal.sum(axis=1, keepdims=True)


def neighbourhoods(weights: Floats, size: int) -> Ints:
    """Each weight's `size` nearest, itself first. Lattice ties go to the lower index."""
    squares = sum((column[:, None] - column) ** 2 for column in weights.T)
    distance = np.round(squares, 12) - np.eye(len(weights))
    return np.argsort(distance, axis=1, kind="stable")[:, :size].copy()
