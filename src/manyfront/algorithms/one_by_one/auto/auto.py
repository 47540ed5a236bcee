"""1by1EA-auto: one-by-one selection with no parameter, for fronts of unknown shape and scale.

This project's own algorithm, after the one-by-one selection of Y. Liu, D. Gong, J. Sun and Y. Jin,
IEEE Transactions on Cybernetics 47(9):2689-2702, 2017. It is not the work of those authors.

docs/1by1ea-auto.md gives the pseudocode, and what each part earns.
"""

from collections import deque
from typing import NamedTuple

import numpy as np

from manyfront.algorithms.one_by_one.auto.breeding import Moves, breed, remember
from manyfront.algorithms.one_by_one.auto.exchange import exchange
from manyfront.algorithms.one_by_one.auto.survival import corners_of, scaled, survivors
from manyfront.engine.population import Population
from manyfront.engine.run import Run


class Design(NamedTuple):
    """The constants, which are the same for every problem. Only the ablation changes them."""

    niche: float = 0.8  # of the widest gap
    corners: float = 0.5  # the most that they may take of the population
    moves: Moves = Moves()
    archive: int = 32  # populations


def one_by_one_ea_auto(run: Run) -> Population:
    """It has no parameter of its own."""
    return evolve(run, Design())


def evolve(run: Run, design: Design) -> Population:
    N = run.size
    population = run.first_population()
    Y, memory = scaled(population.F, N), population.X.copy()
    # A short run keeps a short archive, so that the exchange stays a small part of its time.
    archive = Archive(min(design.archive * N, run.budget // 10))
    generation = corners = 0
    # The budget is tested first, so that the last snapshot shows the result of the exchange.
    while run.evaluations + N <= run.budget and run.continues(population):
        generation += 1
        remember(run.stream, memory, population.X, 1 / generation)
        X = breed(run.stream, run.variation, design.moves, population.X, Y, memory)
        children = run.evaluate(X).feasible_only()
        union = population + children
        Y = scaled(union.F, N)
        first = corners_of(Y, int(design.corners * N))
        chosen, promising = survivors(Y, first, N, design.niche)
        population, Y, corners = union[chosen], Y.take(chosen, axis=0), len(first)
        archive.add(children[promising[N:].nonzero()[0]])
    candidates = archive.after(population)
    return candidates[exchange(scaled(candidates.F, N), N, corners)]


class Archive:
    """The latest children that no survivor of their generation dominated."""

    def __init__(self, capacity: int) -> None:
        self._room = capacity
        self._generations: deque[Population] = deque()

    def add(self, children: Population) -> None:
        if len(children):
            self._generations.append(children)
            self._room -= len(children)
        while self._room < 0:
            self._room += len(self._generations.popleft())

    def after(self, population: Population) -> Population:
        """The population's rows, and then the archive's."""
        parts = [population, *self._generations]
        return Population(np.vstack([p.X for p in parts]), np.vstack([p.F for p in parts]))
