"""What the papers' main grids cost in all, from short runs of a sample of their cells.

For each algorithm of a study, cells are drawn in proportion to their evaluations, so the plain mean
of their times is weighted by evaluations. Each runs with its own problem, population and
parameters, and pygmo's NSGA-III runs straight after it on the same problem and population.
"""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple, cast

import numpy as np
from peers import pygmo_nsga3
from tables import print_table
from timing import Case, Ours

from manyfront.problems.builtin import BuiltIn
from manyfront.study.cells import Cell
from manyfront.study.study_file import load_study

STUDIES = ("1by1ea-ii", "1by1ea", "ddfc", "paea")
LEAST_DRAWS = 2  # for an algorithm of a study, however small its share
PEER_SHORTENING = 8  # pygmo gets this many times fewer generations


class Cost(NamedTuple):
    study: str
    algorithm: str
    evaluations: int
    ours: float  # CPU seconds
    pygmos: float


def project(draws: int, generations: int) -> list[Cost]:
    """`draws` cells are shared out by evaluations."""
    columns: dict[tuple[str, str], list[Cell]] = defaultdict(list)
    seeds = {}
    for study in STUDIES:
        grid = load_study(study).grids["main"]
        seeds[study] = grid.seeds
        for instance in grid.instances:
            for cell in grid.cells(instance):
                columns[study, cell.identity["algorithm"]].append(cell)
    budgets = {
        key: seeds[key[0]] * np.array([cell.evaluations for cell in cells])
        for key, cells in columns.items()
    }
    total = sum(budget.sum() for budget in budgets.values())
    rng, costs = np.random.default_rng(1), []
    for (study, name), cells in columns.items():
        budget = budgets[study, name]
        count = max(LEAST_DRAWS, round(draws * budget.sum() / total))
        times = [_time(name, cell, generations) for cell in _draw(rng, cells, budget, count)]
        costs.append(Cost(study, name, budget.sum(), *(1e-6 * budget.sum() * np.mean(times, 0))))
    return costs


def _draw(
    rng: np.random.Generator, cells: list[Cell], budget: np.ndarray, count: int
) -> list[Cell]:
    """One cell from each of `count` equal parts of the evaluations, in order of cost."""
    order = np.argsort([cell.population * cell.instance.objectives for cell in cells], stable=True)
    marks = (np.arange(count) + rng.random(count)) / count * budget.sum()
    return [cells[i] for i in order[np.searchsorted(budget[order].cumsum(), marks)]]


def _time(name: str, cell: Cell, generations: int) -> tuple[float, float]:
    case = Case(cast(BuiltIn, cell.instance.problem), cell.population)
    ours = Ours(name, cell.parameters)
    ours.warm_up(case)
    return (
        ours.time(case, generations).microseconds,
        pygmo_nsga3(case, max(3, generations // PEER_SHORTENING)).microseconds,
    )


def print_projection(costs: list[Cost]) -> None:
    rows = [_row(study, [cost for cost in costs if cost.study == study]) for study in STUDIES]
    header = ["millions of evaluations", "µs each", "CPU hours", "at pygmo's pace", "ratio"]
    print_table("The four main grids", ["study", *header], [*rows, _row("all", costs)])
    largest = sorted(costs, key=lambda cost: -cost.ours)[:8]
    rows = [_row(f"{cost.algorithm} in {cost.study}", [cost]) for cost in largest]
    print_table("The largest shares", ["algorithm", *header], rows)


def _row(label: str, costs: Sequence[Cost]) -> list[str]:
    evaluations, ours, pygmos = np.sum([cost[2:] for cost in costs], axis=0)
    figures = f"{1e6 * ours / evaluations:.1f}", f"{ours / 3600:.1f}", f"{pygmos / 3600:.1f}"
    return [label, f"{evaluations / 1e6:,.0f}", *figures, f"{pygmos / ours:.1f}"]
