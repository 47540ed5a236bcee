"""Rank-sum tests on each instance, and Friedman's test over all of them.

Importing scipy.stats and calling it for each pair would take most of a step's time, so the tests
are computed here, and tests/analysis holds them to SciPy's values.
"""

from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from math import comb, erfc, pi, sqrt
from typing import NamedTuple

import numpy as np
from scipy import special

from manyfront.analysis.scores import Case, Scores
from manyfront.arrays import Floats

LEVEL = 0.05


class Contest(NamedTuple):
    """The subject against one rival on one instance."""

    p: float
    p_holm: float  # corrected for all the subject's rivals on that instance
    effect: float  # Vargha and Delaney's A: the chance that the subject's run is the better

    def outcome(self, holm: bool) -> str:
        """Its direction comes from the ranks, as the test does, and not from the means."""
        if (self.p_holm if holm else self.p) >= LEVEL:
            return "="
        return "+" if self.effect > 0.5 else "-"


class Tally(NamedTuple):
    better: int
    worse: int
    same: int

    def __str__(self) -> str:
        return "/".join(map(str, self))

    @property
    def margin(self) -> int:
        return self.better - self.worse


def rank_sum(a: Floats, b: Floats) -> tuple[float, float]:
    """The two-sided p, and the chance that one of `a` is above one of `b`, ties counting half.

    As in SciPy's `mannwhitneyu`, p is exact for a sample of up to 8 without ties. Otherwise it is
    the normal approximation, corrected for ties and continuity.
    """
    return _rank_sum(a.tobytes(), b.tobytes())


@cache
def _rank_sum(a_bytes: bytes, b_bytes: bytes) -> tuple[float, float]:
    a, b = np.frombuffer(a_bytes), np.sort(np.frombuffer(b_bytes))
    m, n, both = len(a), len(b), np.sort(np.concatenate((a, b)))
    if both[0] == both[-1]:
        return 1.0, 0.5
    above = int(b.searchsorted(a, "left").sum() + b.searchsorted(a, "right").sum()) / 2
    fewer, ties = min(above, m * n - above), _ties(both)
    if min(m, n) <= 8 and not ties:
        p = 2 * sum(_orderings(m, n)[: int(fewer) + 1]) / comb(m + n, m)
    else:
        variance = m * n / 12 * (m + n + 1 - ties / ((m + n) * (m + n - 1)))
        p = erfc((m * n / 2 - fewer - 0.5) / sqrt(2 * variance))
    return min(p, 1.0), above / (m * n)


def _ties(ordered: Floats) -> int:
    """The sum of t³ - t over the groups of t equal values."""
    sizes = ordered.searchsorted(ordered, "right") - ordered.searchsorted(ordered, "left")
    return int((sizes**2 - 1).sum())


@cache
def _orderings(m: int, n: int) -> list[int]:
    """How many orderings give each U: the coefficients of ∏ (1 - q^(n+i)) / (1 - q^i), i ≤ m."""
    m, n = sorted((m, n))
    counts = [1] + [0] * (m * n)
    for i in range(1, m + 1):
        for u in range(m * n, n + i - 1, -1):
            counts[u] -= counts[u - n - i]
        for u in range(i, m * n + 1):
            counts[u] += counts[u - i]
    return counts


def can_be_significant(runs: int, comparisons: int = 1) -> bool:
    """Whether even two samples that do not overlap would pass the test."""
    return comparisons * 2 / comb(2 * runs, runs) < LEVEL


def holm(p: Iterable[float]) -> Floats:
    """Holm's step-down correction: the k-th smallest of n is multiplied by n - k + 1."""
    values = np.array(list(p), dtype=float)
    order = np.argsort(values, kind="stable")
    corrected = np.empty_like(values)
    corrected[order] = np.maximum.accumulate(values[order] * np.arange(len(values), 0, -1))
    return np.minimum(corrected, 1.0)


@lru_cache(maxsize=64)
def contests(scores: Scores, subject: str) -> dict[Case, dict[str, Contest]]:
    found = {}
    for case, row in scores.samples.items():
        costs = {name: scores.costs(values) for name, values in row.items()}
        tests = {rival: rank_sum(costs[rival], costs[subject]) for rival in row if rival != subject}
        corrected = holm(p for p, _ in tests.values())
        found[case] = {
            rival: Contest(p, float(p_holm), effect)
            for (rival, (p, effect)), p_holm in zip(tests.items(), corrected)
        }
    return found


def tallies(scores: Scores, subject: str, holm: bool) -> dict[str, Tally]:
    """On how many instances the subject is better than, worse than and level with each rival."""
    rows = contests(scores, subject).values()
    rivals = [name for name in scores.algorithms if name != subject]
    counts = {rival: Counter(row[rival].outcome(holm) for row in rows) for rival in rivals}
    return {rival: Tally(count["+"], count["-"], count["="]) for rival, count in counts.items()}


def friedman(scores: Scores) -> tuple[float, float]:
    """The statistic, corrected for ties, and its p; over the instances' ranks."""
    ranks = scores.ranks().to_numpy()
    k = ranks.shape[1]
    centred = ranks - (k + 1) / 2
    if not centred.any():
        return 0.0, 1.0
    statistic = (k - 1) * (centred.sum(axis=0) ** 2).sum() / (centred**2).sum()
    return float(statistic), float(special.chdtrc(k - 1, statistic))


def critical_difference(algorithms: int, instances: int) -> float:
    """Nemenyi's: average ranks further apart than this differ significantly."""
    q = _range_quantile(algorithms) / sqrt(2)
    return q * sqrt(algorithms * (algorithms + 1) / (6 * instances))


@cache
def _range_quantile(k: int) -> float:
    """The range that k normal values exceed with chance LEVEL.

    P(range ≤ q) = k ∫ φ(z) (Φ(z + q) - Φ(z))^(k-1) dz
    """
    z, step = np.linspace(-9, 9, 721, retstep=True)
    weights = k * step * np.exp(-(z**2) / 2) / sqrt(2 * pi)
    low, high = 0.0, 16.0
    for _ in range(50):
        q = (low + high) / 2
        within = (weights * (special.ndtr(z + q) - special.ndtr(z)) ** (k - 1)).sum()
        low, high = (q, high) if within < 1 - LEVEL else (low, q)
    return q
