"""A starter algorithm, which keeps solutions that point in different directions."""

import numpy as np

import manyfront as mf


def my_algorithm(run: mf.Run, *, pressure: float = 2.0) -> mf.Population:
    """Keyword parameters, such as `pressure`, can be set in the study file."""
    population = run.random_population()
    while run.continues(population):  # until the budget is spent
        children = run.evaluate(mf.operators.vary(run, population.X))
        population = select(population + children, run.size, pressure)
    return population


def select(union: mf.Population, size: int, pressure: float) -> mf.Population:
    """Of the two solutions at the smallest angle, drop the worse, until `size` are left."""
    Y = mf.operators.normalise(union.F)
    cost = mf.operators.front_numbers(union.F) + pressure * np.linalg.norm(Y, axis=1)
    return union[mf.operators.truncate(mf.operators.angles(Y), size, cost)]
