"""Slow, plain forms of selection by angle, and fronts without ties to compare kernels on."""

import numpy as np


def angles(A, B):
    cosines = A @ B.T / np.outer(np.linalg.norm(A, axis=1), np.linalg.norm(B, axis=1))
    return np.arccos(cosines.clip(-1, 1))


def widest_first(distances, chosen, size):
    chosen = list(chosen)
    while len(chosen) < min(size, len(distances)):
        gaps = distances[:, chosen].min(axis=1)
        gaps[chosen] = -1
        chosen.append(gaps.argmax())
    return chosen


def rough_fronts(seed, count=70):
    """Points near a convex and a concave surface, unevenly scaled, and a cloud of many fronts."""
    rng = np.random.default_rng(seed)
    for M in (2, 3, 6):
        cloud = rng.random((count, M))
        sphere = cloud / np.linalg.norm(cloud, axis=1, keepdims=True)
        yield sphere * rng.uniform(1, 1 + 0.002 * M**2, (count, 1)) * 2.0 ** np.arange(M) - 5
        yield sphere**4 * rng.uniform(1, 1 + 0.002 * M**2, (count, 1)) * 3
        yield cloud * 2 + rng.random((count, 1))
