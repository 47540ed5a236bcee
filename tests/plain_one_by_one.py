"""The 1by1EA paper's equations and pseudocode, read slowly, for its family's tests."""

import math

import numpy as np

from manyfront.kernels.mating import tournament


def indicator(name, F, ideal, nadir):
    if name == "Sum":
        return F.sum(axis=-1)
    if name == "CdI":
        return np.abs(F - ideal).max(axis=-1)
    if name == "EdI":
        return np.sqrt(((F - ideal) ** 2).sum(axis=-1))
    if name == "CdN":
        return (F - nadir).min(axis=-1)
    with np.errstate(divide="ignore"):
        return 1 / np.sqrt(((F - nadir) ** 2).sum(axis=-1))


def convergence(name, F):
    return indicator(name, F, F.min(axis=0), F.max(axis=0))


def all_but_one(name, F):
    return [convergence(name, np.delete(F, m, axis=1)) for m in range(F.shape[1])]


def distances(F, distribution="cosine"):
    Y = F - F.min(axis=0)
    if distribution == "Euclidean":
        return np.linalg.norm(Y[:, None] - Y, axis=2)
    length = np.linalg.norm(Y, axis=1)
    return 1 - Y @ Y.T / np.outer(length, length)


def density(d, k):
    return np.array([1 / (sum(sorted(np.delete(row, i))[:k]) + 1) for i, row in enumerate(d)])


def selection(F, d, corner_values, turns, threshold, size):
    """Algorithms 2 to 4."""
    Q, selected, near, beaten, rank = list(range(len(F))), [], [], [], []

    def step(values, number):
        unique = min(Q, key=lambda i: (values[i], turns[-1][i] if len(corner_values) else 0))
        Q.remove(unique)
        selected.append(unique)
        rank.append(number)
        for i in Q.copy():
            if d[unique, i] < threshold:
                near.append(i)
                Q.remove(i)
            elif all(F[unique] <= F[i]) and any(F[unique] < F[i]):
                beaten.append(i)
                Q.remove(i)

    for values in corner_values:
        if Q:
            step(values, 1)
    while Q:
        step(turns[len(selected) % len(turns)], 1)
    counts, number = (len(selected), len(beaten)), 1
    while len(selected) < size:
        if not Q:
            Q.extend(sorted(near + beaten))
            near.clear()
            beaten.clear()
            number += 1
        step(turns[len(selected) % len(turns)], number)
    return selected[:size], rank[:size], *counts


def algorithm(measure, ratio=1.0):
    """Algorithm 1, where `measure(F)` gives the distances, each c_m, and each c in turn."""

    def plain(run):
        N, M = run.size, run.problem.objectives
        population = run.random_population()
        d, rank, threshold = measure(population.F)[0], [1] * N, 1.0
        while run.continues(population):
            parents = tournament(run.stream, N, np.array(rank, float), density(d, N // 10))
            union = population + run.breed(population, parents)
            d, corners, turns = measure(union.F)
            chosen, rank, preselected, beaten = selection(union.F, d, corners, turns, threshold, N)
            population, d = union[chosen], d[np.ix_(chosen, chosen)]
            if not beaten > (2 - ratio) * N:
                threshold *= math.exp((preselected / N / ratio - 1) / M)
        return population

    return plain
