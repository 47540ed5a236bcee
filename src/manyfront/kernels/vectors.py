"""Small steps on single vectors, as loops: they compile far faster than NumPy's forms."""

import math

import numpy as np

from manyfront.arrays import Floats, Ints
from manyfront.kernels.compilation import inner, kernel


@inner
def copy_into(target: Floats, source: Floats) -> None:
    """target[:] = source"""
    for i in range(len(source)):
        target[i] = source[i]


@inner
def dot(a: Floats, b: Floats) -> float:
    product = 0.0
    for i in range(len(a)):
        product += a[i] * b[i]
    return product


@inner
def length(a: Floats) -> float:
    return math.sqrt(dot(a, a))


@inner
def lower_to(ideal: Floats, f: Floats) -> bool:
    """ideal = min(ideal, f), in place. Says whether it moved."""
    moved = False
    for m in range(len(f)):
        if f[m] < ideal[m]:
            ideal[m] = f[m]
            moved = True
    return moved


@kernel
def difference(a: Floats, b: Floats) -> Floats:
    """a - b"""
    gaps = np.empty(len(a))
    for i in range(len(a)):
        gaps[i] = a[i] - b[i]
    return gaps


@kernel
def first_numbers(count: int) -> Ints:
    """np.arange(count)"""
    numbers = np.empty(count, np.int64)
    for i in range(count):
        numbers[i] = i
    return numbers


@kernel
def ascending(values: Floats) -> Ints:
    """The indices that sort `values`; ties keep their order."""
    return np.argsort(values, kind="mergesort")
